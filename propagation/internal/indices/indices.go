// Package indices helps explainers that reason on the bitsets of variables that are not wide.
package indices

import (
	"sort"

	"github.com/gosac/gosac/internal/core"
)

// AddRange adds to a set the indices of the values from lo to hi.
func AddRange(set []uint64, l *core.Layout, lo, hi int64) {
	first, end := countBelow(l, lo), countBelow(l, hi+1)
	for ; first < end; first = first | 63 + 1 {
		last := min(end-1, first|63)
		set[first>>6] |= ^uint64(0) << uint(first&63) & (^uint64(0) >> uint(^last&63))
	}
}

func countBelow(l *core.Layout, value int64) int {
	if l.Dense() {
		return int(min(max(value-l.ValueAt(0), 0), int64(l.Width())))
	}
	return sort.Search(l.Width(), func(a int) bool { return l.ValueAt(a) >= value })
}

// Free returns the indices that x has if nothing is cited: those of the root, within what is assumed.
// Only the assumed variable uses the room. The caller must not change the result.
func Free(s *core.Store, r *core.Reason, x core.Var, room []uint64) []uint64 {
	root := r.RootBits(x)
	if !r.Assumed(x) {
		return root
	}
	free := room[:len(root)]
	clear(free)
	lo, hi := r.FreeBounds(x)
	AddRange(free, s.Layout(x), lo, hi)
	for k, w := range root {
		free[k] &= w
	}
	return free
}

// Exclude is r.ExcludesIndices. Where that cites the value of x, the mask grows to all the other indices,
// which are then excluded at no further cost, and Exclude returns true.
func Exclude(s *core.Store, r *core.Reason, x core.Var, mask []uint64) (grown bool) {
	if grown = s.Fixed(x) && !r.Assumed(x) && surrounds(mask, s.Bits(x)); grown {
		for k, w := range s.Bits(x) {
			mask[k] = ^w
		}
	}
	r.ExcludesIndices(x, mask)
	return grown
}

// surrounds reports whether a mask has bits on both sides of the only bit of a set.
func surrounds(mask, single []uint64) bool {
	var below, above uint64
	before := ^uint64(0)
	for k, w := range single {
		below |= mask[k] & before & (w - 1)
		above |= mask[k] &^ (before & (w - 1))
		if w != 0 {
			before = 0
		}
	}
	return below != 0 && above != 0
}
