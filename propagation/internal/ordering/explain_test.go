package ordering_test

import (
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/ordering"
)

func TestReasons(t *testing.T) {
	maximum := func(s *core.Store, x []core.Var) { ordering.PostExtremum(s, x[1:], true, x[0]) }
	minimum := func(s *core.Store, x []core.Var) { ordering.PostExtremum(s, x[1:], false, x[0]) }
	argMaximum := func(s *core.Store, x []core.Var) { ordering.PostArgExtremum(s, x[1:], true, -1, x[0], 1) }
	lex := func(s *core.Store, x []core.Var) { ordering.PostLex(s, x[:2], x[2:], false) }
	precedence := func(s *core.Store, x []core.Var) { ordering.PostPrecedence(s, x, []int64{1, 2, 3, 4}, false) }
	for _, e := range []harness.Example{
		{Post: maximum, After: "x1 ≥ 2, x2 ≥ 6", Why: "x0 ≥ 4", Want: "x2 ≥ 4"},
		{Post: maximum, After: "x1 ≤ 2, x2 ≤ 3, x3 ≤ 5", Why: "x0 ≤ 7", Want: "x1 ≤ 7, x2 ≤ 7, x3 ≤ 7"},
		{Post: maximum, After: "x1 ≤ 2, x2 ≤ 3, x0 ≥ 7", Why: "x3 ≥ 5", Want: "x0 ≥ 5, x1 ≤ 4, x2 ≤ 4"},
		{Post: minimum, After: "x1 ≤ 8, x0 ≥ 5", Why: "x2 ≥ 3", Want: "x0 ≥ 3"},
		{Post: minimum, After: "x1 ≥ 6, x2 ≥ 6, x0 ≠ 4, x3 = 4", Want: "x0 ≠ 4, x1 ≥ 4, x2 ≥ 4, x3 ≤ 4, x3 ≥ 4"},
		{
			Post: maximum, After: "x2 ≤ 2, x3 ≤ 6, x3 ≠ 4, x3 ≠ 5, x0 ≠ 6, x0 ≥ 4, x1 ≤ 2",
			Want: "x0 ≤ 5, x0 ≥ 4, x1 ≤ 3, x2 ≤ 3, x3 ≠ 4, x3 ≠ 5",
		},
		{Post: argMaximum, After: "x3 ≥ 2, x2 ≤ 4, x1 ≥ 7", Why: "x0 ≠ 2", Want: "x1 ≥ 4, x2 ≤ 4"},
		{Post: lex, After: "x0 = 4, x2 = 4, x1 ≥ 6", Why: "x3 ≥ 5", Want: "x0 ≥ 4, x1 ≥ 5, x2 ≤ 4"},
		{Post: precedence, After: "x0 = 1, x1 = 1, x2 = 2", Why: "x3 ≠ 4", Want: "x1 ≠ 2"},
	} {
		e.Ranges = slices.Repeat([][2]int64{{0, 9}}, 4)
		e.Check(t)
	}
}

// guardedAfter is x + 1 ≤ y once the guard is above 0.
type guardedAfter struct{ guard, x, y core.Var }

func (p guardedAfter) Propagate(s *core.Store) bool {
	return s.Min(p.guard) == 0 || s.SetMinAfter(p.y, p.x, 1)
}

func (p guardedAfter) ExplainPrecedence(_ *core.Store, r *core.Reason, _, _ core.Var, _ int64) bool {
	r.AtLeast(p.guard, 1)
	return true
}

func TestACycleCitesNothingOfAMaximum(t *testing.T) {
	harness.Example{
		Ranges: slices.Repeat([][2]int64{{0, 999}}, 4),
		Post: func(s *core.Store, x []core.Var) {
			ordering.PostExtremum(s, x[2:], true, x[1])
			s.Post(guardedAfter{x[0], x[1], x[2]}, core.Spec{Kind: "after"}, core.On(core.OnMin, x[:3]...))
		},
		After: "x3 ≥ 5, x0 ≥ 1", Want: "x0 ≥ 1",
	}.Check(t)
}
