package universe

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
)

// Keep reduces x, which is not wide, to the values of a bitset by the indices of l.
func Keep(s *core.Store, x core.Var, l *core.Layout, set []uint64) bool {
	own := s.Layout(x)
	switch {
	case own == l:
		return s.Keep(x, set)
	case len(set) == 1 && l.Dense():
		return s.KeepWindow(x, l.ValueAt(0), set[0])
	}
	for k, w := range s.Bits(x) {
		for ; w != 0; w &= w - 1 {
			a := k<<6 + bits.TrailingZeros64(w)
			if b := l.IndexOf(own.ValueAt(a)); (b < 0 || !bitset.Has(set, b)) && !s.RemoveIndex(x, a) {
				return false
			}
		}
	}
	return true
}
