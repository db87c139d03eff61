package search

import (
	"math"
	"slices"

	"github.com/gosac/gosac/propagation"
)

type valueOrder uint8

const (
	smallestValue valueOrder = iota
	largestValue
	randomValue
	valueOrders
)

// One run in this many forgets the deepest assignment. It is prime to the number of variable orders,
// so that each of them gets such runs.
const runsPerFreshStart = 5

type valueChooser struct {
	values valueOrder
	// deepest holds the values of the node that fixed the most variables. Going back to them lets one run
	// repair what another has nearly solved, as target phases do in SAT solving (Biere and Fleury 2020).
	deepest                   []int64
	deepestFixed              int
	recordFailures, recordRun int64 // when it was reached
	following                 bool
}

func (s *Search) turnValues() {
	run := s.counts.Restarts
	if s.config.VaryValues {
		s.values = valueOrder(run / int64(len(s.config.Orders)) % int64(valueOrders))
	}
	if s.following = s.config.DeepestValues && run%runsPerFreshStart != 0; !s.following {
		s.deepestFixed = 0
	}
}

func (s *Search) noteDepth() {
	fixed := s.net.FixedVars()
	if !s.config.DeepestValues || s.best != nil || len(fixed) <= s.deepestFixed {
		return
	}
	if s.deepest == nil {
		s.deepest = slices.Repeat([]int64{math.MinInt64}, s.net.NumVars())
	}
	// On the way down from the last record, only the variables fixed since then are new.
	from := 0
	if s.recordFailures == s.counts.Failures && s.recordRun == s.counts.Restarts {
		from = s.deepestFixed
	}
	for _, x := range fixed[from:] {
		s.deepest[x] = s.net.Min(x)
	}
	s.deepestFixed, s.recordFailures, s.recordRun = len(fixed), s.counts.Failures, s.counts.Restarts
}

func (s *Search) preferredValue(x propagation.Var) int64 {
	lo, hi := s.net.Min(x), s.net.Max(x)
	if s.config.SaveSolutions && s.best != nil {
		if value := min(max(s.best[x], lo), hi); s.net.Wide(x) || value == s.best[x] && s.net.Contains(x, value) {
			return value
		}
	}
	if s.following && s.deepest != nil && !s.net.Wide(x) && s.net.Contains(x, s.deepest[x]) {
		return s.deepest[x]
	}
	if value, ok := s.cheaperEnd(x); ok {
		return value
	}
	switch {
	case s.values == largestValue:
		return hi
	case s.values == randomValue && !s.net.Wide(x):
		for range s.random.IntN(s.net.Size(x)) {
			lo = s.net.Next(x, lo)
		}
	}
	return lo
}
