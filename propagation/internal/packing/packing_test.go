package packing

import (
	"fmt"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

func TestPacking(t *testing.T) {
	harness.Run(t, 400, func(r *rand.Rand) harness.Case {
		n, bins, least := 1+r.IntN(4), []int64{-1, 0, 1}[:2+r.IntN(2)], -2*r.Int64N(2)
		sizes := make([]int64, n)
		for i := range sizes {
			sizes[i] = least + r.Int64N(4)
		}
		wide := make([]bool, n+len(bins))
		wide[n] = r.IntN(2) == 0
		return harness.Case{
			Name: fmt.Sprint(sizes), Wide: wide, Explained: true,
			Domains: append(harness.Domains(r, n, -1, bins[len(bins)-1], 3), harness.Domains(r, len(bins), least, 4, 6)...),
			Post:    func(s *core.Store, vars []core.Var) { Post(s, vars[:n], sizes, bins, vars[n:]) },
			Holds: func(values []int64) bool {
				var loads [3]int64
				for i, size := range sizes {
					loads[values[i]+1] += size
				}
				var want [3]int64
				copy(want[:], values[n:])
				return loads == want
			},
		}
	})
}

func TestPruning(t *testing.T) {
	s := core.NewStore(new(atomic.Bool))
	either := core.RangeLayout(0, 1)
	items := []core.Var{s.NewVar(either), s.NewVar(either), s.NewVar(either)}
	loads := []core.Var{s.NewWideVar(0, 4), s.NewWideVar(0, 7)}
	Post(s, items, []int64{5, 3, 2}, []int64{0, 1}, loads)
	if s.Seal(); !s.Propagate() || s.NumFixed() != s.NumVars() || s.Min(loads[0]) != 3 {
		t.Error("the only packing, {3} and {5, 2}, must follow without search")
	}
}
