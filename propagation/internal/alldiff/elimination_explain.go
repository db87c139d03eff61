package alldiff

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

// Explain cites two terms that have the same value.
func (p *elimination) Explain(s *core.Store, r *core.Reason) bool {
	for i, x := range p.vars {
		if x == r.Target() && p.explainClash(s, r, int32(i)) {
			return true
		}
	}
	return p.explainClash(s, r, p.clashed)
}

func (p *elimination) explainClash(s *core.Store, r *core.Reason, i int32) bool {
	value, taken := p.taken(s, i)
	if !taken || !s.Fixed(p.vars[i]) {
		return false
	}
	for j, y := range p.vars {
		if s.Fixed(y) && s.Min(y)+p.offsets[j] == value && j != int(i) {
			r.Bounds(p.vars[i])
			r.Bounds(y)
			return true
		}
	}
	return false
}

// Explain cites the fixed terms that have the values of the target, or a value of a permutation that no term has.
func (p *wordElimination) Explain(s *core.Store, r *core.Reason) bool {
	u := &p.universe
	if target := u.Find(r.Target()); target >= 0 && p.explainTaken(s, r, target) {
		return true
	}
	missing := p.values
	for i := range u.Len() {
		missing &^= u.Word(s, i)
	}
	if !p.permutation || missing == 0 {
		return false
	}
	value := u.Layout.ValueAt(bits.TrailingZeros64(missing))
	for i := range u.Len() {
		x, offset := u.Term(i)
		r.Lacks(x, value-offset)
	}
	return true
}

func (p *wordElimination) explainTaken(s *core.Store, r *core.Reason, target int32) bool {
	u := &p.universe
	values := [1]uint64{u.Word(s, target)}
	var room [64]core.Var
	takers, left := room[:0], values[0]
	for i := int32(0); i < u.Len() && left != 0; i++ {
		if x, _ := u.Term(i); s.Fixed(x) && i != target {
			if w := u.Word(s, i) & left &^ p.except; w != 0 {
				takers, left = append(takers, x), left^w
			}
		}
	}
	if left != 0 {
		return false
	}
	u.CiteWithin(s, r, target, values[:])
	for _, x := range takers {
		r.Bounds(x)
	}
	return true
}
