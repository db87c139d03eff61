package table

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// rank lets a wide variable into constraints over indices.
type rank struct {
	x, position core.Var
	values      []int64
}

// PostRank makes position the place of the wide variable x among increasing values, or len(values) if
// it is none of them. The layout of position is 0..len(values).
func PostRank(s *core.Store, x core.Var, values []int64, position core.Var) {
	s.Post(&rank{x, position, values}, core.Spec{Kind: "table", Priority: core.Cheap, Idempotent: true},
		core.On(core.OnBounds, x), core.On(core.OnDomain, position))
}

func (p *rank) Propagate(s *core.Store) bool {
	lo, hi := s.Bounds(p.x)
	first, _ := slices.BinarySearch(p.values, lo)
	end, _ := slices.BinarySearch(p.values, hi+1)
	other := len(p.values)
	if !s.SetMin(p.position, int64(first)) || !s.RemoveRange(p.position, int64(end), int64(other-1)) ||
		int64(end-first) > hi-lo && !s.RemoveIndex(p.position, other) {
		return false
	}
	if !s.HasIndex(p.position, other) {
		return s.SetBounds(p.x, p.values[s.Min(p.position)], p.values[s.Max(p.position)])
	}
	for ; first < end && p.values[first] == lo && !s.HasIndex(p.position, first); first++ {
		lo++
	}
	for ; first < end && p.values[end-1] == hi && !s.HasIndex(p.position, end-1); end-- {
		hi--
	}
	return s.SetBounds(p.x, lo, hi)
}
