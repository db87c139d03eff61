package encode

import (
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/enumerate"
	"github.com/gosac/gosac/solver/internal/compile/form"
	"github.com/gosac/gosac/solver/internal/term"
)

// A sum whose set has more intervals than this gets a variable, and not a propagator for each gap.
const mostSumIntervals = 4

// subterms is what logic needs for the parts of a term that are not logic.
type subterms interface {
	Enforce(t *term.Term)
	Var(t *term.Term) Var
	post(f form.Form)
}

// logic decomposes Boolean terms into clauses, parities and linear constraints, and gives each at most one atom.
type logic struct {
	b          *build.Builder
	vars       *build.Variables
	enumerator *enumerate.Enumerator
	choose     *form.Chooser
	subterms   subterms

	atoms map[*term.Term]propagation.Atom
}

// reify posts t ⇔ x = 1.
func (l *logic) reify(t *term.Term, x Var) {
	if g := (guard{reified, l.vars.IsOne(x)}); t.Kind == term.Xor {
		l.imposeXor(t, g)
	} else {
		l.impose(t, g)
	}
}

// impose posts a Boolean term under a guard.
func (l *logic) impose(t *term.Term, g guard) {
	if l.b.Stopped() {
		return
	}
	switch {
	case t.Kind == term.And && g.kind == outright:
		for _, arg := range t.Args {
			l.subterms.Enforce(arg)
		}
	case t.Kind == term.In && g.kind == outright && !testsFewGaps(t):
		l.vars.Restrict(l.subterms.Var(t.Args[0]), t.Set)
	case l.isAtom(t) && (g.kind != outright || t.Kind != term.In):
		l.imposeAtom(l.atomOf(t), g)
	case t.Kind == term.In:
		l.imposeSum(t, g)
	case t.Kind == term.Xor:
		l.imposeXor(t, g)
	case t.Kind == term.Or:
		l.imposeOr(t.Args, g)
	default:
		l.imposeAnd(t.Args, g)
	}
}

func testsFewGaps(t *term.Term) bool {
	return form.TestsSum(t) && len(t.Set.Intervals()) <= mostSumIntervals
}

func (l *logic) imposeAtom(atom propagation.Atom, g guard) {
	l.b.Post.Clause([]propagation.Atom{atom}, g.forPropagator())
}

func (l *logic) imposeAnd(args []*term.Term, g guard) {
	if g.kind != reified {
		for _, arg := range args {
			l.impose(arg, g)
		}
		return
	}
	atoms := l.atomsOf(args)
	for i := range atoms {
		atoms[i] = atoms[i].Not()
	}
	l.b.Post.Clause(atoms, g.atom.Not().Equivalent())
}

func (l *logic) imposeOr(args []*term.Term, g guard) {
	if g.kind == outright && len(args) == 2 {
		// One side guards the other, which then needs no variable.
		if first, second := l.atomFirst(args[0], args[1]); !l.isAtom(second) {
			l.impose(second, guard{halfReified, l.atomOf(first).Not()})
			return
		}
	}
	l.b.Post.Clause(l.atomsOf(args), g.forPropagator())
}

func (l *logic) imposeXor(t *term.Term, g guard) {
	odd := t.Value == 0
	switch {
	case g.kind == halfReified:
		l.imposeAtom(l.atomOf(t), g)
	case g.kind == reified:
		l.b.Post.Parity(append(l.atomsOf(t.Args), g.atom.Not()), odd)
	case len(t.Args) > 2:
		l.b.Post.Parity(l.atomsOf(t.Args), odd)
	default:
		first, second := l.atomFirst(t.Args[0], t.Args[1])
		atom := l.atomOf(first)
		if odd {
			atom = atom.Not()
		}
		l.impose(second, guard{reified, atom})
		if !l.hasAtom(second) {
			l.setAtom(second, atom)
		}
	}
}
