package channel

import "github.com/gosac/gosac/internal/core"

// Explain cites a 1 at a position that the index lacks, or that none of its positions can have the 1.
func (p *onlyOne) Explain(s *core.Store, r *core.Reason) bool {
	if lo, hi := r.FreeBounds(p.index); lo == hi && p.explainNoneHas(s, r, p.index, 1) {
		return true
	}
	stray := none
	for i, x := range p.Vars {
		if s.Fixed(x) && s.Min(x) == 1 && !s.Contains(p.index, p.Start+int64(i)) && (stray == none || r.Assumed(x)) {
			stray = i
		}
	}
	if stray == none {
		return p.explainNoneHas(s, r, p.index, 1)
	}
	r.Bounds(p.Vars[stray])
	r.Lacks(p.index, p.Start+int64(stray))
	return true
}
