package consistency

import (
	"slices"

	"github.com/gosac/gosac/propagation"
)

const mostSuspects = 16

// suspects are the variables that lost a value to a singleton check lately, most recent first. Near a dead
// end the same few wipe out again and again, so trying them first spares the proof of all the others.
type suspects struct {
	vars, order []propagation.Var
}

func (s *suspects) add(x propagation.Var) {
	at := slices.Index(s.vars, x)
	if at < 0 {
		if len(s.vars) < mostSuspects {
			s.vars = append(s.vars, x)
		}
		at = len(s.vars) - 1
	}
	copy(s.vars[1:], s.vars[:at])
	s.vars[0] = x
}

// recheck goes round the suspects until all their values hold. onProved sees each subproblem
// that does, and onRemoved hears that those seen so far may no longer.
func (s *suspects) recheck(c *checker, onProved func(propagation.Var), onRemoved func()) Outcome {
	s.order = append(s.order[:0], s.vars...)
	for i, clean := 0, 0; clean < len(s.order); i, clean = i+1, clean+1 {
		removed, outcome := s.checkVariable(c, s.order[i%len(s.order)], onProved)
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
func (s *suspects) checkVariable(c *checker, x propagation.Var, onProved func(propagation.Var)) (removed bool, outcome Outcome) {
	for v := c.net.Min(x); v <= c.net.Max(x) && !c.net.Fixed(x) && outcome == Consistent; v = c.net.Next(x, v) {
		c.net.Push()
		ok := c.assume(x, v)
		if ok {
			onProved(x)
		}
		c.net.Pop()
		if outcome = c.status(); !ok {
			s.add(x)
			removed, outcome = true, c.refute(x, v)
		}
	}
	return removed, outcome
}
