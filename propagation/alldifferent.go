package propagation

import (
	"slices"

	"github.com/gosac/gosac/propagation/internal/alldiff"
)

// AllDifferent states that no two terms vars[i] + offsets[i] share a value outside except. Nil offsets are all 0;
// every value of a term's layout must be within MaxMagnitude. It enforces AC, or bounds consistency on wide variables.
// The last argument has no effect.
func (b *Builder) AllDifferent(vars []Var, offsets, except []int64, _ bool) {
	alldiff.Post(b.store, vars, offsets, slices.Clone(except))
}

// AllDifferentLists states that no two lists, all of one length, share a tuple outside except.
// It enforces AC on each pair of lists.
func (b *Builder) AllDifferentLists(lists [][]Var, except [][]int64) {
	alldiff.PostLists(b.store, lists, except)
}
