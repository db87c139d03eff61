package logic

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

// Cite cites that an atom is true, or false, which it must be.
// Like Since and CiteGuard it is no method, as package propagation exports the type.
func Cite(s *core.Store, r *core.Reason, a *Atom, truth bool) {
	mask, gone := a.mask, a.side
	if truth {
		mask, gone = ^mask, gone^1
	}
	switch {
	case a.sides == nil:
		if lost := mask & r.RootBits(a.x)[0]; lost&(lost-1) != 0 {
			r.ExcludesWord(a.x, lost)
		} else if lost != 0 {
			r.Lacks(a.x, s.Layout(a.x).ValueAt(bits.TrailingZeros64(lost)))
		}
	case a.single && gone == 1:
		r.Bounds(a.x)
	default:
		citeGone(s, r, a.x, a.sides[gone&1])
	}
}

// citeGone cites that x has no value in a set. All the intervals beyond a bound make one fact.
func citeGone(s *core.Store, r *core.Reason, x core.Var, set []Interval) {
	lo, hi := s.Bounds(x)
	for len(set) > 0 {
		n := max(1, len(set)-len(from(set, lo)))
		if set[0].Min > hi {
			n = len(set)
		}
		r.Excludes(x, set[0].Min, set[n-1].Max)
		set = set[n:]
	}
}

// Since estimates the position from which an atom has been true, or false. It is exact if that took one value.
func Since(s *core.Store, r *core.Reason, a *Atom, truth bool) core.Position {
	mask := a.mask
	if truth {
		mask = ^mask
	}
	since := func(relation core.Relation, value int64) core.Position {
		return r.Since(core.Predicate{X: a.x, Relation: relation, Value: value})
	}
	switch {
	case r.Assumed(a.x):
		return 0
	case a.sides == nil:
		if lost := mask & r.RootBits(a.x)[0]; lost == 0 {
			return 0
		} else if lost&(lost-1) == 0 {
			return since(core.NotEqual, s.Layout(a.x).ValueAt(bits.TrailingZeros64(lost)))
		}
	case a.single && truth == (a.side == 1) && !s.Wide(a.x):
		return since(core.NotEqual, int64(a.mask))
	}
	return max(since(core.AtLeast, s.Min(a.x)), since(core.AtMost, s.Max(a.x)))
}

// CiteGuard returns the demand of a guard, and cites its atom if that is Enforce or Refute.
func CiteGuard(s *core.Store, r *core.Reason, g *Guard) Demand {
	demand := g.Demand(s)
	if g.present && demand <= Refute {
		Cite(s, r, &g.atom, demand == Enforce)
	}
	return demand
}

// Explain cites that all the atoms are false or, against a clause that must not hold, the earliest true one.
func (p *clause) Explain(s *core.Store, r *core.Reason) bool {
	switch CiteGuard(s, r, &p.guard) {
	case Enforce:
		for i := range p.atoms {
			if p.atoms[i].Possible(s) {
				return false
			}
			Cite(s, r, &p.atoms[i], false)
		}
		return true
	case Refute:
		var earliest *Atom
		var first core.Position
		for i := range p.atoms {
			if l := &p.atoms[i]; l.Certain(s) {
				if since := Since(s, r, l, true); earliest == nil || since < first {
					earliest, first = l, since
				}
			}
		}
		if earliest != nil {
			Cite(s, r, earliest, true)
		}
		return earliest != nil
	default:
		return false
	}
}

// Explain cites the truth of every atom.
func (p *parity) Explain(s *core.Store, r *core.Reason) bool {
	lacking := p.odd
	for i := range p.atoms {
		l := &p.atoms[i]
		truth := l.Certain(s)
		if !truth && l.Possible(s) {
			return false
		}
		Cite(s, r, l, truth)
		lacking = lacking != truth
	}
	return lacking
}
