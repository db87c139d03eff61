package search

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/learn"
	"github.com/gosac/gosac/internal/team"
	"github.com/gosac/gosac/propagation"
)

// objective says which solutions are still wanted, and how to head for them.
type objective interface {
	// impose cuts off the solutions that are no longer wanted, and returns false if that empties a domain.
	impose() bool
	// solved comes while the network holds a solution.
	solved()
	// restarted comes at the root.
	restarted()
	// filteredRoot comes each time that the root has been filtered, and is consistent.
	filteredRoot()
	// best returns the best solution over all the variables, or nil.
	best() []int64
	// step returns a decision on the cost that should come before any other, if there is one.
	step() (propagation.Literal, bool)
	// favour returns a predicate or its opposite, whichever is more likely to lead to a solution that is wanted.
	favour(p core.Predicate) core.Predicate
	// cheaperEnd returns the bound of x that promises the lower cost; the smallest value if neither does.
	cheaperEnd(x propagation.Var) int64
}

func newObjective(net *propagation.Network, config settings, shared *team.Incumbent) objective {
	if !config.Optimize {
		return satisfaction{net}
	}
	return &branchAndBound{
		net: net, cost: config.Objective, maximize: config.Maximize, incumbent: shared,
		takesSteps: !config.Obey && (config.ObjectiveValues || net.Wide(config.Objective)),
		ownCost:    team.NoCost, forbidden: team.NoCost,
	}
}

// satisfaction wants any solution.
type satisfaction struct{ net *propagation.Network }

func (satisfaction) impose() bool                           { return true }
func (satisfaction) solved()                                {}
func (satisfaction) restarted()                             {}
func (satisfaction) filteredRoot()                          {}
func (satisfaction) best() []int64                          { return nil }
func (satisfaction) step() (propagation.Literal, bool)      { return propagation.Literal{}, false }
func (satisfaction) favour(p core.Predicate) core.Predicate { return p }
func (s satisfaction) cheaperEnd(x propagation.Var) int64   { return s.net.Min(x) }

// impactAllowance is the work that cheaperEnd may do before it is held to half of all the work.
const impactAllowance = 1_000_000

// branchAndBound wants each solution to be better than the incumbent.
type branchAndBound struct {
	net        *propagation.Network
	cost       propagation.Var
	maximize   bool
	takesSteps bool
	incumbent  *team.Incumbent

	own        []int64 // this thread's copy of a best solution
	ownCost    int64
	forbidden  int64 // the last bound given to the learner
	stepSize   int64 // how many costs the next step skips
	stepDue    bool
	impactWork int64
}

func (b *branchAndBound) costBounds() (lo, hi int64) {
	lo, hi = b.net.Min(b.cost), b.net.Max(b.cost)
	if b.maximize {
		return -hi, -lo
	}
	return lo, hi
}

func (b *branchAndBound) costAtMost(cost int64) propagation.Literal {
	if b.maximize {
		return atLeast(b.cost, -cost)
	}
	return atMost(b.cost, cost)
}

func (b *branchAndBound) impose() bool {
	bound := b.incumbent.Cost()
	if bound == team.NoCost {
		return true
	}
	better := b.costAtMost(bound - 1)
	learner := learn.Of((*core.Store)(b.net))
	if learner == nil || b.net.Depth() == 0 {
		return b.net.SetBounds(better.X, better.Min, better.Max)
	}
	if bound < b.forbidden { // as a clause, the bound has a reason at any depth
		b.forbidden = bound
		learner.Forbid([]core.Predicate{(&Decision{Literal: better}).predicate().Not()}, 1)
	}
	return true
}

func (b *branchAndBound) solved() {
	b.own = b.own[:0]
	for x := range propagation.Var(b.net.NumVars()) {
		b.own = append(b.own, b.net.Min(x))
	}
	b.ownCost, _ = b.costBounds()
	if bound := b.incumbent.Cost(); bound != team.NoCost {
		gain := min(max(bound-b.ownCost, 0), b.stepSize+1, propagation.MaxMagnitude/2)
		b.stepSize = 2*gain - 1
	}
	b.stepDue = b.takesSteps
	b.incumbent.Offer(b.ownCost, b.own)
}

func (b *branchAndBound) restarted() {
	if b.incumbent.Cost() < b.ownCost {
		b.ownCost, b.own = b.incumbent.CopyTo(b.own, b.net.NumVars())
	}
}

func (b *branchAndBound) filteredRoot() {
	least, _ := b.costBounds()
	b.incumbent.Raise(least)
}

func (b *branchAndBound) best() []int64 { return b.own }

// favour follows the best solution, but toward a better cost.
func (b *branchAndBound) favour(p core.Predicate) core.Predicate {
	var wanted int64
	switch {
	case p.X == b.cost && b.maximize:
		wanted = b.net.Max(p.X)
	case p.X == b.cost:
		wanted = b.net.Min(p.X)
	case b.own != nil:
		wanted = b.own[p.X]
	default:
		return p
	}
	if p.Accepts(wanted) {
		return p
	}
	return p.Not()
}

// step aims, once after each solution, well below the bound. The step doubles for as long as it is met.
// Without this, a wide objective can come down by one at a time.
func (b *branchAndBound) step() (propagation.Literal, bool) {
	if !b.stepDue {
		return propagation.Literal{}, false
	}
	b.stepDue = false
	lo, hi := b.costBounds()
	skipped := min(b.stepSize, (hi-lo)/2)
	return b.costAtMost(hi - skipped), skipped > 0
}

// cheaperEnd is bound-impact value selection (Fages and Prud'homme 2017), on the two bounds.
func (b *branchAndBound) cheaperEnd(x propagation.Var) int64 {
	lo, hi, before := b.net.Min(x), b.net.Max(x), b.net.Work()
	if b.impactWork > before/2+impactAllowance {
		return lo
	}
	atLo, atHi := b.leastCostWith(x, lo), b.leastCostWith(x, hi)
	b.impactWork += b.net.Work() - before
	if atHi < atLo {
		return hi
	}
	return lo
}

func (b *branchAndBound) leastCostWith(x propagation.Var, value int64) int64 {
	b.net.Push()
	defer b.net.Pop()
	if !b.net.Assign(x, value) || !b.net.Propagate() {
		return team.NoCost
	}
	cost, _ := b.costBounds()
	return cost
}
