package search

import (
	"math"

	"github.com/gosac/gosac/propagation"
)

const (
	// noBound is the team's bound before any solution.
	noBound = math.MaxInt64
	// greedAllowance is the work that cheaperEnd may do before it is held to its share.
	greedAllowance = 1_000_000
)

// optimizer is the state of branch and bound. Costs are negated when maximising, so less is always better.
type optimizer struct {
	best      []int64 // the best solution, over all the variables
	improved  bool    // in this run
	stride    int64   // how many costs the next leap skips
	leaping   bool    // there has been no decision since the last solution
	greedWork int64
}

// costBounds returns the least and the greatest cost still possible.
func (s *Search) costBounds() (lo, hi int64) {
	lo, hi = s.net.Min(s.config.Objective), s.net.Max(s.config.Objective)
	if s.config.Maximize {
		return -hi, -lo
	}
	return lo, hi
}

func (s *Search) costAtMost(cost int64) propagation.Literal {
	if s.config.Maximize {
		return atLeast(s.config.Objective, -cost)
	}
	return atMost(s.config.Objective, cost)
}

func (s *Search) imposeBound() bool {
	bound := s.team.bound.Load()
	if bound == noBound {
		return true
	}
	better := s.costAtMost(bound - 1)
	return s.net.SetBounds(better.X, better.Min, better.Max)
}

func (s *Search) tightenBound() {
	s.best = s.best[:0]
	for x := range propagation.Var(s.net.NumVars()) {
		s.best = append(s.best, s.net.Min(x))
	}
	cost, _ := s.costBounds()
	if bound := s.team.bound.Load(); bound != noBound {
		gain := min(max(bound-cost, 0), s.stride+1, propagation.MaxMagnitude/2)
		s.stride = 2*gain - 1
	}
	s.improved, s.leaping = true, s.config.ObjectiveValues || s.net.Wide(s.config.Objective)
	s.team.publishSolution(cost, s.best)
}

// leap returns, once after each solution, a decision that aims well below the bound. The aim doubles for as
// long as it is met. Without this, a wide objective can come down by one at a time.
func (s *Search) leap() (propagation.Literal, bool) {
	if !s.leaping {
		return propagation.Literal{}, false
	}
	s.leaping = false
	lo, hi := s.costBounds()
	skipped := min(s.stride, (hi-lo)/2)
	return s.costAtMost(hi - skipped), skipped > 0
}

// cheaperEnd returns, until there is a solution, the end of the domain of x that leaves the better bound on the cost.
// Greed can keep a solution away, so some runs go without, and it may take only half of the work.
func (s *Search) cheaperEnd(x propagation.Var) (int64, bool) {
	before := s.net.Work()
	if !s.config.Optimize || !s.config.ObjectiveValues || s.best != nil || s.values != smallestValue ||
		s.greedWork > before/2+greedAllowance {
		return 0, false
	}
	lo, hi := s.net.Min(x), s.net.Max(x)
	atLo, atHi := s.leastCostWith(x, lo), s.leastCostWith(x, hi)
	s.greedWork += s.net.Work() - before
	if atHi < atLo {
		return hi, true
	}
	return lo, atLo < atHi
}

// leastCostWith returns the bound on the cost that assigning a value leaves (Fages and Prud'homme 2017).
func (s *Search) leastCostWith(x propagation.Var, value int64) int64 {
	s.net.Push()
	defer s.net.Pop()
	if !s.net.Assign(x, value) || !s.net.Propagate() {
		return noBound
	}
	cost, _ := s.costBounds()
	return cost
}
