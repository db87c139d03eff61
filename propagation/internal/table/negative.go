package table

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

// negative is Compact-Table over distinct conflicts without stars (Verhaeghe et al., AAAI 2017):
// a value goes when it has as many live conflicts as the other domains have tuples.
type negative struct{ liveSet }

func (p *negative) Propagate(s *core.Store) bool {
	if !p.anyCanBeCovered(s, p.tuples) {
		return true
	}
	order, _ := p.update(s)
	if len(order) == 0 {
		return s.Retire()
	}
	live := s.Cells(p.live, p.words)
	conflicts := countCommon(live, live, order)
	if !p.anyCanBeCovered(s, conflicts) {
		return true
	}
	// The counts go by the sizes that update saw. A value without support is in no support
	// of another, so one pass is enough.
	product := 1
	for _, c := range p.columns {
		product *= s.Size(c.x)
	}
	for i, c := range p.columns {
		others := product / s.Size(c.x)
		if others > conflicts {
			continue
		}
		for w, word := range s.Bits(c.x) {
			for ; word != 0; word &= word - 1 {
				a := w<<6 + bits.TrailingZeros64(word)
				if countCommon(p.row(int(p.first[i])+a), live, order) == others && !s.RemoveIndex(c.x, a) {
					return false
				}
			}
		}
	}
	return true
}

// anyCanBeCovered reports whether so many conflicts could fill the product of all domains but the largest.
func (p *negative) anyCanBeCovered(s *core.Store, conflicts int) bool {
	product, largest := 1, 1
	for _, c := range p.columns {
		size := s.Size(c.x)
		product *= min(size, largest)
		largest = max(size, largest)
		if product > conflicts {
			return false
		}
	}
	return true
}

func countCommon(a, b []uint64, order []int32) int {
	count := 0
	for _, w := range order {
		count += bits.OnesCount64(a[w] & b[w])
	}
	return count
}
