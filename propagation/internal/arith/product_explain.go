package arith

import "github.com/gosac/gosac/internal/core"

// Explain cites the bounds that put the product above z, or below it, each as weak as the others allow.
func (p *product) Explain(s *core.Store, r *core.Reason) bool {
	x, y := p.x, p.y
	if r.Assumed(y) {
		x, y = y, x
	}
	least, most := s.Min(x)*s.Min(y), s.Max(x)*s.Max(y)
	loX, hiX := r.FreeBounds(x)
	loZ, hiZ := r.FreeBounds(p.z)
	switch {
	case least > s.Max(p.z) && s.Max(p.z) >= 0:
		if least <= hiZ {
			hiZ = s.Max(p.z)
		}
		a := max(hiZ/s.Min(y)+1, loX)
		b := hiZ/a + 1
		r.AtLeast(x, a)
		r.AtLeast(y, b)
		r.AtMost(p.z, a*b-1)
	case most < s.Min(p.z):
		if most >= loZ {
			loZ = s.Min(p.z)
		}
		_, hiY := r.FreeBounds(y)
		a := largestFactor(s.Max(y), loZ, hiX)
		b := largestFactor(a, loZ, hiY)
		r.AtMost(x, a)
		r.AtMost(y, b)
		r.AtLeast(p.z, a*b+1)
	case s.Next(p.z, least-1) > most:
		r.Bounds(x)
		r.Bounds(y)
		r.Excludes(p.z, least, most)
	default:
		return false
	}
	return true
}

// largestFactor returns the largest number, up to limit, whose product with another is below a positive bound.
func largestFactor(other, bound, limit int64) int64 {
	if other == 0 {
		return limit
	}
	return min((bound-1)/other, limit)
}
