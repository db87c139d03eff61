package search

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
)

const (
	// The first attempt comes after this much creeping work, and may take this much work itself.
	firstPatience, firstBudget = 40_000, 100_000
	// A search that does nothing but creep lends half its work, up to this much, about a second.
	largestBudget = 50_000_000
	// The wait grows by one more time for so many variables, as large systems are seldom settled.
	varsPerWait = 8
	// A failure counts as creeping by the bits of the width of the variable decided last, from none of it to all of it.
	harmlessBits, hopelessBits = 8, 24
)

// exactFilter is the filter of a search that may creep: one that refutes the values of a wide variable a few at a time.
// After a costly subtree or run, it hands the constraints around that variable to package exact, which may refute the
// node, bound the cost, or offer a solution. An attempt that refutes nothing doubles the budget, and at least
// triples the wait.
type exactFilter struct {
	nodeFilter
	store   *core.Store
	solver  *exact.Solver
	monitor *monitor
	cost    exact.Bound
	solves  bool // it may give the monitor a solution out of order

	weights          []uint8 // by variable, of a failure on it
	failures, weight int64   // since the last attempt
	last             core.Var
	rootWork         int64 // at the last attempt at the root
	patience, budget int64
}

// withExact returns the filter as it is unless the network has an exact.Solver.
func withExact(filter nodeFilter, m *monitor, store *core.Store, config settings) nodeFilter {
	f := &exactFilter{
		nodeFilter: filter, store: store, solver: exact.Of(store), monitor: m, solves: !config.Exhaustive && !config.Obey,
		patience: firstPatience, budget: firstBudget, rootWork: store.Work(),
	}
	if f.solver == nil || !f.weigh() {
		return filter
	}
	if config.Optimize {
		if f.cost = (exact.Bound{X: config.Objective, Sign: 1}); config.Maximize {
			f.cost.Sign = -1
		}
	}
	m.onFailure = f.failed
	return f
}

// weigh comes at the root, and reports whether any variable is wide enough to matter.
func (f *exactFilter) weigh() (found bool) {
	f.weights = f.weights[:0]
	for x := range core.Var(f.store.NumVars()) {
		width := bits.Len64(uint64(f.store.Max(x) - f.store.Min(x)))
		if !f.store.Wide(x) {
			width = bits.Len(uint(f.store.Size(x)))
		}
		f.weights, found = append(f.weights, uint8(min(max(width, harmlessBits), hopelessBits)-harmlessBits)), found || width > harmlessBits
	}
	return found
}

func (f *exactFilter) failed(x core.Var) {
	if f.failures++; f.weights[x] > 0 {
		f.weight, f.last = f.weight+int64(f.weights[x]), x
	}
}

func (f *exactFilter) node(spent int64) bool {
	if !f.nodeFilter.node(spent) {
		return false
	}
	if spent == 0 || f.weight == 0 || f.monitor.halted() {
		return true
	}
	atRoot := f.store.Depth() == 0
	if atRoot {
		spent = f.store.Work() - f.rootWork
	}
	share := float64(f.weight) / float64(f.failures*(hopelessBits-harmlessBits))
	// Below the root, a learning search would need a reason.
	if share*float64(spent) < float64(f.patience) || !atRoot && f.store.Logging() {
		return true
	}
	f.budget = min(max(f.budget, int64(share*share*float64(spent)/2)), largestBudget)
	outcome := f.solver.MinimizeAround(f.last, f.cost, f.budget)
	if outcome.Refuted() {
		return false
	}
	f.patience, f.budget, f.failures, f.weight = f.patience*int64(3+outcome.Size()/varsPerWait), 2*f.budget, 0, 0
	if outcome.Best != nil && f.solves {
		f.try(outcome.Best)
	}
	if atRoot {
		f.rootWork = f.store.Work()
		f.weigh()
	}
	return (f.cost.Sign == 0 || f.store.Impose(f.cost.AtLeast(outcome.Least), core.Assumed)) && f.nodeFilter.node(0)
}

// try gives the monitor the solution at a point, if there is one. A variable that has lost its value takes its least.
func (f *exactFilter) try(p *exact.Point) {
	values := make([]int64, f.store.NumVars())
	for x := range values {
		values[x] = p.Value(core.Var(x))
	}
	f.store.Push()
	defer f.store.Pop()
	for _, constrained := range [...]bool{true, false} {
		for x := range core.Var(len(values)) {
			if f.store.Fixed(x) || constrained && !p.Constrains(x) {
				continue
			}
			if !f.store.Contains(x, values[x]) {
				values[x] = f.store.Min(x)
			}
			if !f.store.Assign(x, values[x]) || !f.store.Propagate() {
				return
			}
		}
	}
	if !f.store.Stopped() {
		f.monitor.solution(true)
	}
}
