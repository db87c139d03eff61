package search

import (
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/weighting"
)

const noVar propagation.Var = -1

// variableOrder picks the variable to branch on.
type variableOrder struct {
	net     *propagation.Network
	weights *weighting.Table
	orders  []weighting.Order

	order     weighting.Order // of this run
	suggested propagation.Var
}

func newVariableOrder(net *propagation.Network, config settings) *variableOrder {
	return &variableOrder{net: net, weights: config.Weights, orders: config.Orders}
}

func (o *variableOrder) startRun(run int64) {
	o.order = o.orders[run%int64(len(o.orders))]
	o.suggested = noVar
}

// next returns false if all the variables are fixed.
func (o *variableOrder) next() (propagation.Var, bool) {
	if x := o.suggested; x != noVar && !o.net.Fixed(x) {
		return x, true
	}
	return o.weights.Pick(o.order)
}

// best returns the position of the unfixed candidate that this run prefers, or -1.
func (o *variableOrder) best(candidates []propagation.Var) int {
	return o.weights.BestBy(o.order, candidates)
}

// suggest puts x before all the others, until the next suggestion.
func (o *variableOrder) suggest(x propagation.Var) { o.suggested = x }

func (o *variableOrder) assumed(x propagation.Var, consistent bool) { o.weights.Tried(x, !consistent) }
