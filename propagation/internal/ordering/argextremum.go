package ordering

import "github.com/gosac/gosac/internal/core"

// argExtremum lets a position be the index if its variable, at its best, beats all others at their worst.
type argExtremum struct {
	mirror
	vars  []core.Var
	index core.Var
	// The value of the index for position i is start + i·step.
	start, step int64
	gap         int64 // by how much the chosen variable exceeds the earlier ones

	cited []uint64 // of the index, from the first explanation
}

// PostArgExtremum states that index, from start, is a position of the maximum or the minimum of the variables:
// the first such position if rank is negative, the last if it is positive. The index must not be wide.
// It enforces AC on the index, and bounds consistency on the list.
func PostArgExtremum(s *core.Store, vars []core.Var, maximum bool, rank int, index core.Var, start int64) {
	p := &argExtremum{mirror: mirror(!maximum), vars: vars, index: index, start: start, step: 1}
	if rank != 0 {
		p.gap = 1
	}
	if rank > 0 {
		p.vars, p.start, p.step = make([]core.Var, len(vars)), start+int64(len(vars)-1), -1
		for i, x := range vars {
			p.vars[len(vars)-1-i] = x
		}
	}
	s.Post(p, core.Spec{Kind: "argExtremum", Priority: core.Linear}, core.On(core.OnBounds, vars...), core.On(core.OnDomain, index))
}

// leader is the highest value offered so far, at the first position that offers it.
type leader struct {
	value int64
	at    int
}

func (l *leader) offer(value int64, at int) {
	if value > l.value {
		*l = leader{value, at}
	}
}

func (p *argExtremum) Propagate(s *core.Store) bool {
	end := p.start + int64(len(p.vars)-1)*p.step
	if len(p.vars) == 0 || !s.SetBounds(p.index, min(p.start, end), max(p.start, end)) {
		return false
	}
	floor, ceiling := leader{value: lowest}, leader{value: lowest}
	for i, x := range p.vars {
		lo, _ := p.bounds(s, x)
		floor.offer(lo, i)
	}
	for i, x := range p.vars {
		value := p.start + int64(i)*p.step
		if _, hi := p.bounds(s, x); !s.Contains(p.index, value) {
			continue
		} else if hi >= floor.value+p.margin(floor.at, i) {
			ceiling.offer(hi, i)
		} else if !s.Remove(p.index, value) {
			return false
		}
	}
	chosen := s.Fixed(p.index)
	for i, x := range p.vars {
		lo := int64(lowest)
		if i == ceiling.at && chosen {
			lo = floor.value + p.margin(floor.at, i)
		}
		if !p.setBounds(s, x, lo, ceiling.value-p.margin(i, ceiling.at)) {
			return false
		}
	}
	return true
}

// margin returns by how much the variable at position chosen must exceed the one at position i.
func (p *argExtremum) margin(i, chosen int) int64 {
	if i < chosen {
		return p.gap
	}
	return 0
}
