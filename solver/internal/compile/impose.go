package compile

import (
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// A sum whose set has more intervals than this gets a variable, and not a propagator for each gap.
const mostSumIntervals = 4

type tie uint8

const (
	outright tie = iota
	impliedBy
	equivalentTo
)

// guard says when a term must hold. The zero value is always.
type guard struct {
	tie  tie
	atom propagation.Atom
}

func (g guard) lowered() propagation.Guard {
	switch g.tie {
	case impliedBy:
		return g.atom.Implies()
	case equivalentTo:
		return g.atom.Equivalent()
	default:
		return propagation.Guard{}
	}
}

// impose posts a Boolean term under a guard, as primitives.
func (c *compiler) impose(t *term.Term, g guard) {
	switch {
	case c.stopped():
	case t.Kind == term.And && g.tie == outright:
		for _, arg := range t.Args {
			c.enforce(arg)
		}
	case t.Kind == term.In && g.tie == outright && !testsFewGaps(t):
		c.restrict(c.variableOf(t.Args[0]), t.Set)
	case c.isAtom(t) && (g.tie != outright || t.Kind != term.In):
		c.imposeAtom(c.atomOf(t), g)
	case t.Kind == term.In:
		c.imposeSum(t, g)
	case t.Kind == term.Xor:
		c.imposeXor(t, g)
	case t.Kind == term.Or:
		c.imposeOr(t.Args, g)
	case g.tie == equivalentTo:
		atoms := c.atomsOf(t.Args)
		for i := range atoms {
			atoms[i] = atoms[i].Not()
		}
		c.b.Clause(atoms, g.atom.Not().Equivalent())
	default:
		for _, arg := range t.Args {
			c.impose(arg, g)
		}
	}
}

func testsFewGaps(t *term.Term) bool {
	return testsSum(t) && len(t.Set.Intervals()) <= mostSumIntervals
}

func (c *compiler) imposeAtom(atom propagation.Atom, g guard) {
	c.b.Clause([]propagation.Atom{atom}, g.lowered())
}

func (c *compiler) imposeOr(args []*term.Term, g guard) {
	if g.tie == outright && len(args) == 2 {
		// One side guards the other, which then needs no variable.
		if first, second := c.atomFirst(args[0], args[1]); !c.isAtom(second) {
			c.impose(second, guard{impliedBy, c.atomOf(first).Not()})
			return
		}
	}
	c.b.Clause(c.atomsOf(args), g.lowered())
}

func (c *compiler) imposeXor(t *term.Term, g guard) {
	odd := t.Value == 0
	switch {
	case g.tie == impliedBy:
		c.imposeAtom(c.atomOf(t), g)
	case g.tie == equivalentTo:
		c.b.Parity(append(c.atomsOf(t.Args), g.atom.Not()), odd)
	case len(t.Args) > 2:
		c.b.Parity(c.atomsOf(t.Args), odd)
	default:
		first, second := c.atomFirst(t.Args[0], t.Args[1])
		atom := c.atomOf(first)
		if odd {
			atom = atom.Not()
		}
		c.impose(second, guard{equivalentTo, atom})
		if _, known := c.knownAtom(second); !known {
			c.atoms[second] = atom
		}
	}
}

// atomFirst orders two terms so that the first needs a new variable only if both do.
func (c *compiler) atomFirst(a, b *term.Term) (first, second *term.Term) {
	if c.isAtom(b) {
		return b, a
	}
	return a, b
}

// isAtom reports whether atomOf would do without a new Boolean variable.
func (c *compiler) isAtom(t *term.Term) bool {
	_, known := c.knownAtom(t)
	return known || t.Kind == term.Const || c.unary(t) || t.Kind == term.In && !testsRange(t)
}

func (c *compiler) knownAtom(t *term.Term) (propagation.Atom, bool) {
	if atom, known := c.atoms[t]; known {
		return atom, true
	}
	atom, known := c.atoms[t.Negation()]
	return atom.Not(), known
}

// atomOf returns an atom that is equivalent to a Boolean term.
func (c *compiler) atomOf(t *term.Term) propagation.Atom {
	if t.Kind == term.In && testsSum(t) {
		c.g.Not(t) // so that x = y finds the atom of x ≠ y
	}
	atom, known := c.knownAtom(t)
	switch {
	case known:
		return atom
	case c.testsVariable(t):
		atom = c.newAtom(c.testedVariable(t))
	case t.Kind == term.In && !testsRange(t):
		atom = c.newAtom(c.variableOf(t.Args[0]), t.Set)
	default:
		atom = c.isOne(c.variableOf(t))
	}
	c.atoms[t] = atom
	return atom
}

func (c *compiler) atomsOf(terms []*term.Term) []propagation.Atom {
	atoms := make([]propagation.Atom, len(terms), len(terms)+1)
	for i, t := range terms {
		atoms[i] = c.atomOf(t)
	}
	return atoms
}

func (c *compiler) newAtom(x Var, set *model.Domain) propagation.Atom {
	intervals := make([]propagation.Interval, len(set.Intervals()))
	for i, in := range set.Intervals() {
		intervals[i] = propagation.Interval(in)
	}
	return c.b.NewAtom(x, intervals)
}

func (c *compiler) isOne(x Var) propagation.Atom {
	return c.b.NewAtom(x, []propagation.Interval{{Min: 1, Max: 1}})
}
