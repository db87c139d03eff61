package search

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation"
)

// Decision is a left branch, which assumes a literal, or a right branch, which refutes it.
type Decision struct {
	propagation.Literal
	Refuted bool

	negated    bool    // the left branch excludes the literal, and the right one assumes it; only by activity
	handedOver bool    // another thread takes the right branch
	share      float64 // of the domain, that the literal keeps
	work       int64   // done before it was taken
	solutions  int64   // found by then
}

func newDecision(net *propagation.Network, literal propagation.Literal, solutions int64) Decision {
	share := 0.5
	if literal.Min == literal.Max {
		share = 1 / float64(net.Size(literal.X))
	}
	return Decision{Literal: literal, share: share, work: net.Work(), solutions: solutions}
}

func (d *Decision) excludes() bool { return d.Refuted != d.negated }

func (d *Decision) apply(net *propagation.Network) bool {
	if d.excludes() {
		return net.RemoveRange(d.X, d.Min, d.Max)
	}
	if d.Min == d.Max {
		return net.Assign(d.X, d.Min)
	}
	return net.SetBounds(d.X, d.Min, d.Max)
}

// predicate takes a decision on one value or on one bound.
func (d *Decision) predicate() core.Predicate {
	p := core.Predicate{X: d.X, Relation: core.Equal, Value: d.Min}
	if d.Min == -propagation.MaxMagnitude {
		p.Relation, p.Value = core.AtMost, d.Max
	} else if d.Max == propagation.MaxMagnitude {
		p.Relation = core.AtLeast
	}
	if d.excludes() {
		return p.Not()
	}
	return p
}

func decisionOf(p core.Predicate) Decision {
	switch p.Relation {
	case core.AtMost:
		return Decision{Literal: atMost(p.X, p.Value)}
	case core.AtLeast:
		return Decision{Literal: atLeast(p.X, p.Value)}
	}
	return Decision{Literal: propagation.Literal{X: p.X, Min: p.Value, Max: p.Value}, negated: p.Relation == core.NotEqual}
}

func atMost(x propagation.Var, value int64) propagation.Literal {
	return propagation.Literal{X: x, Min: -propagation.MaxMagnitude, Max: value}
}

func atLeast(x propagation.Var, value int64) propagation.Literal {
	return propagation.Literal{X: x, Min: value, Max: propagation.MaxMagnitude}
}
