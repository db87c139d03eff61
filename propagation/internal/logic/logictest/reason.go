package logictest

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/gosac/gosac/internal/core"
)

// AtLeast returns x ≥ value.
func AtLeast(x core.Var, value int64) core.Predicate {
	return core.Predicate{X: x, Relation: core.AtLeast, Value: value}
}

// AtMost returns x ≤ value.
func AtMost(x core.Var, value int64) core.Predicate { return AtLeast(x, value+1).Not() }

// Is returns x = value.
func Is(x core.Var, value int64) core.Predicate {
	return core.Predicate{X: x, Relation: core.Equal, Value: value}
}

// Question asks why some decisions, taken in order, imply a predicate.
type Question struct {
	Highest   []int64 // variable i starts from 0 to Highest[i]
	Post      func(s *core.Store)
	Decisions []core.Predicate
	Implied   core.Predicate
}

// Reader is a follower that propagates nothing.
type Reader struct{ Store *core.Store }

// Follow empties the log.
func (r Reader) Follow() bool {
	r.Store.Unread()
	return true
}

// Reason returns the answer, in the order of the variables.
func (q Question) Reason() string {
	s := core.NewStore(new(atomic.Bool))
	for _, hi := range q.Highest {
		s.NewVar(core.RangeLayout(0, hi))
	}
	q.Post(s)
	s.Seal()
	ok := s.Propagate()
	s.SetFollower(Reader{s})
	s.StartLogging()
	for _, decision := range q.Decisions {
		s.Push()
		ok = ok && s.Impose(decision, core.Assumed)
	}
	if !ok || !s.Propagate() || !s.Holds(q.Implied) {
		return "not implied"
	}
	var facts []string
	for _, p := range s.Explain(nil, q.Implied, s.PositionOf(q.Implied)) {
		facts = append(facts, p.String())
	}
	slices.Sort(facts)
	return strings.Join(facts, ", ")
}
