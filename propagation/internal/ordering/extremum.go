package ordering

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/sparseset"
)

// mirror negates all values when it is set, which turns a minimum into a maximum.
type mirror bool

func (m mirror) bounds(s *core.Store, x core.Var) (lo, hi int64) {
	if lo, hi = s.Bounds(x); m {
		return -hi, -lo
	}
	return lo, hi
}

func (m mirror) setBounds(s *core.Store, x core.Var, lo, hi int64) bool {
	if m {
		lo, hi = -hi, -lo
	}
	return s.SetBounds(x, lo, hi)
}

const lowest = -core.MaxMagnitude - 1

type extremum struct {
	mirror
	vars   []core.Var
	result core.Var
	open   sparseset.Set // the variables that can reach the result
}

// PostExtremum enforces bounds consistency on result = max(vars), or on result = min(vars).
func PostExtremum(s *core.Store, vars []core.Var, maximum bool, result core.Var) {
	p := &extremum{mirror(!maximum), vars, result, sparseset.New(s, len(vars))}
	priority := core.Linear
	if len(vars) <= 4 {
		priority = core.Cheap
	}
	s.Post(p, core.Spec{Kind: "extremum", Priority: priority, Idempotent: true},
		core.On(core.OnBounds, vars...), core.On(core.OnBounds, result))
}

func (p *extremum) Propagate(s *core.Store) bool {
	open := p.open.Load(s)
	for again := true; again && !s.Stopped(); {
		floor, ceiling := p.bounds(s, p.result)
		least, most, leader := int64(lowest), int64(lowest), p.result
		for k := len(open) - 1; k >= 0; k-- {
			x := p.vars[open[k]]
			lo, hi := p.bounds(s, x)
			if hi > ceiling {
				if !p.setBounds(s, x, lo, ceiling) {
					return false
				}
				_, hi = p.bounds(s, x)
			}
			if hi < floor {
				open = sparseset.Remove(open, k)
				continue
			}
			if most = max(most, hi); lo > least {
				least, leader = lo, x
			}
		}
		if !bool(p.mirror) && !s.SetMinAfter(p.result, leader, 0) { // for the sake of cycles
			return false
		}
		if len(open) == 0 || !p.setBounds(s, p.result, least, most) {
			return false
		}
		lo, hi := p.bounds(s, p.result)
		if again = lo > floor || hi < most; len(open) == 1 && least < lo {
			if again = true; !p.setBounds(s, p.vars[open[0]], lo, hi) {
				return false
			}
		}
		if least == most {
			return s.Retire()
		}
	}
	p.open.Store(s, open)
	return true
}
