package regular

import (
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

func TestACutCitesOnlyTheNeighbours(t *testing.T) {
	// No three 1 in a row: the state counts them.
	a := Automaton{States: 3, Finals: []int{0, 1, 2}, Transitions: []Transition{{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {0, 1, 1}, {1, 1, 2}}}
	harness.Example{
		Ranges: slices.Repeat([][2]int64{{0, 1}}, 8),
		Post: func(s *core.Store, x []core.Var) {
			Post(s, x, Unfold(s, a, slices.Repeat([]*core.Layout{s.Layout(x[0])}, len(x)), 100))
		},
		After: "x0 = 1, x1 = 0, x7 = 1, x3 = 1, x5 = 1", Why: "x4 ≤ 0", Want: "x3 ≥ 1, x5 ≥ 1",
	}.Check(t)
}
