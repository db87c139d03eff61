package search

import (
	"github.com/gosac/gosac/internal/plan"
	"github.com/gosac/gosac/internal/relaxation"
)

// A guide that need not be obeyed leads one run in this many, which is prime to the number of variable orders.
const runsPerGuidedRun = 7

// guidance has the branching that the model asks for lead some runs.
type guidance struct {
	hint, guide plan.Guide // may be nil
	relaxed     *relaxation.Relaxation
	objective   objective
	obeyed      bool
	leads       bool // in this run
}

func newGuidance(p plan.Plan, goal objective) *guidance {
	return &guidance{hint: p.Hint, guide: p.Guide, relaxed: p.Relaxation, objective: goal, obeyed: p.Obey}
}

func (g *guidance) startRun(run int64) {
	g.leads = g.guide != nil && (g.obeyed || run%runsPerGuidedRun == 0)
}

func (g *guidance) next() (Decision, bool) {
	if g.hint != nil {
		if p, ok := g.hint.Next(g.objective.best() != nil); ok {
			return decisionOf(p), true
		}
	}
	if p, ok := g.relaxed.Decision(); ok {
		return decisionOf(p), true
	}
	if !g.leads {
		return Decision{}, false
	}
	p, ok := g.guide.Next(g.objective.best() != nil)
	return decisionOf(p), ok
}
