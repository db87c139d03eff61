package core_test

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
)

// countSolutions branches on the variables in order.
func countSolutions(s *core.Store, x core.Var) (count int) {
	if int(x) == s.NumVars() {
		return 1
	}
	for v := s.Min(x); v <= s.Max(x); v = s.Next(x, v) {
		s.Push()
		if s.Assign(x, v) && s.Propagate() {
			count += countSolutions(s, x+1)
		}
		s.Pop()
	}
	return count
}

func TestNogoodsExcludeExactlyTheirAssignments(t *testing.T) {
	const vars, size = 4, 4
	for seed := range uint64(2000) {
		r, s := rand.New(rand.NewPCG(seed, 0)), core.NewStore(new(atomic.Bool))
		s.NewWideVar(0, size-1)
		for range vars - 1 {
			s.NewVar(core.RangeLayout(0, size-1))
		}
		s.Seal()
		nogoods, consistent := make([][]core.Literal, 1+r.IntN(20)), true
		for i := range nogoods {
			for range 1 + r.IntN(2) + r.IntN(4) {
				l := core.Literal{X: core.Var(r.IntN(vars)), Min: -core.MaxMagnitude, Max: core.MaxMagnitude}
				switch v := r.Int64N(size); {
				case l.X > 0 && r.IntN(4) > 0:
					l.Min, l.Max = v, v
				case r.IntN(2) == 0:
					l.Min = v
				default:
					l.Max = v
				}
				nogoods[i] = append(nogoods[i], l)
			}
			consistent = consistent && s.AddNogood(nogoods[i]) && (r.IntN(2) == 0 || s.Propagate())
		}
		want, got := 0, 0
		for code := range int64(size * size * size * size) {
			breaks := func(l core.Literal) bool { v := code >> (2 * l.X) % size; return v < l.Min || v > l.Max }
			if !slices.ContainsFunc(nogoods, func(n []core.Literal) bool { return !slices.ContainsFunc(n, breaks) }) {
				want++
			}
		}
		if consistent && s.Propagate() {
			got = countSolutions(s, 0)
		}
		if got != want {
			t.Fatalf("seed %d: %d solutions, want %d, under %v", seed, got, want, nogoods)
		}
	}
}
