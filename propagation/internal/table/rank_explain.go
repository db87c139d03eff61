package table

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Explain cites an interval around x, and that no value in it has its position left.
func (p *rank) Explain(s *core.Store, r *core.Reason) bool {
	lo, hi := s.Bounds(p.x)
	first, _ := slices.BinarySearch(p.values, lo)
	end, _ := slices.BinarySearch(p.values, hi+1)
	if other := len(p.values); !s.HasIndex(p.position, other) { // the interval may then reach the positions left
		r.Lacks(p.position, int64(other))
		lo, hi = r.FreeBounds(p.x)
		for ; first > 0 && p.values[first-1] >= lo; first-- {
			if s.HasIndex(p.position, first-1) {
				lo = p.values[first-1] + 1
				break
			}
		}
		for ; end < other && p.values[end] <= hi; end++ {
			if s.HasIndex(p.position, end) {
				hi = p.values[end] - 1
				break
			}
		}
	}
	r.AtLeast(p.x, lo)
	r.AtMost(p.x, hi)
	r.Excludes(p.position, int64(first), int64(end-1))
	return true
}
