package conflict

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

// The variable has no bounds, so there are no selectors, and a table of conflicts can stand in for the fresh search.
func TestHardTestsAreOnlyPutOff(t *testing.T) {
	for seed := range uint64(300) {
		r, m := rand.New(rand.NewPCG(seed, 0)), new(model.Model)
		x, n := m.NewVar("x", model.Integers()), 5+r.IntN(40)
		for line := range n {
			m.AddLabelled(model.Intension{Predicate: model.Ne.Of(x.Expr(), model.Const(int64(line)))}, model.Label{Line: line})
		}
		conflicts := [][]int{r.Perm(n)[:1+r.IntN(5)], r.Perm(n)[:1+r.IntN(5)], r.Perm(n)[:5]}
		conflicting := func(part []model.Statement) bool {
			absent := func(line int) bool {
				return !slices.ContainsFunc(part, func(s model.Statement) bool { return s.Line == line })
			}
			return slices.ContainsFunc(conflicts, func(lines []int) bool { return !slices.ContainsFunc(lines, absent) })
		}
		solve := func(part *model.Model, work int64) (Outcome, error) {
			outcome := Outcome{Verdict: Satisfiable}
			for range part.Constraints() {
				outcome.Weights = append(outcome.Weights, r.Float64())
			}
			if work < leastEffort<<r.IntN(6) {
				outcome.Verdict = Undecided
			} else if conflicting(part.Statements()) {
				outcome.Verdict = Unsatisfiable
			}
			return outcome, nil
		}
		core, minimal, err := Shrink(Config{
			Model: m, Refutation: Outcome{Weights: make([]float64, n)}, Solve: solve, OnCore: func([]model.Statement) {}, Stop: new(atomic.Bool),
		})
		if err != nil || !minimal || !conflicting(core) {
			t.Fatalf("seed %d: %v, %t, %v", seed, core, minimal, err)
		}
		for i := range core {
			if conflicting(slices.Delete(slices.Clone(core), i, i+1)) {
				t.Fatalf("seed %d: %v does not need %v", seed, core, core[i])
			}
		}
	}
}
