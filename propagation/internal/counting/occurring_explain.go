package counting

import "github.com/gosac/gosac/internal/core"

// Explain cites that the value must occur, and that no variable has any that it can take.
func (p *occurring) Explain(s *core.Store, r *core.Reason) bool {
	r.AtLeast(p.least, 1)
	r.Domain(p.value)
	for lo := s.Min(p.value); lo <= s.Max(p.value); {
		hi := lo
		for s.Contains(p.value, hi+1) {
			hi++
		}
		for _, x := range p.vars {
			if s.Next(x, lo-1) <= hi {
				return false
			}
			r.Excludes(x, lo, hi)
		}
		lo = s.Next(p.value, hi)
	}
	return true
}
