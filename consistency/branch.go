package consistency

import "github.com/gosac/gosac/propagation"

// selection is the order in which a greedy branch takes what is pending.
type selection int

const (
	domWdeg selection = iota
	lifo
	fifo
)

func parseSelection(name string) (selection, bool) {
	switch name {
	case "", "dom/wdeg":
		return domWdeg, true
	case "lifo":
		return lifo, true
	case "fifo":
		return fifo, true
	}
	return 0, false
}

// agenda is what greedy branches have yet to prove.
type agenda interface {
	// begin prepares a branch, from the domains of the main network.
	begin()
	// take takes out a pending value that is in the current domains, if there is one.
	take() (value, bool)
	// takeValue takes out a value that putBack has just returned.
	takeValue(v value)
	// putBack makes a value pending again, as the most recent.
	putBack(v value)
}

// branchEnd tells how a greedy branch ended.
type branchEnd int

const (
	exhausted branchEnd = iota // nothing was pending, so there was no branch
	proved                     // the values in brancher.assigned are SAC
	refuted                    // the first value failed, and was removed
)

// brancher builds greedy branches: as a branch that stays arc consistent proves all its values SAC,
// each check starts from the work of the one before.
type brancher struct {
	*checker
	agenda   agenda
	assigned []value
	failed   value // ended the last branch
	retry    bool  // and starts the next
	// onProved, unless nil, sees the last consistent domains of each branch that proved something.
	onProved func()
}

// reset forgets the last branch.
func (b *brancher) reset() { b.retry = false }

// branch builds one branch, and removes its first value if that fails.
func (b *brancher) branch() (branchEnd, Outcome) {
	b.assigned = b.assigned[:0]
	v, found := b.firstValue()
	if !found {
		return exhausted, b.status()
	}
	b.Counts.Branches++
	depth := b.net.Depth()
	outcome := b.extend(v)
	if outcome == Consistent && len(b.assigned) > 0 && b.onProved != nil {
		b.onProved()
	}
	b.popTo(depth)
	if outcome == Consistent && len(b.assigned) == 0 {
		return refuted, b.discard(v)
	}
	return proved, outcome
}

func (b *brancher) firstValue() (value, bool) {
	retry := b.retry && b.alive(b.failed)
	b.retry = false
	if retry {
		b.agenda.takeValue(b.failed)
		b.agenda.begin()
		return b.failed, true
	}
	b.agenda.begin()
	return b.agenda.take()
}

// extend assigns v and then other pending values, and leaves the network at the last consistent level.
func (b *brancher) extend(v value) Outcome {
	solved := false
	for found := true; found; v, found = b.agenda.take() {
		b.net.Push()
		if !b.assume(v.x, b.integer(v)) {
			b.net.Pop()
			if b.failed = v; len(b.assigned) > 0 {
				b.agenda.putBack(v)
				b.retry = b.selection != fifo
			}
			break
		}
		if b.net.Stopped() {
			return Halted
		}
		b.assigned = append(b.assigned, v)
		if !solved && b.net.Solved() {
			if solved = true; b.meetSolution() == Halted {
				return Halted
			}
		}
	}
	return Consistent
}

// mostConstrained returns the position of the candidate with the least dom/wdeg. A fixed one comes first,
// as it has no degree to speak of and its check cannot fail.
func (c *checker) mostConstrained(candidates []propagation.Var) int {
	for i := len(candidates) - 1; i >= 0; i-- {
		if c.net.Fixed(candidates[i]) {
			return i
		}
	}
	return c.weights().Best(candidates)
}
