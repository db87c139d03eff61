package ordering

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
)

// Explain cites a variable that beats all those that the index can choose, and that the index has lost
// the positions that it might not beat.
func (p *argExtremum) Explain(s *core.Store, r *core.Reason) bool {
	if p.cited == nil {
		p.cited = make([]uint64, len(s.Bits(p.index)))
	}
	floor := leader{value: lowest}
	for i, x := range p.vars {
		lo, _ := p.bounds(s, x)
		floor.offer(lo, i)
	}
	t, _ := p.freeBounds(r, p.vars[floor.at])
	for i, x := range p.vars {
		if margin := p.margin(floor.at, i); s.Contains(p.index, p.start+int64(i)*p.step) {
			t = max(t, p.ceiling(s, r, x, floor.value+margin-1)+1-margin)
		}
	}
	if t > floor.value {
		return false
	}
	p.atLeast(r, p.vars[floor.at], t)
	clear(p.cited)
	for i, x := range p.vars {
		value, beaten := p.start+int64(i)*p.step, t+p.margin(floor.at, i)-1
		if s.Contains(p.index, value) {
			p.atMost(r, x, beaten)
		} else if _, free := p.freeBounds(r, x); free > beaten {
			if a := s.Layout(p.index).IndexOf(value); a >= 0 {
				bitset.Add(p.cited, a)
			}
		}
	}
	r.ExcludesIndices(p.index, p.cited)
	return true
}
