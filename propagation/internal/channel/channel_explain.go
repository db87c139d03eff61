package channel

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Explain cites a variable that points at the target in vain, or the positions that do not point back at it.
func (p *pairs) Explain(s *core.Store, r *core.Reason) bool {
	if r.Target() < 0 {
		return false
	}
	// A removal has the weaker reason: one value lost, rather than one taken.
	if lo, hi := r.FreeBounds(r.Target()); lo == hi && p.explainUnanswered(s, r) {
		return true
	}
	return p.explainChosen(s, r) || p.explainUnanswered(s, r)
}

func (p *pairs) explainChosen(s *core.Store, r *core.Reason) bool {
	y := r.Target()
	for k := range p.sides {
		d := &p.sides[k]
		j := slices.Index(d.to.Vars, y)
		if j < 0 || !d.choices {
			continue
		}
		for i, x := range d.Vars {
			if s.Fixed(x) && s.Min(x) == d.to.Start+int64(j) && !s.Contains(y, d.Start+int64(i)) {
				r.Bounds(x)
				r.Lacks(y, d.Start+int64(i))
				return true
			}
		}
	}
	return false
}

func (p *pairs) explainUnanswered(s *core.Store, r *core.Reason) bool {
	for k := range p.sides {
		d := &p.sides[k]
		if i := slices.Index(d.Vars, r.Target()); i >= 0 && d.choices && d.to.explainNoneHas(s, r, d.Vars[i], d.Start+int64(i)) {
			return true
		}
	}
	return false
}

// last returns the last position.
func (l List) last() int64 { return l.Start + int64(len(l.Vars)) - 1 }

// noneHas reports whether all the variables that index can point at lack a value.
func (l List) noneHas(s *core.Store, index core.Var, value int64) bool {
	for v := s.Next(index, l.Start-1); v <= l.last(); v = s.Next(index, v) {
		if s.Contains(l.Vars[v-l.Start], value) {
			return false
		}
	}
	return true
}

// explainNoneHas cites the facts behind noneHas, if it holds.
func (l List) explainNoneHas(s *core.Store, r *core.Reason, index core.Var, value int64) bool {
	if !l.noneHas(s, index, value) {
		return false
	}
	r.Domain(index)
	for v := s.Next(index, l.Start-1); v <= l.last(); v = s.Next(index, v) {
		r.Lacks(l.Vars[v-l.Start], value)
	}
	return true
}

func (p *pointsBack) Barred(s *core.Store, y core.Var) (value int64, ok bool) {
	j := slices.Index(p.other.Vars, y)
	value = p.other.Start + int64(j)
	return value, j >= 0 && p.list.noneHas(s, y, value)
}

func (p *pointsBack) ExplainBarred(s *core.Store, r *core.Reason, value int64, i int) {
	y, position := p.other.Vars[value-p.other.Start], p.list.Start+int64(i)
	if lo, hi := r.FreeBounds(y); lo <= position && position <= hi {
		citeUnpaired(s, r, p.list.Vars[i], value, y, position)
	}
}

// citeUnpaired cites that x lacks a or, if that loss has yet to be passed on, that y lacks b.
func citeUnpaired(s *core.Store, r *core.Reason, x core.Var, a int64, y core.Var, b int64) {
	if s.Contains(x, a) {
		x, a = y, b
	}
	r.Lacks(x, a)
}
