package counting_test

import (
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/counting"
)

func TestReasons(t *testing.T) {
	// The disequality fixes two terms before the count runs.
	count := func(offset int64) func(*core.Store, []core.Var) {
		return func(s *core.Store, x []core.Var) {
			s.PostNotEqual(x[0], x[1], offset)
			counting.PostCount(s, x[:3], []int64{1}, counting.Amount{Var: x[3]})
		}
	}
	twiceAtMost := func(s *core.Store, x []core.Var) {
		two := counting.Amount{Var: counting.NoVar, Max: 2}
		counting.PostCardinality(s, x, []int64{0, 1, 2, 3}, []counting.Amount{two, two, two, two})
	}
	nValues := func(s *core.Store, x []core.Var) { counting.PostNValues(s, x[1:], nil, x[0]) }
	wide := func(s *core.Store, x []core.Var) { nValues(s, []core.Var{x[0], x[1], s.NewWideVar(0, 4)}) }
	four, six := [][2]int64{{0, 1}, {0, 1}, {0, 1}, {0, 3}}, slices.Repeat([][2]int64{{0, 3}}, 6)
	for name, e := range map[string]harness.Example{
		"the earliest terms":  {Ranges: four, Post: count(1), After: "x2 = 1, x0 = 1", Why: "x3 ≥ 2", Want: "x0 ≥ 1, x2 ≥ 1"},
		"a gap in the amount": {Ranges: four, Post: count(0), After: "x3 ≠ 1, x3 ≠ 2, x0 = 1", Want: "x0 ≥ 1, x1 ≤ 0, x3 ≠ 1, x3 ≠ 2"},
		"a single count":      {Ranges: six, Post: twiceAtMost, After: "x0 = 1, x1 = 2, x2 = 1", Why: "x5 ≠ 1", Want: "x0 = 1, x2 = 1"},
		"a cut": {
			Ranges: six, Post: twiceAtMost, After: "x4 ≠ 2, x0 ≤ 1, x1 ≤ 1, x2 ≤ 1, x3 ≤ 1", Why: "x5 ≠ 1", Want: "x0 ≤ 1, x1 ≤ 1, x2 ≤ 1, x3 ≤ 1",
		},
		"no common value": {
			Ranges: [][2]int64{{0, 3}, {0, 2}, {0, 2}, {0, 2}}, Post: nValues, After: "x1 ≠ 0, x2 ≠ 1, x3 ≠ 2", Why: "x0 ≥ 2", Want: "x1 ≥ 1, x2 ≠ 1, x3 ≤ 1",
		},
		"a shared value": {
			Ranges: [][2]int64{{0, 3}, {0, 4}, {0, 4}, {0, 4}}, Post: nValues, After: "x1 = 2, x2 = 3, x3 = 2", Why: "x0 ≤ 2", Want: "x1 = 2, x3 = 2",
		},
		"a hole at the value taken": {
			Ranges: [][2]int64{{0, 2}, {0, 4}}, Post: wide, After: "x1 ≠ 2, x0 ≤ 1, x2 = 2", Want: "x0 ≤ 1, x1 ≠ 2, x2 ≤ 2, x2 ≥ 2",
		},
	} {
		t.Run(name, e.Check)
	}
}
