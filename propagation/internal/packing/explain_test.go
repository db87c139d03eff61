package packing

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

// Loads that start with all their values leave the root little to decide, and gain holes later.
func TestReasonsWithLooseLoads(t *testing.T) {
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		sizes, bins, loads := []int64{1, 1 + r.Int64N(2), 1 + r.Int64N(2)}, []int64{0, 1, 2}, []int64{0, 1, 2, 3, 4}
		return harness.Case{
			Name: fmt.Sprint(sizes), Domains: [][]int64{bins, bins, bins, loads, loads, loads}, Explained: true,
			Post: func(s *core.Store, vars []core.Var) { Post(s, vars[:3], sizes, bins, vars[3:]) },
			Holds: func(values []int64) bool {
				var sums [3]int64
				for i, size := range sizes {
					sums[values[i]] += size
				}
				return sums == [3]int64(values[3:])
			},
		}
	})
}

func TestAFullBinIsExplainedByItsLargeItems(t *testing.T) {
	harness.Example{
		Ranges: [][2]int64{{0, 2}, {0, 2}, {0, 2}},
		Post: func(s *core.Store, items []core.Var) {
			Post(s, items, []int64{6, 1, 5}, []int64{0, 1, 2}, []core.Var{s.NewWideVar(0, 10), s.NewWideVar(0, 10), s.NewWideVar(0, 10)})
		},
		After: "x0 = 1 and x1 = 1", Why: "x2 ≠ 1", Want: "x0 = 1",
	}.Check(t)
}
