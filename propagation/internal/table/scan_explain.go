package table

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
)

// Explain cites, for each tuple of the free domains that nothing cited rules out yet, its best lost value.
func (p *scan) Explain(s *core.Store, r *core.Reason) bool {
	if p.suspects.free == nil {
		p.suspects = newSuspects(s, p.vars)
	}
	list, cited := p.suspects.find(s, r, p.vars), p.supported
	for _, set := range cited {
		clear(set)
	}
	for k := range p.count() {
		tuple := p.tuple(k)
		if p.ruledOut(tuple, cited) {
			continue
		}
		best := slices.IndexFunc(list, func(c suspect) bool {
			return tuple[c.column] != Star && !s.HasIndex(c.x, int(tuple[c.column]))
		})
		if best < 0 {
			return false
		}
		i := list[best].column
		bitset.Add(cited[i], int(tuple[i]))
	}
	for _, c := range list {
		r.ExcludesIndices(c.x, cited[c.column])
	}
	return true
}

func (p *scan) ruledOut(tuple []int32, cited [][]uint64) bool {
	for i, a := range tuple {
		if a != Star && (!bitset.Has(p.suspects.free[i], int(a)) || bitset.Has(cited[i], int(a))) {
			return true
		}
	}
	return false
}
