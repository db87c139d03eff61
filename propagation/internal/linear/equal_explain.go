package linear

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/logic"
)

// Explain cites that the two sides have no value in common or, if they must differ, their one value.
func (p *equal) Explain(s *core.Store, r *core.Reason) bool {
	switch demand := logic.CiteGuard(s, r, &p.guard); {
	case demand != logic.Enforce && demand != logic.Refute:
		return false
	case (demand == logic.Enforce) == p.negated:
		r.Bounds(p.x)
		r.Bounds(p.y)
		return s.Fixed(p.x) && s.Fixed(p.y) && s.Min(p.x) == s.Min(p.y)+p.offset
	default:
		return citeInHole(s, r, p.x, p.y, p.offset) || citeInHole(s, r, p.y, p.x, -p.offset) || p.citeDisjoint(s, r)
	}
}

// citeInHole deals with an x that is fixed within the bounds of y + offset, at a value that y has lost.
func citeInHole(s *core.Store, r *core.Reason, x, y core.Var, offset int64) bool {
	value := s.Min(x) - offset
	if !s.Fixed(x) || value < s.Min(y) || value > s.Max(y) || s.Contains(y, value) {
		return false
	}
	r.Bounds(x)
	r.Lacks(y, value)
	return true
}

// citeDisjoint covers the values that both sides have for free by ranges that one lacks, each as long as can be.
func (p *equal) citeDisjoint(s *core.Store, r *core.Reason) bool {
	loX, hiX := r.FreeBounds(p.x)
	loY, hiY := r.FreeBounds(p.y)
	end := min(hiX, hiY+p.offset) + 1
	for from := max(loX, loY+p.offset); from < end; s.AddWork(1) {
		nextX, nextY := min(s.Next(p.x, from-1), end), min(s.Next(p.y, from-p.offset-1)+p.offset, end)
		switch {
		case nextX > nextY:
			r.Excludes(p.x, from, nextX-1)
		case nextY > from:
			r.Excludes(p.y, from-p.offset, nextY-p.offset-1)
		default:
			return false
		}
		from = max(nextX, nextY)
	}
	return true
}

func (p *equal) ExplainPrecedence(s *core.Store, r *core.Reason, _, _ core.Var, _ int64) bool {
	logic.CiteGuard(s, r, &p.guard)
	return true
}
