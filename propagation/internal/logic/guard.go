package logic

import "github.com/gosac/gosac/internal/core"

// Guard ties a constraint to an atom. The zero value imposes the constraint outright.
type Guard struct {
	atom       Atom
	present    bool
	equivalent bool
}

// Implies returns the guard of a constraint that holds if the atom does.
func (a Atom) Implies() Guard { return Guard{atom: a, present: true} }

// Equivalent returns the guard of a constraint that holds if and only if the atom does.
func (a Atom) Equivalent() Guard { return Guard{atom: a, present: true, equivalent: true} }

// Demand is what a guard asks of its constraint.
type Demand uint8

// The demands.
const (
	Enforce Demand = iota
	Refute
	Watch // the atom is open: report when the constraint is decided
	Ignore
)

// Present reports whether there is an atom.
func (g *Guard) Present() bool { return g.present }

// Equivalent reports whether the constraint may have to be refuted.
func (g *Guard) Equivalent() bool { return g.equivalent }

// Demand reads the atom.
func (g *Guard) Demand(s *core.Store) Demand {
	if !g.present {
		return Enforce
	}
	return g.read(s)
}

func (g *Guard) read(s *core.Store) Demand {
	switch {
	case g.atom.Certain(s):
		return Enforce
	case g.atom.Possible(s):
		return Watch
	case g.equivalent:
		return Refute
	default:
		return Ignore
	}
}

// Decide ends a Propagate that found its constraint true, or false, for all the values left.
func (g *Guard) Decide(s *core.Store, holds bool) bool {
	if holds && !g.equivalent {
		return s.Retire()
	}
	return g.present && g.atom.settle(s, holds)
}

// AddGuard listens for the changes that raise the demand of a guard.
func (t *Triggers) AddGuard(g Guard) {
	if g.present {
		t.AddAtom(g.atom, true, g.equivalent)
	}
}
