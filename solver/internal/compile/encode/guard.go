package encode

import "github.com/gosac/gosac/propagation"

type reification uint8

const (
	outright    reification = iota
	halfReified             // the atom implies the term
	reified                 // the atom is equivalent to the term
)

// guard says when a term must hold. The zero value is always.
type guard struct {
	kind reification
	atom propagation.Atom
}

func (g guard) forPropagator() propagation.Guard {
	switch g.kind {
	case halfReified:
		return g.atom.Implies()
	case reified:
		return g.atom.Equivalent()
	default:
		return propagation.Guard{}
	}
}
