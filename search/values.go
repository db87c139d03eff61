package search

import (
	"math/rand/v2"

	"github.com/gosac/gosac/propagation"
)

// plainValue is the value to try when no heuristic has a better one.
type plainValue uint8

const (
	smallestValue plainValue = iota
	largestValue
	randomValue
	plainValues
)

// valueOrder picks the value to try first.
type valueOrder struct {
	net       *propagation.Network
	objective objective
	random    *rand.Rand

	runsPerPlainValue int64 // 0 keeps to the smallest
	solutionSaving    bool
	boundImpact       bool

	plain plainValue // of this run
}

func newValueOrder(net *propagation.Network, config settings, goal objective) *valueOrder {
	o := &valueOrder{
		net: net, objective: goal, random: rand.New(rand.NewPCG(config.Seed, 1)),
		solutionSaving: config.SaveSolutions, boundImpact: config.ObjectiveValues,
	}
	if config.VaryValues {
		o.runsPerPlainValue = int64(len(config.Orders))
	}
	return o
}

func (o *valueOrder) startRun(run int64) {
	if o.runsPerPlainValue > 0 {
		o.plain = plainValue(run / o.runsPerPlainValue % int64(plainValues))
	}
}

// first returns a value of x. For a wide variable, it is the one to branch toward.
func (o *valueOrder) first(x propagation.Var) int64 {
	lo, hi := o.net.Min(x), o.net.Max(x)
	best := o.objective.best()
	if o.solutionSaving && best != nil && (o.net.Wide(x) || o.net.Contains(x, best[x])) {
		return min(max(best[x], lo), hi)
	}
	switch {
	case o.plain == largestValue:
		return hi
	case o.plain == randomValue && !o.net.Wide(x):
		for range o.random.IntN(o.net.Size(x)) {
			lo = o.net.Next(x, lo)
		}
	// Greed can keep a first solution away, so the runs with other plain values go without.
	case o.plain == smallestValue && o.boundImpact && best == nil:
		return o.objective.cheaperEnd(x)
	}
	return lo
}
