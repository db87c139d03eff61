package element_test

import (
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/element"
)

func postList(s *core.Store, x []core.Var) { element.Post(s, x[2:], element.Index{Var: x[0]}, x[1]) }

func TestReasonsOverVariables(t *testing.T) {
	for _, e := range []harness.Example{
		{After: "x2 ≠ 5, x4 ≥ 7, x3 ≠ 1, x0 ≠ 1", Why: "x1 ≠ 5", Want: "x0 ≠ 1, x2 ≠ 5, x4 ≠ 5"},
		{After: "x2 ≥ 6, x3 = 8, x4 ≥ 5", Why: "x1 ≥ 4", Want: "x2 ≥ 4, x3 ≥ 4, x4 ≥ 4"},
		{After: "x3 ≠ 1, x3 ≠ 5, x1 = 5", Why: "x0 ≠ 1", Want: "x1 = 5, x3 ≠ 5"},
		{After: "x3 ≤ 3, x1 ≥ 6", Why: "x0 ≠ 1", Want: "x1 ≥ 4, x3 ≤ 3"},
		{After: "x1 ≠ 4, x1 ≤ 7, x0 = 1", Why: "x3 ≠ 4", Want: "x0 = 1, x1 ≠ 4"},
		{After: "x3 ≥ 3, x3 ≤ 5, x3 ≠ 4, x1 ≠ 3, x1 ≠ 5", Why: "x0 ≠ 1", Want: "x1 ≠ 3, x1 ≠ 5, x3 ≠ 4, x3 ≤ 5, x3 ≥ 3"},
	} {
		e.Ranges, e.Post = [][2]int64{{0, 2}, {0, 9}, {0, 9}, {0, 9}, {0, 9}}, postList
		e.Check(t)
	}
}

func TestReasonsOverConstants(t *testing.T) {
	for _, e := range []harness.Example{
		{After: "x0 ≠ 1, x0 ≠ 2", Why: "x1 ≠ 5", Want: "x0 ≠ 2"},
		{After: "x1 ≥ 7", Why: "x0 ≥ 3", Want: "x1 ≥ 6"},
	} {
		e.Ranges, e.Post = [][2]int64{{0, 4}, {0, 9}, {1, 1}, {3, 3}, {5, 5}, {7, 7}, {9, 9}}, postList
		e.Check(t)
	}
}

// after is x + 1 ≤ y.
type after struct{ x, y core.Var }

func (p after) Propagate(s *core.Store) bool { return s.SetMinAfter(p.y, p.x, 1) }

func (after) ExplainPrecedence(*core.Store, *core.Reason, core.Var, core.Var, int64) bool {
	return true
}

func TestACycleCitesTheIndexAlone(t *testing.T) {
	harness.Example{
		Ranges: slices.Concat([][2]int64{{0, 2}}, slices.Repeat([][2]int64{{0, 999}}, 4)),
		Post: func(s *core.Store, x []core.Var) {
			postList(s, x)
			s.Post(after{x[3], x[1]}, core.Spec{Kind: "after"}, core.On(core.OnMin, x[3], x[1]))
		},
		After: "x2 ≥ 5, x0 = 1", Want: "x0 = 1",
	}.Check(t)
}
