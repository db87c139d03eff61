package search

import (
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/weighting"
)

type brancher struct {
	order      weighting.Order
	conflicted propagation.Var // the last variable whose assignment failed, or -1
	refuted    []bool          // by variable: its last decision led to no solution
	valueChooser
}

func (s *Search) initBrancher() {
	s.refuted = make([]bool, s.net.NumVars())
	s.startRun()
}

// startRun sets the heuristics of the run that starts.
func (s *Search) startRun() {
	s.order = s.config.Orders[s.counts.Restarts%int64(len(s.config.Orders))]
	s.conflicted, s.suggested = -1, -1
	s.turnValues()
}

// nextDecision returns the literal to branch on, or false at a solution.
func (s *Search) nextDecision() (propagation.Literal, bool) {
	if literal, ok := s.leap(); ok {
		return literal, true
	}
	x, ok := s.nextVariable()
	if !ok {
		return propagation.Literal{}, false
	}
	value := s.preferredValue(x)
	if s.net.Wide(x) {
		return s.splitToward(x, value), true
	}
	return propagation.Literal{X: x, Min: value, Max: value}, true
}

func (s *Search) nextVariable() (propagation.Var, bool) {
	for _, x := range [...]propagation.Var{s.suggested, s.conflicted} {
		if x >= 0 && !s.net.Fixed(x) {
			return x, true
		}
	}
	return s.config.Weights.Pick(s.order)
}

// splitToward branches on a variable that cannot lose an inner value. It tries an end, which is often right,
// but halves the domain after a failure, so as not to go through it one value at a time.
func (s *Search) splitToward(x propagation.Var, value int64) propagation.Literal {
	lo, hi := s.net.Min(x), s.net.Max(x)
	reach := int64(0)
	if s.refuted[x] {
		reach = (hi - lo - 1) / 2
	}
	s.refuted[x] = false
	switch value {
	case lo:
		return atMost(x, lo+reach)
	case hi:
		return atLeast(x, hi-reach)
	default:
		return atMost(x, value)
	}
}

func (s *Search) noteAssumption(x propagation.Var, consistent bool) {
	s.config.Weights.Tried(x, !consistent)
	s.conflicted = -1
	if consistent {
		s.noteDepth()
	} else if s.config.LastConflict {
		s.conflicted = x
	}
}
