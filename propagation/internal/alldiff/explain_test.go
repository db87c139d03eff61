package alldiff_test

import (
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/alldiff"
)

func TestReasons(t *testing.T) {
	post := func(s *core.Store, x []core.Var) { alldiff.Post(s, x, nil, nil) }
	wide := func(s *core.Store, _ []core.Var) {
		post(s, []core.Var{s.NewWideVar(0, 9), s.NewWideVar(0, 9), s.NewWideVar(0, 9), s.NewWideVar(0, 9)})
	}
	five := slices.Repeat([][2]int64{{0, 6}}, 5)
	for name, e := range map[string]harness.Example{
		"one fixed term":          {Ranges: five, Post: post, After: "x0 = 2, x1 = 3", Why: "x4 ≠ 3", Want: "x1 = 3"},
		"the smaller Hall set":    {Ranges: five, Post: post, After: "x0 ≤ 1, x1 ≤ 1, x2 ≥ 5, x3 ≥ 5", Why: "x4 ≠ 5", Want: "x2 ≥ 5, x3 ≥ 5"},
		"a fixed term, for holes": {Ranges: five, Post: post, After: "x2 = 1, x0 ≤ 2, x1 ≤ 2", Why: "x4 ≠ 2", Want: "x0 ≤ 2, x1 ≤ 2, x2 = 1"},
		"the last place of a value": {
			Ranges: slices.Repeat([][2]int64{{0, 3}}, 4), Post: post, After: "x0 ≠ 0, x1 ≠ 0, x2 ≠ 0", Why: "x3 ≤ 0", Want: "x0 ≥ 1, x1 ≥ 1, x2 ≥ 1",
		},
		"a Hall interval": {
			Post:  wide,
			After: "x0 ≤ 1, x1 ≤ 2, x2 ≤ 2", Why: "x3 ≥ 3", Want: "x0 ≤ 2, x1 ≤ 2, x2 ≤ 2",
		},
	} {
		t.Run(name, e.Check)
	}
}
