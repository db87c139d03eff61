package search

import (
	"math"

	"github.com/gosac/gosac/propagation"
)

// noBound is the team's bound before any solution.
const noBound = math.MaxInt64

// optimizer is the state of branch and bound. Costs are negated when maximising, so less is always better.
type optimizer struct {
	best     []int64 // the best solution, over all the variables
	improved bool    // in this run
	stride   int64   // how much better than the bound the next run aims
	leaping  bool    // it has yet to take that decision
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
	s.improved = true
	cost, _ := s.costBounds()
	s.team.publishSolution(cost, s.best)
}

// planLeap doubles the aim after a run that improved, and drops it after one that did not.
// Without this, a wide objective can come down by one at a time.
func (s *Search) planLeap() {
	if s.improved && s.config.ObjectiveValues {
		s.stride = min(2*s.stride+1, propagation.MaxMagnitude)
	} else {
		s.stride = 0
	}
	s.improved, s.leaping = false, s.stride > 1
}

// leap returns the first decision of a run that aims well below the bound.
func (s *Search) leap() (propagation.Literal, bool) {
	if !s.leaping {
		return propagation.Literal{}, false
	}
	s.leaping = false
	lo, hi := s.costBounds()
	s.stride = min(s.stride, hi-lo)
	return s.costAtMost(hi - s.stride/2), s.stride > 1
}

// promisingValue returns the value of x in the best solution or, failing that, its better end.
func (s *Search) promisingValue(x propagation.Var) (int64, bool) {
	if !s.config.Optimize {
		return 0, false
	}
	lo, hi := s.net.Min(x), s.net.Max(x)
	if s.config.SaveSolutions && s.best != nil {
		if s.net.Wide(x) {
			return min(max(s.best[x], lo), hi), true
		}
		return s.best[x], s.net.Contains(x, s.best[x])
	}
	if !s.config.ObjectiveValues || s.best != nil {
		return 0, false
	}
	atLo, atHi := s.leastCostWith(x, lo), s.leastCostWith(x, hi)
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
