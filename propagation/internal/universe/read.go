package universe

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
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
				bitset.Add(set, a)
			}
		}
		return
	}
	for k, w := range s.Bits(x) {
		for ; w != 0; w &= w - 1 {
			if a := l.IndexOf(own.ValueAt(k<<6+bits.TrailingZeros64(w)) + offset); a >= 0 {
				bitset.Add(set, a)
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
			bitset.Add(set, a)
		}
	}
	return set
}
