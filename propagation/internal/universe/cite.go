package universe

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
)

// Len returns the number of terms.
func (u *Universe) Len() int32 { return int32(len(u.terms)) }

// Term returns the variable and the offset of term i.
func (u *Universe) Term(i int32) (x core.Var, offset int64) { return u.terms[i].x, u.terms[i].offset }

// Find returns the first term of a variable, or -1.
func (u *Universe) Find(x core.Var) int32 {
	return int32(slices.IndexFunc(u.terms, func(t term) bool { return t.x == x }))
}

// CiteWithin cites that term i has no value outside a set.
func (u *Universe) CiteWithin(s *core.Store, r *core.Reason, i int32, set []uint64) {
	r.ExcludesIndices(u.terms[i].x, u.Indices(s, i, set, ^uint64(0)))
}

// CiteOutside cites that term i has no value of a set.
func (u *Universe) CiteOutside(s *core.Store, r *core.Reason, i int32, set []uint64) {
	r.ExcludesIndices(u.terms[i].x, u.Indices(s, i, set, 0))
}

// Indices returns the indices of its variable that put term i in a set, or with flip the others.
// The result lasts until the next call.
func (u *Universe) Indices(s *core.Store, i int32, set []uint64, flip uint64) []uint64 {
	t := &u.terms[i]
	own, words := s.Layout(t.x), len(s.Bits(t.x))
	if len(u.indices) < words {
		u.indices = make([]uint64, words)
	}
	mask := u.indices[:words]
	switch {
	case u.aligned:
		mask[0] = set[0] >> (t.shift & 63)
	case own == u.Layout && t.offset == 0:
		copy(mask, set)
	default:
		clear(mask)
		for k, w := range set {
			for ; w != 0; w &= w - 1 {
				if a := own.IndexOf(u.Layout.ValueAt(k<<6+bits.TrailingZeros64(w)) - t.offset); a >= 0 {
					bitset.Add(mask, a)
				}
			}
		}
	}
	for k := range mask {
		mask[k] ^= flip
	}
	return mask
}
