package schedule

import "github.com/gosac/gosac/internal/core"

// order keeps two spans apart, and tells which comes first.
type order struct {
	a, b   Span
	aFirst core.Var
}

// PostOrder makes a precede b when the 0/1 variable aFirst is 1, and follow it otherwise.
// The lengths are positive, so that the origins decide aFirst.
func PostOrder(s *core.Store, a, b Span, aFirst core.Var) {
	s.Post(&order{a, b, aFirst}, core.Spec{Kind: "noOverlap", Priority: core.Cheap, Idempotent: true},
		core.On(core.OnBounds, open(s, a.Origin, b.Origin, aFirst)...), core.On(core.OnMin, open(s, a.Length, b.Length)...))
}

func (p *order) Propagate(s *core.Store) bool {
	a, b := p.a, p.b
	switch lo, hi := s.Bounds(p.aFirst); {
	case hi == 0:
		a, b = b, a
	case lo == 1:
	case !mayPrecede(s, a, b):
		s.Assign(p.aFirst, 0)
		a, b = b, a
	case !mayPrecede(s, b, a):
		s.Assign(p.aFirst, 1)
	default:
		return true
	}
	return precede(s, a, b) && (s.Max(a.Origin)+s.Max(a.Length) > s.Min(b.Origin) || s.Retire())
}
