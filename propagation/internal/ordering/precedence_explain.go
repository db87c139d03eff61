package ordering

import "github.com/gosac/gosac/internal/core"

// Explain finds the first variable that is too far along the chain, or else the end of a list that does not
// cover it, and cites why too few values can have occurred by then.
func (p *precedence) Explain(s *core.Store, r *core.Reason) bool {
	most, all := int32(0), int32(len(p.values))
	for i, x := range p.vars {
		if p.most[i] = most; s.Contains(x, p.values[most]) {
			if most++; most == all {
				return false
			}
		} else if least := p.leastRank(s, x, most); least > most {
			p.citeAtMost(r, i, p.citeRank(r, x, most+1, least)-1)
			return true
		}
	}
	p.citeAtMost(r, len(p.vars), all-1)
	return p.covered
}

// leastRank returns the least rank in x, or any that is at most enough.
func (p *precedence) leastRank(s *core.Store, x core.Var, enough int32) int32 {
	least := int32(len(p.values))
	for v := s.Min(x); v <= s.Max(x) && least > enough; v = s.Next(x, v) {
		least = min(least, p.rank(v))
	}
	return least
}

// citeRank cites that x, whose least rank is given, has at least some rank from need up, and returns that one.
func (p *precedence) citeRank(r *core.Reason, x core.Var, need, least int32) int32 {
	if !p.run {
		r.Domain(x)
		return least
	}
	free, _ := r.FreeBounds(x)
	need = max(need, p.rank(free))
	r.AtLeast(x, p.values[need])
	r.AtMost(x, p.values[len(p.values)-1])
	return need
}

// citeAtMost cites why at most limit values occur before a position. A variable adds one at most,
// so the slack spares as many variables as it counts.
func (p *precedence) citeAtMost(r *core.Reason, end int, limit int32) {
	for i := end - 1; i >= 0; i-- {
		x, next := p.vars[i], p.values[limit]
		if lo, hi := r.FreeBounds(x); p.most[i] == limit {
			r.Lacks(x, next)
		} else if lo <= next && next <= hi {
			limit--
		}
	}
}
