package circuit

import (
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

func TestReasons(t *testing.T) {
	nodes, circuit := slices.Repeat([][2]int64{{0, 5}}, 6), func(s *core.Store, next []core.Var) { post(s, next, 0) }
	for name, e := range map[string]harness.Example{
		"a subtour and the earliest witness": {
			Ranges: nodes, Post: circuit, After: "x4 ≠ 4, x3 ≠ 3, x0 = 1, x1 = 2", Why: "x2 ≠ 0", Want: "x0 = 1, x1 = 2, x4 ≠ 4",
		},
		"a set that no arc leaves": {
			Ranges: nodes, Post: circuit, After: "x1 ≠ 1, x0 ≤ 2, x1 ≤ 2, x2 ≤ 2", Why: "x4 ≠ 5", Want: "x0 ≤ 2, x1 ≠ 1, x1 ≤ 2, x2 ≤ 2",
		},
	} {
		t.Run(name, e.Check)
	}
}
