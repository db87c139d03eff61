package solver_test

import (
	"math/rand/v2"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

func TestLocalSearchSolvesRandomClauses(t *testing.T) {
	m, random := new(model.Model), rand.New(rand.NewPCG(1, 0))
	x := m.NewArray("x", model.Range(0, 1), 1500) // far beyond a tree search
	for range 39 * len(x) / 10 {
		literals := make([]model.Expr, 3)
		for i := range literals {
			literals[i] = model.Eq.Of(x[random.IntN(len(x))].Expr(), model.Const(random.Int64N(2)))
		}
		m.Add(model.Intension{Predicate: model.Or.Of(literals...)})
	}
	for threads := 1; threads <= 2; threads++ {
		result, err := solver.Solve(t.Context(), m, solver.Options{Threads: threads})
		if err != nil || result.Status != solver.Satisfiable || !result.Complete || result.Solutions.Int64() != 1 || result.Solution.Cost != nil {
			t.Fatalf("on %d threads: %+v, %v", threads, result, err)
		}
	}
}
