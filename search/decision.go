package search

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation"
)

// Decision is a left branch, which assumes a literal, or a right branch, which refutes it.
type Decision struct {
	propagation.Literal
	Refuted bool

	negated   bool    // the left branch excludes the literal, and the right one assumes it
	completes bool    // it only looks for values of the introduced variables, which do not tell solutions apart
	closed    bool    // the right branch is another thread's, or would find the same solution again
	share     float64 // of the domain, that the literal keeps
	work      int64   // done before it was taken
	solutions int64   // found by then
}

// taken notes the state of the search at a left branch.
func (d *Decision) taken(net *propagation.Network, solutions int64) {
	d.share, d.work, d.solutions = 0.5, net.Work(), solutions
	if d.Min == d.Max && !d.negated {
		d.share = 1 / float64(net.Size(d.X))
	}
}

// closeCompletions comes with the path to a solution, whose last decisions they are.
func closeCompletions(path []Decision) {
	for i := len(path) - 1; i >= 0 && path[i].completes; i-- {
		path[i].closed = true
	}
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
