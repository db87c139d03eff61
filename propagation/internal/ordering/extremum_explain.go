package ordering

import "github.com/gosac/gosac/internal/core"

// Explain cites a variable above the result, or else that all are below it.
func (p *extremum) Explain(s *core.Store, r *core.Reason) bool {
	if p.citeOneAbove(s, r) {
		return true
	}
	floor, _ := p.bounds(s, p.result)
	most := int64(lowest)
	for _, x := range p.vars {
		most = max(most, p.ceiling(s, r, x, floor-1))
	}
	if most >= floor {
		return p.citeHoleInResult(s, r, most) || p.citeHolesInList(s, r)
	}
	free, _ := p.freeBounds(r, p.result)
	t := max(free, most+1)
	p.atLeast(r, p.result, t)
	for _, x := range p.vars {
		p.atMost(r, x, t-1)
	}
	return true
}

// citeOneAbove takes the variable that went above the result first.
func (p *extremum) citeOneAbove(s *core.Store, r *core.Reason) bool {
	_, ceiling := p.bounds(s, p.result)
	best, threshold, earliest := core.Var(-1), int64(0), s.Now()
	for _, x := range p.vars {
		if lo, _ := p.bounds(s, x); lo > ceiling {
			t := p.threshold(s, r, p.result, x)
			if since := p.since(r, x, t); since < earliest {
				best, threshold, earliest = x, t, since
			}
		}
	}
	if best >= 0 {
		p.atLeast(r, best, threshold)
		p.atMost(r, p.result, threshold-1)
	}
	return best >= 0
}

// citeHoleInResult applies when the result has no value within the bounds of the maximum.
func (p *extremum) citeHoleInResult(s *core.Store, r *core.Reason, most int64) bool {
	floor := leader{value: lowest}
	for i, x := range p.vars {
		lo, _ := p.bounds(s, x)
		floor.offer(lo, i)
	}
	if p.meets(s, p.result, floor.value, most) {
		return false
	}
	p.excludes(r, p.result, floor.value, most)
	p.atLeast(r, p.vars[floor.at], floor.value)
	for _, x := range p.vars {
		p.atMost(r, x, most)
	}
	return true
}

// citeHolesInList applies when no variable has a value within the bounds of the result.
func (p *extremum) citeHolesInList(s *core.Store, r *core.Reason) bool {
	lo, hi := p.bounds(s, p.result)
	for _, x := range p.vars {
		if p.meets(s, x, lo, hi) {
			return false
		}
		p.excludes(r, x, lo, hi)
	}
	r.Bounds(p.result)
	return true
}

// ExplainPrecedence cites nothing: no variable ever exceeds the maximum.
func (p *extremum) ExplainPrecedence(*core.Store, *core.Reason, core.Var, core.Var, int64) bool {
	return true
}
