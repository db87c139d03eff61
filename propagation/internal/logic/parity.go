package logic

import "github.com/gosac/gosac/internal/core"

type parity struct {
	atoms []Atom
	odd   bool
}

// PostParity enforces that the number of true atoms is odd, or even: AC when their variables are distinct.
// It keeps the slice.
func PostParity(s *core.Store, atoms []Atom, odd bool) {
	var triggers Triggers
	for _, l := range atoms {
		triggers.AddAtom(l, true, true)
	}
	s.Post(&parity{atoms, odd}, core.Spec{Kind: "parity", Priority: core.Cheap, Idempotent: true}, triggers...)
}

func (p *parity) Propagate(s *core.Store) bool {
	atoms, lacking, open := p.atoms, p.odd, false
	for i := range atoms {
		switch l := &atoms[i]; {
		case l.Certain(s):
			lacking = !lacking
		case !l.Possible(s):
		case open:
			// Two open atoms at the front end the next calls early.
			atoms[i], atoms[1] = atoms[1], atoms[i]
			return true
		default:
			atoms[i], atoms[0], open = atoms[0], atoms[i], true
		}
	}
	if !open {
		return !lacking && s.Retire()
	}
	return atoms[0].settle(s, lacking)
}
