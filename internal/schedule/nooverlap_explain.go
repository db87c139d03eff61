package schedule

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Explain cites that in no dimension does either box end before the other starts.
func (p *pair) Explain(s *core.Store, r *core.Reason) bool {
	if !p.collide(s) {
		return false
	}
	for d, a := range p.a {
		b := p.b[d]
		citeTooLate(s, r, a, s.Min(a.Length), b.Origin)
		citeTooLate(s, r, b, s.Min(b.Length), a.Origin)
		if p.zeroIgnored {
			r.Lacks(a.Length, 0)
			r.Lacks(b.Length, 0)
		}
	}
	return true
}

func (p *pair) collide(s *core.Store) bool {
	for d, a := range p.a {
		if b := p.b[d]; mayPrecede(s, a, b) || mayPrecede(s, b, a) ||
			p.zeroIgnored && (s.Contains(a.Length, 0) || s.Contains(b.Length, 0)) {
			return false
		}
	}
	return true
}

// Explain looks for a collision of a box of the target, or of the one that was being placed at the last failure.
func (p *allPairs) Explain(s *core.Store, r *core.Reason) bool {
	x := r.Target()
	if x < 0 || !r.Assumed(x) {
		return p.explainBox(s, r, p.failed)
	}
	for i, box := range p.boxes {
		if slices.ContainsFunc(box, func(t Span) bool { return t.Origin == x || t.Length == x }) && p.explainBox(s, r, i) {
			return true
		}
	}
	return false
}

func (p *allPairs) explainBox(s *core.Store, r *core.Reason, i int) bool {
	for j, b := range p.boxes {
		if j != i && (&pair{p.boxes[i], b, p.zeroIgnored}).Explain(s, r) {
			return true
		}
	}
	return false
}
