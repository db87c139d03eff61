package arith

import "github.com/gosac/gosac/internal/core"

// box has the lower and the upper bound of each argument.
type box [2][2]int64

// Explain cites a box around the arguments, and that z has no value in its hull.
func (p *function) Explain(s *core.Store, r *core.Reason) bool {
	var b box
	for i, x := range p.args {
		b[i][0], b[i][1] = s.Bounds(x)
	}
	first := 0
	if r.Assumed(p.args[1]) {
		first = 1
	}
	if p.clears(s, b) {
		b = p.widen(s, r, b, first)
	}
	lo, hi := p.over(b)
	if s.Next(p.z, max(lo, s.Min(p.z))-1) > min(hi, s.Max(p.z)) {
		r.Excludes(p.z, lo, hi)
	} else if !p.citeSlices(s, r, b, first) && !p.citeSlices(s, r, b, 1-first) {
		return false
	}
	for i, x := range p.args {
		if lo, hi := s.Bounds(x); b[i] == [2]int64{lo, hi} {
			r.Bounds(x)
		} else {
			r.AtLeast(x, b[i][0])
			r.AtMost(x, b[i][1])
		}
	}
	return true
}

func (p *function) over(b box) (lo, hi int64) { return p.hull(b[0][0], b[0][1], b[1][0], b[1][1]) }

// clears reports whether the hull of a box is beyond a bound of z.
func (p *function) clears(s *core.Store, b box) bool {
	s.AddWork(1)
	lo, hi := p.over(b)
	return hi < s.Min(p.z) || lo > s.Max(p.z)
}

// widen grows a box that clears z. It frees the sides that it can, then moves the others by steps that double.
func (p *function) widen(s *core.Store, r *core.Reason, b box, first int) box {
	var free box
	for i, x := range p.args {
		free[i][0], free[i][1] = r.FreeBounds(x)
	}
	move := func(i, side int, to int64) bool {
		wider := b
		if wider[i][side] = to; wider == b || !p.clears(s, wider) {
			return false
		}
		b = wider
		return true
	}
	for _, i := range [...]int{first, 1 - first} {
		move(i, 0, free[i][0])
		move(i, 1, free[i][1])
	}
	for i := range b {
		for step := int64(1); move(i, 0, max(b[i][0]-step, free[i][0])); {
			step *= 2
		}
		for step := int64(1); move(i, 1, min(b[i][1]+step, free[i][1])); {
			step *= 2
		}
	}
	return b
}

// citeSlices cites the bounds of z that each slice of the box along argument i clears, as they did in shave.
func (p *function) citeSlices(s *core.Store, r *core.Reason, b box, i int) bool {
	least, most := r.FreeBounds(p.z)
	for from, to, step := b[i][0], b[i][1], int64(0); from <= to; s.AddWork(1) {
		b[i] = [2]int64{from, from + min(step, to-from)}
		switch lo, hi := p.over(b); {
		case s.Stopped():
			return false
		case hi < s.Min(p.z):
			least = max(least, hi+1)
		case lo > s.Max(p.z):
			most = min(most, lo-1)
		case step == 0:
			return false
		default:
			step /= 2
			continue
		}
		from, step = b[i][1]+1, 2*min(step, core.MaxMagnitude)+1
	}
	r.AtLeast(p.z, least)
	r.AtMost(p.z, most)
	return true
}
