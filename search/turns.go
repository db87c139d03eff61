package search

import "github.com/gosac/gosac/internal/core"

const (
	// The depth-first search goes alone for this much work, some 20 ms: it settles most easy problems sooner.
	firstTurnWork = 2_000_000
)

// turns gives the learning search turns between the runs of the depth-first one. They share the root,
// the bound, the best solution and the weights.
type turns struct {
	learning *conflictDriven
	over     bool
	spent    int64 // by the learning search
}

// take comes at a consistent root, and returns false if the learning search finds that no solution is left.
func (t *turns) take() bool {
	c := t.learning
	before := c.net.Work()
	owed := int64(core.Tune(1, 1)*float64(before-t.spent-firstTurnWork)) - t.spent
	if t.over || owed < max(firstTurnWork/4, t.spent/8) || c.monitor.halted() {
		return true
	}
	c.learner.Start()
	c.runStart = before
	at := stateOf(c.filter.node(0))
	if c.exhaustive {
		at = c.advance(at, before+owed) // the depth-first search does the counting
	} else {
		at = c.explore(at, before+owed)
	}
	t.over, t.spent = at == atSolution || c.store.Overflowed(), t.spent+c.net.Work()-before
	c.popTo(0)
	c.learner.Stop()
	return at != exhausted && c.filter.node(0)
}
