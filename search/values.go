package search

import (
	"math"
	"math/rand/v2"
	"slices"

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
	target            *targetPhase // may be nil

	plain plainValue // of this run
}

func newValueOrder(net *propagation.Network, config Config, goal objective) *valueOrder {
	o := &valueOrder{
		net: net, objective: goal, random: rand.New(rand.NewPCG(config.Seed, 1)),
		solutionSaving: config.SaveSolutions, boundImpact: config.ObjectiveValues,
	}
	if config.VaryValues {
		o.runsPerPlainValue = int64(len(config.Orders))
	}
	if config.DeepestValues {
		o.target = &targetPhase{net: net}
	}
	return o
}

func (o *valueOrder) startRun(run int64) {
	if o.runsPerPlainValue > 0 {
		o.plain = plainValue(run / o.runsPerPlainValue % int64(plainValues))
	}
	if o.target != nil {
		o.target.startRun(run)
	}
}

func (o *valueOrder) descended() {
	if o.target != nil && o.objective.best() == nil {
		o.target.descended()
	}
}

func (o *valueOrder) backtracked() {
	if o.target != nil {
		o.target.onPath = 0
	}
}

// first returns a value of x. For a wide variable, it is the one to branch toward.
func (o *valueOrder) first(x propagation.Var) int64 {
	lo, hi := o.net.Min(x), o.net.Max(x)
	best := o.objective.best()
	if o.solutionSaving && best != nil && (o.net.Wide(x) || o.net.Contains(x, best[x])) {
		return min(max(best[x], lo), hi)
	}
	if o.target != nil && o.target.has(x) {
		return o.target.values[x]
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

// One run in this many forgets the target phase. It is prime to the number of variable orders,
// so that each of them gets such runs.
const runsPerFreshStart = 5

// targetPhase holds the values of the node that fixed the most variables. Going back to them lets one run
// repair what another has nearly solved (Biere and Fleury 2020).
type targetPhase struct {
	net      *propagation.Network
	values   []int64
	fixed    int // at that node
	onPath   int // how many of the variables now fixed are known to be in values already
	followed bool
}

func (t *targetPhase) startRun(run int64) {
	t.onPath = 0
	if t.followed = run%runsPerFreshStart != 0; !t.followed {
		t.fixed = 0
	}
}

func (t *targetPhase) descended() {
	fixed := t.net.FixedVars()
	if len(fixed) <= t.fixed {
		return
	}
	if t.values == nil {
		t.values = slices.Repeat([]int64{math.MinInt64}, t.net.NumVars())
	}
	for _, x := range fixed[t.onPath:] {
		t.values[x] = t.net.Min(x)
	}
	t.fixed, t.onPath = len(fixed), len(fixed)
}

func (t *targetPhase) has(x propagation.Var) bool {
	return t.followed && t.values != nil && !t.net.Wide(x) && t.net.Contains(x, t.values[x])
}
