package search

import "github.com/gosac/gosac/internal/plan"

// A guide that need not be obeyed leads one run in this many. The first number is prime to that of the variable orders.
const guidedDepthFirstRuns, guidedLearningRuns = 3, 2

// guidance has the branching that the model asks for lead some runs.
type guidance struct {
	guide     plan.Guide // may be nil
	objective objective
	period    int64
	leads     bool // in this run
}

func newGuidance(p plan.Plan, goal objective, period int64) *guidance {
	if p.Obey {
		period = 1
	}
	return &guidance{guide: p.Guide, objective: goal, period: period}
}

func (g *guidance) startRun(run int64) { g.leads = g.guide != nil && run%g.period == 0 }

func (g *guidance) next() (Decision, bool) {
	if !g.leads {
		return Decision{}, false
	}
	p, ok := g.guide.Next(g.objective.best() != nil)
	return decisionOf(p), ok
}
