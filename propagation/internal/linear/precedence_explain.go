package linear

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/logic"
)

// Explain cites x ≥ point and y < point + gap, at a point that makes one of them free, or else the later one weakest.
func (p *precedence) Explain(s *core.Store, r *core.Reason) bool {
	first, last := s.Max(p.y)-p.gap+1, s.Min(p.x)
	if first > last {
		return false
	}
	freeX, _ := r.FreeBounds(p.x)
	_, freeY := r.FreeBounds(p.y)
	point := last
	switch {
	case freeY-p.gap < last:
		point = freeY - p.gap + 1
	case freeX >= first:
		point = freeX
	case r.Since(core.Predicate{X: p.x, Relation: core.AtLeast, Value: last}) >
		r.Since(core.Predicate{X: p.y, Relation: core.AtMost, Value: s.Max(p.y)}):
		point = first
	}
	r.AtLeast(p.x, point)
	r.AtMost(p.y, point+p.gap-1)
	return true
}

func (p *precedence) ExplainPrecedence(*core.Store, *core.Reason, core.Var, core.Var, int64) bool {
	return true
}

func (p *guardedPrecedence) Explain(s *core.Store, r *core.Reason) bool {
	switch logic.CiteGuard(s, r, &p.guard) {
	case logic.Enforce:
		return p.precedence.Explain(s, r)
	case logic.Refute:
		opposite := p.opposite()
		return opposite.Explain(s, r)
	default:
		return false
	}
}

func (p *guardedPrecedence) ExplainPrecedence(s *core.Store, r *core.Reason, _, _ core.Var, _ int64) bool {
	logic.CiteGuard(s, r, &p.guard)
	return true
}
