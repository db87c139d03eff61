package channel

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/sparseset"
)

type onlyOne struct {
	List
	index core.Var
	open  sparseset.Set // the positions that the index can take
}

// PostValue enforces AC on the constraint that index, which is not wide, is the position of the only 1 in a list.
func PostValue(s *core.Store, list List, index core.Var) {
	s.Post(&onlyOne{list, index, sparseset.New(s, len(list.Vars))}, core.Spec{Kind: "channel value", Priority: core.Linear, Idempotent: true},
		core.On(core.OnDomain, list.Vars...), core.On(core.OnDomain, index))
}

func (p *onlyOne) Propagate(s *core.Store) bool {
	if !s.SetBounds(p.index, p.Start, p.Start+int64(len(p.Vars)-1)) {
		return false
	}
	open := p.open.Load(s)
	for k := 0; k < len(open); {
		x, position := p.Vars[open[k]], p.Start+int64(open[k])
		switch {
		case !s.Contains(x, 1) || !s.Contains(p.index, position):
			if !s.Remove(x, 1) || !s.Remove(p.index, position) {
				return false
			}
			open = sparseset.Remove(open, k)
		case s.Fixed(x) && !s.Fixed(p.index):
			s.Assign(p.index, position)
			k = 0
		default:
			k++
		}
	}
	p.open.Store(s, open)
	return len(open) > 1 || s.Assign(p.Vars[open[0]], 1) && s.Assign(p.index, p.Start+int64(open[0])) && s.Retire()
}
