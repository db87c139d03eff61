package consistency

import (
	"slices"

	"github.com/gosac/gosac/propagation"
)

const mostLastConflicts = 16

// lastConflicts are the variables that lost a value to a singleton check lately, most recent first, as in
// last-conflict reasoning. Near a dead end the same few wipe out again and again, so trying them first
// spares the proof of all the others.
type lastConflicts struct {
	vars, order []propagation.Var
}

func (l *lastConflicts) add(x propagation.Var) {
	at := slices.Index(l.vars, x)
	if at < 0 {
		if len(l.vars) < mostLastConflicts {
			l.vars = append(l.vars, x)
		}
		at = len(l.vars) - 1
	}
	copy(l.vars[1:], l.vars[:at])
	l.vars[0] = x
}

// recheck goes round the variables until all their values hold. onProved sees each subproblem
// that does, and onRemoved is called when those seen so far may no longer.
func (l *lastConflicts) recheck(c *checker, onProved func(propagation.Var), onRemoved func()) Outcome {
	l.order = append(l.order[:0], l.vars...)
	for i, clean := 0, 0; clean < len(l.order); i, clean = i+1, clean+1 {
		removed, outcome := l.checkVariable(c, l.order[i%len(l.order)], onProved)
		if outcome != Consistent {
			return outcome
		}
		if removed {
			clean = -1
			onRemoved()
		}
	}
	return Consistent
}

// checkVariable tries each value of x, and removes those that fail. onProved sees each subproblem that holds.
func (l *lastConflicts) checkVariable(c *checker, x propagation.Var, onProved func(propagation.Var)) (removed bool, outcome Outcome) {
	for v := c.net.Min(x); v <= c.net.Max(x) && !c.net.Fixed(x) && outcome == Consistent; v = c.net.Next(x, v) {
		c.net.Push()
		ok := c.assume(x, v)
		if ok {
			onProved(x)
		}
		c.net.Pop()
		if outcome = c.status(); !ok {
			l.add(x)
			removed, outcome = true, c.refute(x, v, v)
		}
	}
	return removed, outcome
}
