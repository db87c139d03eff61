package frame

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

// Read writes the values of x + offset to a bitset by the indices of l. Bits past the layout may be set.
// The variable may be wide.
func Read(s *core.Store, x core.Var, offset int64, l *core.Layout, set []uint64) {
	own := s.Layout(x)
	if own == l && offset == 0 {
		for k, w := range s.Bits(x) {
			set[k] = w
		}
		return
	}
	if l.Dense() && (own == nil || own.Dense()) {
		base := l.ValueAt(0) - offset
		for k := range set {
			set[k] = s.Window(x, base+int64(k)<<6)
		}
		return
	}
	clear(set)
	if own == nil || s.Size(x) > l.Width() {
		for a := range l.Width() {
			if s.Contains(x, l.ValueAt(a)-offset) {
				Add(set, a)
			}
		}
		return
	}
	for k, w := range s.Bits(x) {
		for ; w != 0; w &= w - 1 {
			if a := l.IndexOf(own.ValueAt(k<<6+bits.TrailingZeros64(w)) + offset); a >= 0 {
				Add(set, a)
			}
		}
	}
}

// Mask returns the bitset of those of the values that l has.
func Mask(l *core.Layout, values []int64) []uint64 {
	set := make([]uint64, core.WordsFor(l.Width()))
	for _, v := range values {
		if v < l.ValueAt(0) || v > l.ValueAt(l.Width()-1) {
			continue
		}
		if a := l.IndexOf(v); a >= 0 {
			Add(set, a)
		}
	}
	return set
}

// Add sets bit a.
func Add(set []uint64, a int) { set[a>>6] |= 1 << uint(a&63) }

// Drop clears bit a.
func Drop(set []uint64, a int) { set[a>>6] &^= 1 << uint(a&63) }

// Has reports whether bit a is set.
func Has(set []uint64, a int) bool { return set[a>>6]>>uint(a&63)&1 != 0 }

// Count returns the number of bits set.
func Count(set []uint64) (count int) {
	for _, w := range set {
		count += bits.OnesCount64(w)
	}
	return count
}

// Or adds the bits of other to set.
func Or(set, other []uint64) {
	for k, w := range other[:len(set)] {
		set[k] |= w
	}
}

// FirstCommon returns the first bit that is set in both, or -1.
func FirstCommon(set, other []uint64) int {
	for k, w := range other[:len(set)] {
		if w &= set[k]; w != 0 {
			return k<<6 + bits.TrailingZeros64(w)
		}
	}
	return -1
}

// FirstOutside returns the first bit that is set in set and not in other, or -1.
func FirstOutside(set, other []uint64) int {
	for k, w := range other[:len(set)] {
		if w = set[k] &^ w; w != 0 {
			return k<<6 + bits.TrailingZeros64(w)
		}
	}
	return -1
}
