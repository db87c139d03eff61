package counting

import "github.com/gosac/gosac/internal/core"

// Explain cites just enough terms that count to exceed the amount, or that do not to fall short of it.
func (p *count) Explain(s *core.Store, r *core.Reason) bool {
	if p.in == nil {
		p.in, p.out = make([]witness, 0, len(p.terms)), make([]witness, 0, len(p.terms))
	}
	ins, outs := p.in, p.out
	for i := range p.terms {
		t := &p.terms[i]
		w := s.Word(t.x)
		in, out := w&t.mask != 0, w&^t.mask != 0
		if !t.oneWord {
			in, out = t.sides(s)
		}
		if !out {
			ins = append(ins, witness{i: int32(i)})
		} else if !in {
			outs = append(outs, witness{i: int32(i)})
		}
	}
	refute := func(a Amount) bool { return p.refute(s, r, a, ins, outs) }
	return refute(p.amount) || p.amount.explainGap(s, r, int64(len(p.terms)), refute)
}

func (p *count) refute(s *core.Store, r *core.Reason, a Amount, ins, outs []witness) bool {
	n := int64(len(p.terms))
	sure, possible := int64(len(ins)), n-int64(len(outs))
	lo, hi := a.bounds(s)
	switch {
	case sure > hi:
		slack := a.relaxMax(s, r, sure-hi-1)
		citeEarliest(s, r, ins, sure-slack, func(i int32) (core.Var, []uint64) { return p.terms[i].x, p.terms[i].outside })
	case possible < lo:
		slack := a.relaxMin(s, r, lo-possible-1)
		citeEarliest(s, r, outs, n-possible-slack, func(i int32) (core.Var, []uint64) { return p.terms[i].x, p.terms[i].inside })
	default:
		return false
	}
	return true
}
