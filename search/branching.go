package search

import (
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/weighting"
)

// Decision is a left branch, which assumes a literal, or a right branch, which refutes it.
type Decision struct {
	propagation.Literal
	Refuted    bool
	handedOver bool // another thread takes the right branch
}

func (d *Decision) apply(net *propagation.Network) bool {
	if d.Refuted {
		return net.RemoveRange(d.X, d.Min, d.Max)
	}
	if d.Min == d.Max {
		return net.Assign(d.X, d.Min)
	}
	return net.SetBounds(d.X, d.Min, d.Max)
}

func atMost(x propagation.Var, value int64) propagation.Literal {
	return propagation.Literal{X: x, Min: -propagation.MaxMagnitude, Max: value}
}

func atLeast(x propagation.Var, value int64) propagation.Literal {
	return propagation.Literal{X: x, Min: value, Max: propagation.MaxMagnitude}
}

type valueOrder uint8

const (
	smallestValue valueOrder = iota
	largestValue
	randomValue
	valueOrders
)

type brancher struct {
	order      weighting.Order
	values     valueOrder
	conflicted propagation.Var // the last variable whose assignment failed, or -1
	refuted    []bool          // by variable: a decision on it was refuted since the last one
}

func (s *Search) initBrancher() {
	s.conflicted = -1
	s.refuted = make([]bool, s.net.NumVars())
	s.turnHeuristics()
}

// turnHeuristics sets the orders of the run that starts.
func (s *Search) turnHeuristics() {
	orders, run := int64(len(s.config.Orders)), s.counts.Restarts
	s.order = s.config.Orders[run%orders]
	if s.config.VaryValues {
		s.values = valueOrder(run / orders % int64(valueOrders))
	}
}

// nextDecision returns the literal to branch on, or false at a solution.
func (s *Search) nextDecision() (propagation.Literal, bool) {
	if literal, ok := s.leap(); ok {
		return literal, true
	}
	x := s.conflicted
	if x < 0 || s.net.Fixed(x) {
		var ok bool
		if x, ok = s.config.Weights.Pick(s.order); !ok {
			return propagation.Literal{}, false
		}
	}
	value := s.preferredValue(x)
	if s.net.Wide(x) {
		return s.splitToward(x, value), true
	}
	return propagation.Literal{X: x, Min: value, Max: value}, true
}

func (s *Search) preferredValue(x propagation.Var) int64 {
	if value, ok := s.promisingValue(x); ok {
		return value
	}
	switch lo, hi := s.net.Min(x), s.net.Max(x); {
	case s.values == largestValue:
		return hi
	case s.values == randomValue && !s.net.Wide(x):
		value := lo
		for range s.random.IntN(s.net.Size(x)) {
			value = s.net.Next(x, value)
		}
		return value
	default:
		return lo
	}
}

// splitToward branches on a variable that cannot lose an inner value. It tries an end, which is often right,
// but halves the domain after a refutation, so as not to go through it one value at a time.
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

func (s *Search) noteAssumption(literal propagation.Literal, consistent bool) {
	s.config.Weights.Tried(literal.X, !consistent)
	s.conflicted = -1
	if !consistent && s.config.LastConflict {
		s.conflicted = literal.X
	}
}
