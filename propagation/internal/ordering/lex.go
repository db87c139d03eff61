// Package ordering propagates constraints that rest on the order of values or of positions.
package ordering

import "github.com/gosac/gosac/internal/core"

type lex struct {
	xs, ys []core.Var
	strict bool
	first  core.Cell // before it, the lists are fixed and equal
}

// PostLex enforces AC on xs ≤ ys in lexicographic order, or with strict on xs < ys. The lists have one length.
func PostLex(s *core.Store, xs, ys []core.Var, strict bool) {
	s.Post(&lex{xs, ys, strict, s.NewInt(0)}, core.Spec{Kind: "lex", Priority: core.Cheap, Idempotent: true, Cost: 4},
		core.On(core.OnMin, xs...), core.On(core.OnMax, ys...))
}

// Only the first position that is not settled can lose values.
func (p *lex) Propagate(s *core.Store) bool {
	for i := int(s.Int(p.first)); i < len(p.xs); i++ {
		x, y := p.xs[i], p.ys[i]
		var gap int64
		if s.Min(x) < s.Max(y) && !p.allowsTie(s, i+1) {
			gap = 1
		}
		if !s.SetMax(x, s.Max(y)-gap) || !s.SetMin(y, s.Min(x)+gap) {
			return false
		}
		if s.Max(x) < s.Min(y) {
			return s.Retire()
		}
		if s.Min(x) < s.Max(y) {
			s.SetInt(p.first, int64(i))
			return true
		}
	}
	return !p.strict && s.Retire()
}

// allowsTie reports whether the lists can be in order if they are equal before position i.
func (p *lex) allowsTie(s *core.Store, i int) bool {
	for ; i < len(p.xs); i++ {
		if lo, hi := s.Min(p.xs[i]), s.Max(p.ys[i]); lo != hi {
			return lo < hi
		}
	}
	return !p.strict
}
