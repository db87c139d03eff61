package linear

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/logic"
)

func (p *sum) form() form {
	if p.gains == nil {
		p.gains = make([]gain, 0, len(p.terms)+len(p.atoms))
	}
	return form{p.terms, p.atoms, p.gains}
}

// Explain cites the bounds that keep the sum out of lo..hi or, if it must avoid that range, within it.
func (p *sum) Explain(s *core.Store, r *core.Reason) bool {
	demand := logic.CiteGuard(s, r, &p.guard)
	if demand != logic.Enforce && demand != logic.Refute {
		return false
	}
	f, lo, hi := p.form(), p.lo-p.offset, p.hi-p.offset
	least, most := f.bounds(s)
	switch avoid := (demand == logic.Enforce) == p.outside; {
	case avoid && (least < lo || most > hi):
		return false
	case avoid && lo == hi:
		f.citeAllBut(s, r, -1)
	case avoid:
		f.citeBound(s, r, false, least-lo)
		f.citeBound(s, r, true, hi-most)
	case lo > hi:
	case least > hi:
		f.citeBound(s, r, false, least-hi-1)
	case most < lo:
		f.citeBound(s, r, true, lo-most-1)
	default:
		return f.citeGap(s, r, hi-least, most-lo)
	}
	return true
}

// citeGap looks for a term whose every value is more than up above its least, or more than down below its most.
func (f *form) citeGap(s *core.Store, r *core.Reason, up, down int64) bool {
	for i, t := range f.terms {
		rise, fall := up/t.step(), down/t.step()
		if t.coeff < 0 {
			rise, fall = fall, rise
		}
		lo, hi := s.Bounds(t.x)
		if first, last := hi-fall, lo+rise; max(rise, fall) < hi-lo && s.Next(t.x, first-1) > last {
			r.Excludes(t.x, first, last)
			f.citeAllBut(s, r, i)
			return true
		}
	}
	for i := range f.atoms {
		if l := &f.atoms[i]; l.weight > max(up, down) && l.Possible(s) && !l.Certain(s) {
			f.citeAllBut(s, r, -1)
			return true
		}
	}
	return false
}

// ExplainPrecedence cites the bounds of the other terms, under which y - x < gap would break the constraint.
func (p *sum) ExplainPrecedence(s *core.Store, r *core.Reason, x, y core.Var, gap int64) bool {
	i := slices.IndexFunc(p.terms, func(t term) bool { return t.x == y })
	coeff := p.terms[i].coeff
	j := slices.Index(p.terms, term{-coeff, x})
	if j < 0 {
		return false
	}
	var room [shortestTrailedSum]term
	all, others := p.form(), form{room[:0], p.atoms, p.gains}
	for k, t := range p.terms {
		if k != i && k != j {
			room[len(others.terms)] = t
			others.terms = room[:len(others.terms)+1]
		}
	}
	lo, hi, upper := p.lo-p.offset, p.hi-p.offset, coeff > 0
	if avoid := (logic.CiteGuard(s, r, &p.guard) == logic.Enforce) == p.outside; avoid {
		// The sum cannot pass the range on one side, so it must on the other.
		least, most := all.bounds(s)
		slack := hi - most
		if upper {
			slack = least - lo
		}
		if slack < 0 {
			return false
		}
		all.citeBound(s, r, !upper, slack)
		lo, hi = hi+1, lo-1
	}
	least, most := others.bounds(s)
	slack := least + coeff*(gap-1) - hi - 1
	if upper {
		slack = lo - most - coeff*(gap-1) - 1
	}
	if slack >= 0 {
		others.citeBound(s, r, upper, slack)
	}
	return slack >= 0
}
