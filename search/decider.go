package search

import "github.com/gosac/gosac/internal/learn"

// decider is the branching of the learning search.
type decider interface {
	// next returns a decision that splits the domains of a consistent node, or false at a solution.
	next() (Decision, bool)
	// decided comes once that decision is filtered.
	decided(d Decision, consistent bool)
	// failed comes before each backjump, with the last decision.
	failed(d Decision)
	restarted()
}

// byBranching decides as the depth-first search would.
type byBranching struct {
	branching branching
	run       int64
}

func (b *byBranching) next() (Decision, bool)              { return b.branching.next() }
func (b *byBranching) decided(d Decision, consistent bool) { b.branching.assumed(d.X, consistent) }
func (b *byBranching) failed(d Decision)                   { b.branching.refuted(d.X, true) }

func (b *byBranching) restarted() {
	b.run++
	b.branching.startRun(b.run)
}

// byActivity decides the predicate that recent failures were most about: as in the best solution,
// or else as it was last (Pipatsrisawat and Darwiche 2007; Demirović, Chu and Stuckey 2018).
type byActivity struct {
	byBranching // for the variables that no clause mentions
	brancher    *brancher
	learner     *learn.Learner
	active      bool // the last decision was by activity
}

func (a *byActivity) next() (Decision, bool) {
	a.active = true
	if d, ok := a.brancher.urgent(); ok {
		return d, true
	}
	p, ok := a.learner.MostActive()
	if a.active = ok; !ok {
		return a.byBranching.next()
	}
	return decisionOf(a.brancher.objective.favour(p)), true
}

func (a *byActivity) decided(d Decision, consistent bool) {
	if !a.active {
		a.byBranching.decided(d, consistent)
	}
}
