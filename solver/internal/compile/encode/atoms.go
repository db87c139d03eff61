package encode

import (
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/form"
	"github.com/gosac/gosac/solver/internal/term"
)

// atomOf returns an atom that is equivalent to a Boolean term.
func (l *logic) atomOf(t *term.Term) propagation.Atom {
	if form.TestsSum(t) {
		l.b.Graph.Not(t) // so that x = y finds the atom of x ≠ y
	}
	atom, known := l.knownAtom(t)
	if !known {
		atom = l.newAtom(t)
		l.setAtom(t, atom)
	}
	return atom
}

func (l *logic) newAtom(t *term.Term) propagation.Atom {
	if f, ok := l.choose.Unary(t); ok {
		return l.vars.In(f.Var, f.Set)
	}
	if t.Kind == term.In && !form.TestsRange(t) {
		return l.vars.In(l.subterms.Var(t.Args[0]), t.Set)
	}
	return l.vars.IsOne(l.subterms.Var(t))
}

// atomsOf leaves room for one more atom.
func (l *logic) atomsOf(terms []*term.Term) []propagation.Atom {
	atoms := make([]propagation.Atom, len(terms), len(terms)+1)
	for i, t := range terms {
		atoms[i] = l.atomOf(t)
	}
	return atoms
}

func (l *logic) knownAtom(t *term.Term) (propagation.Atom, bool) {
	if atom, known := l.atoms[t]; known {
		return atom, true
	}
	atom, known := l.atoms[t.Negation()]
	return atom.Not(), known
}

func (l *logic) hasAtom(t *term.Term) bool {
	_, known := l.knownAtom(t)
	return known
}

func (l *logic) setAtom(t *term.Term, atom propagation.Atom) { l.atoms[t] = atom }

// isAtom reports whether atomOf would do without a new Boolean variable.
func (l *logic) isAtom(t *term.Term) bool {
	return l.hasAtom(t) || t.Kind == term.Const || l.enumerator.Unary(t) || t.Kind == term.In && !form.TestsRange(t)
}

// atomFirst orders two terms so that the first needs a new variable only if both do.
func (l *logic) atomFirst(a, b *term.Term) (first, second *term.Term) {
	if l.isAtom(b) {
		return b, a
	}
	return a, b
}
