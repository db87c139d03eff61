package search

import (
	"github.com/gosac/gosac/internal/learn"
)

const (
	// The depth-first search goes alone for this much work, some 40 ms: it settles most easy problems sooner.
	workAlone = 2_000_000
	// A turn has at least this much work, or this part of all the earlier ones.
	shortestTurn = 500_000
	turnGrowth   = 8
	// With clauses of this mean length, the two searches get the same work.
	evenLength = 40
	// The learning search gets at least and at most so many times the work of the other.
	leastShare, leastShareOptimizing, mostShare = 1.0 / 8, 1.0 / 3, 2.0
	// Clauses that have nearly a literal for each depth say no more than the path does.
	pathLike = 0.95
)

// turns gives the learning search turns between the runs of the depth-first one. They share the root,
// the bound, the best solution and the weights.
type turns struct {
	learning   *conflictDriven
	optimizing bool

	over      bool
	spent     int64 // by the learning search
	owed      float64
	accounted int64 // the work after which nothing has been credited yet
}

// share leans to the learning search when its clauses are short, and so prune much for what they cost.
func (t *turns) share(stats learn.Stats) float64 {
	least := leastShare
	if t.optimizing {
		least = leastShareOptimizing
	}
	switch {
	case stats.Learned == 0:
		return 1
	case float64(stats.LBD) > pathLike*float64(stats.Depths):
		return least
	}
	shortness := evenLength * float64(stats.Learned) / float64(max(stats.Literals, 1))
	return min(max(shortness*shortness, least), mostShare)
}

// take comes at a consistent root, and returns false if the learning search finds that no solution is left.
func (t *turns) take() bool {
	c := t.learning
	start := c.net.Work()
	// The nogoods of restarts rest during a turn and miss what it fixes, so none may stand for counted solutions.
	t.over = t.over || c.exhaustive && c.monitor.solutions > 0
	if t.over || start < workAlone || c.monitor.halted() {
		return true
	}
	t.owed += t.share(c.learner.Stats()) * float64(start-max(t.accounted, workAlone))
	if t.accounted = start; t.owed < float64(max(shortestTurn, t.spent/turnGrowth)) {
		return true
	}
	c.learner.Start()
	at, until := stateOf(c.filter.node(0)), start+int64(t.owed)
	if c.runStart = start; c.exhaustive {
		at = c.advance(at, until) // the depth-first search does the counting
	} else {
		at = c.explore(at, until)
	}
	work := c.net.Work() - start
	t.spent, t.owed, t.accounted = t.spent+work, t.owed-float64(work), start+work
	t.over = at == atSolution || c.store.Overflowed()
	c.popTo(0)
	c.learner.Stop()
	return at != exhausted && c.filter.node(0)
}
