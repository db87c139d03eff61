package logic

import "github.com/gosac/gosac/internal/core"

type parity struct {
	literals []Literal
	odd      bool
}

// PostParity enforces that the number of true literals is odd, or even: AC when their variables are distinct.
// It keeps the slice.
func PostParity(s *core.Store, literals []Literal, odd bool) {
	var triggers Triggers
	for _, l := range literals {
		triggers.AddLiteral(l, true, true)
	}
	s.Post(&parity{literals, odd}, core.Spec{Kind: "parity", Priority: core.Cheap, Idempotent: true}, triggers...)
}

func (p *parity) Propagate(s *core.Store) bool {
	literals, lacking, open := p.literals, p.odd, false
	for i := range literals {
		switch l := &literals[i]; {
		case l.Certain(s):
			lacking = !lacking
		case !l.Possible(s):
		case open:
			// Two open literals at the front end the next calls early.
			literals[i], literals[1] = literals[1], literals[i]
			return true
		default:
			literals[i], literals[0], open = literals[0], literals[i], true
		}
	}
	if !open {
		return !lacking && s.Retire()
	}
	return literals[0].settle(s, lacking)
}
