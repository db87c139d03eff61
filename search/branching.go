package search

import (
	"github.com/gosac/gosac/propagation"
)

// branching chooses the decisions, and is told how they fare.
type branching interface {
	// next returns a decision that splits the domains of a consistent node, or false at a solution.
	next() (Decision, bool)
	// assumed comes once the left branch on x is filtered.
	assumed(x propagation.Var, consistent bool)
	// refuted comes before the right branch on x. failed is false if the left one held a solution.
	refuted(x propagation.Var, failed bool)
	// startRun comes at the root. Runs are numbered from 0.
	startRun(run int64)
}

// brancher takes the objective's step or the guide's decision if there is one, and else a variable and a value for it.
type brancher struct {
	net        *propagation.Network
	variables  *variableOrder
	values     *valueOrder
	objective  objective
	guidance   *guidance
	completing propagation.Var // the first variable that does not tell solutions apart
	failed     []bool          // by variable: its last decision led to no solution
}

func newBrancher(net *propagation.Network, config settings, variables *variableOrder, goal objective) *brancher {
	b := &brancher{
		net, variables, newValueOrder(net, config, goal), goal, newGuidance(config.Plan, goal),
		propagation.Var(net.NumVars()), make([]bool, net.NumVars()),
	}
	if config.Project {
		b.completing = propagation.Var(config.Declared)
	}
	b.startRun(0)
	return b
}

func (b *brancher) next() (Decision, bool) {
	if d, ok := b.urgent(); ok {
		return d, true
	}
	x, ok := b.variables.next()
	if !ok {
		return Decision{}, false
	}
	value := b.values.first(x)
	literal := propagation.Literal{X: x, Min: value, Max: value}
	if b.net.Wide(x) {
		literal = b.splitToward(x, value)
	}
	return Decision{Literal: literal, completes: x >= b.completing}, true
}

// urgent returns the decision that comes before any heuristic, if there is one.
func (b *brancher) urgent() (Decision, bool) {
	if literal, ok := b.objective.step(); ok {
		return Decision{Literal: literal}, true
	}
	return b.guidance.next()
}

// splitToward branches on a variable that cannot lose an inner value. It tries an end, which is often right,
// but halves the domain after a failure, so as not to go through it one value at a time.
func (b *brancher) splitToward(x propagation.Var, value int64) propagation.Literal {
	lo, hi := b.net.Min(x), b.net.Max(x)
	reach := int64(0)
	if b.failed[x] {
		reach = (hi - lo - 1) / 2
	}
	b.failed[x] = false
	switch value {
	case lo:
		return atMost(x, lo+reach)
	case hi:
		return atLeast(x, hi-reach)
	default:
		return atMost(x, value)
	}
}

func (b *brancher) assumed(x propagation.Var, consistent bool) { b.variables.assumed(x, consistent) }
func (b *brancher) refuted(x propagation.Var, failed bool)     { b.failed[x] = failed }

func (b *brancher) startRun(run int64) {
	b.variables.startRun(run)
	b.values.startRun(run)
	b.guidance.startRun(run)
}
