package channel_test

import (
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/channel"
)

func TestReasons(t *testing.T) {
	twoLists := func(s *core.Store, x []core.Var) {
		channel.Post(s, channel.List{Vars: x[:3]}, channel.List{Vars: x[3:]}, false)
	}
	oneList := func(s *core.Store, x []core.Var) {
		channel.Post(s, channel.List{Vars: x}, channel.List{Vars: x}, false)
	}
	equal, unequal := slices.Repeat([][2]int64{{0, 2}}, 6), slices.Repeat([][2]int64{{0, 3}}, 7)
	for name, e := range map[string]harness.Example{
		"a lost position": {Ranges: equal, Post: twoLists, After: "x1 ≠ 1, x0 ≠ 0", Why: "x4 ≠ 1", Want: "x1 ≠ 1"},
		"a position that is needed": {
			Ranges: unequal, Post: twoLists, After: "x1 ≠ 1, x0 ≤ 2, x1 ≤ 2, x2 ≤ 2", Why: "x4 ≠ 1", Want: "x0 ≤ 2, x1 ≠ 1, x1 ≤ 2, x2 ≤ 2",
		},
		"a position left without a mate": {
			Ranges: slices.Repeat([][2]int64{{0, 4}}, 5), Post: oneList, After: "x1 ≠ 1, x1 ≤ 2", Why: "x0 ≠ 2",
			Want: "x1 ≠ 1, x1 ≠ 3, x1 ≤ 3",
		},
	} {
		t.Run(name, e.Check)
	}
}
