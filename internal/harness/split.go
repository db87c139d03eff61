package harness

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
)

// checkSplitters comes at the root, while logging. If the constraint is stated by cases, those must give the very least
// value of a variable within pruned domains, with a sound reason; and a lower bound when the work runs out.
func (w walk) checkSplitters(r *rand.Rand) error {
	const trials, ample, scant = 4, 1 << 24, 1 << 10
	var splitters []exact.Splitter
	for _, p := range w.s.Propagators() {
		if splitter, ok := p.(exact.Splitter); ok {
			splitters = append(splitters, splitter)
		}
	}
	complete := w.Split || len(splitters) == w.s.NumConstraints()
	w.r, w.countsAllocations = r, false
	for trial := 0; trial < trials && splitters != nil && len(w.vars) > 0; trial++ {
		w.s.Push()
		for range r.IntN(4) {
			w.prune(w.vars[r.IntN(len(w.vars))])
		}
		target, work := exact.Bound{X: w.vars[r.IntN(len(w.vars))], Sign: 1 - 2*r.Int64N(2)}, int64(ample)
		if trial == 0 {
			work = r.Int64N(scant)
		}
		got, want := exact.Minimize(w.s, splitters, target, work), w.least(target)
		if got.Least > want || got.Least < want && work == ample && complete {
			return fmt.Errorf("by cases, the least of %+v in %v is %d, not %d", target, read(w.s, w.vars), got.Least, want)
		}
		if p := target.AtLeast(got.Least); !w.s.Holds(p) {
			if err := w.checkReasons(w.s.Deduce(p, 0, got.Cite)); err != nil {
				return fmt.Errorf("by cases, in %v: %w", read(w.s, w.vars), err)
			}
		}
		w.s.Pop()
	}
	return nil
}

// least goes through the solutions within the domains.
func (w *walk) least(target exact.Bound) int64 {
	least := int64(core.MaxMagnitude + 1)
	for _, solution := range w.solutions {
		if !slices.ContainsFunc(w.vars, func(x core.Var) bool { return !w.s.Contains(x, solution[x]) }) {
			least = min(least, target.Sign*solution[target.X])
		}
	}
	return least
}
