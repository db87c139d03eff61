package arith

import "github.com/gosac/gosac/internal/core"

type product struct{ x, y, z core.Var }

// PostProduct enforces x × y = z on the bounds, for factors that are not negative and whose product cannot overflow.
func PostProduct(s *core.Store, x, y, z core.Var) {
	s.Post(&product{x, y, z}, core.Spec{Kind: "mul", Priority: core.Cheap}, core.On(core.OnBounds, x, y, z))
}

func (p *product) Propagate(s *core.Store) bool {
	return s.SetBounds(p.z, s.Min(p.x)*s.Min(p.y), s.Max(p.x)*s.Max(p.y)) && p.divide(s, p.x, p.y) && p.divide(s, p.y, p.x)
}

// divide bounds the factor x. It multiplies to find whether a division is needed.
func (p *product) divide(s *core.Store, x, y core.Var) bool {
	least, most := s.Bounds(p.z)
	lo, hi := s.Bounds(y)
	if s.Min(x)*hi < least && (hi == 0 || !s.SetMin(x, (least-1)/hi+1)) {
		return false
	}
	return s.Max(x)*lo <= most || s.SetMax(x, most/lo)
}
