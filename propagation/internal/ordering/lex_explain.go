package ordering

import "github.com/gosac/gosac/internal/core"

// Explain cites x ≥ y at each position up to the first with x > y. It need not say that they are equal.
func (p *lex) Explain(s *core.Store, r *core.Reason) bool {
	for i, x := range p.xs {
		y, t := p.ys[i], s.Min(x)
		if t < s.Max(y) {
			return false
		}
		if t > s.Max(y) {
			t = mirror(false).threshold(s, r, y, x)
			r.AtLeast(x, t)
			r.AtMost(y, t-1)
			return true
		}
		r.AtLeast(x, t)
		r.AtMost(y, t)
	}
	return p.strict
}
