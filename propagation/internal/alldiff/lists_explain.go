package alldiff

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Explain cites two lists that have the same tuple.
func (p *lists) Explain(s *core.Store, r *core.Reason) bool {
	for i, list := range p.lists {
		if slices.Contains(list, r.Target()) && p.explainClash(s, r, i) {
			return true
		}
	}
	return p.explainClash(s, r, int(p.clashed))
}

func (p *lists) explainClash(s *core.Store, r *core.Reason, i int) bool {
	list := p.lists[i]
	if freePosition(s, list) != noneFree || p.excepted(s, list) {
		return false
	}
	for j, other := range p.lists {
		if j != i && agree(s, list, other, noneFree) && freePosition(s, other) == noneFree {
			for k, x := range list {
				r.Bounds(x)
				r.Bounds(other[k])
			}
			return true
		}
	}
	return false
}
