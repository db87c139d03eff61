package table

import (
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

func TestReasonsLeaveOutNeedlessColumns(t *testing.T) {
	// x0 = x1 + x2, whatever x3 is. With 6 values the tuples fit in a word, and with 20 they do not.
	for _, width := range []int32{6, 20} {
		var cells []int32
		for a := range width {
			for b := range width - a {
				cells = append(cells, a+b, a, b, Star)
			}
		}
		for _, post := range []poster{Post, PostScan} {
			e := harness.Example{
				Ranges: slices.Repeat([][2]int64{{0, int64(width - 1)}}, 4),
				Post: func(s *core.Store, x []core.Var) {
					post(s, x, NewTuples(slices.Repeat([]int{int(width)}, 4), cells, false))
				},
				After: "x3 = 2, x2 ≠ 4, x1 ≥ 3", Why: "x0 ≥ 2", Want: "x1 ≥ 2",
			}
			e.Check(t)
		}
	}
}

func TestReasonsOfConflicts(t *testing.T) {
	e := harness.Example{
		Ranges: slices.Repeat([][2]int64{{0, 9}}, 3),
		Post: func(s *core.Store, x []core.Var) {
			Post(s, x, NewTuples([]int{10, 10, 10}, []int32{5, 0, 3, 5, 1, 3, 5, 2, 3}, true))
		},
		After: "x1 = 1, x2 = 3", Why: "x0 ≠ 5", Want: "x1 ≤ 2, x2 = 3",
	}
	e.Check(t)
	e.Post = func(s *core.Store, x []core.Var) {
		Post(s, x, NewTuples([]int{10, 10, 10}, []int32{5, Star, 3, 9, Star, Star}, true))
	}
	e.Want = "x2 = 3"
	e.Check(t)
}
