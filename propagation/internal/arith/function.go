// Package arith propagates z = f(x, y) on the bounds of the three variables.
package arith

import "github.com/gosac/gosac/internal/core"

// Hull bounds a function over a box. It is exact on a single point, and never wider on a smaller box.
type Hull func(xMin, xMax, yMin, yMax int64) (lo, hi int64)

type function struct {
	args [2]core.Var
	z    core.Var
	hull Hull
	kind string
}

// PostFunction keeps z within the hull of x and y, and drops each bound of x or y whose own hull misses z.
// A kind of "mul", "div", "mod", "pow" or "abs" must be that operator.
func PostFunction(s *core.Store, kind string, hull Hull, x, y, z core.Var) {
	spec := core.Spec{Kind: kind, Priority: core.Linear, Cost: 8}
	s.Post(&function{[2]core.Var{x, y}, z, hull, kind}, spec, core.On(core.OnBounds, x, y, z))
}

func (p *function) Propagate(s *core.Store) bool {
	x, y := p.args[0], p.args[1]
	lo, hi := p.hull(s.Min(x), s.Max(x), s.Min(y), s.Max(y))
	if !s.SetBounds(p.z, lo, hi) {
		return false
	}
	if lo == s.Min(p.z) && hi == s.Max(p.z) {
		return true // every part of the box meets z
	}
	for i, arg := range p.args {
		if !s.Fixed(arg) && (!p.shave(s, i, 1) || !p.shave(s, i, -1)) {
			return false
		}
	}
	return true
}

// shave moves a bound of an argument inward, by steps that double while they miss z and halve when they do not.
func (p *function) shave(s *core.Store, i int, direction int64) bool {
	x := p.args[i]
	near, far := s.Bounds(x)
	if direction < 0 {
		near, far = far, near
	}
	for step := int64(0); !s.Stopped(); s.AddWork(1) {
		end := near + direction*min(step, direction*(far-near))
		switch {
		case !p.misses(s, i, min(near, end), max(near, end)):
			if step == 0 {
				return s.SetBounds(x, min(near, far), max(near, far))
			}
			step /= 2
		case end == far:
			return false
		default:
			near, step = end+direction, 2*min(step, core.MaxMagnitude)+1
		}
	}
	return true
}

// misses reports whether z is out of reach while argument i is within lo..hi.
func (p *function) misses(s *core.Store, i int, lo, hi int64) bool {
	otherLo, otherHi := s.Bounds(p.args[1-i])
	if i == 0 {
		lo, hi = p.hull(lo, hi, otherLo, otherHi)
	} else {
		lo, hi = p.hull(otherLo, otherHi, lo, hi)
	}
	return hi < s.Min(p.z) || lo > s.Max(p.z)
}
