package form

import (
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/enumerate"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Definition is Term = Other, where Term has no variable yet. It takes that of Other, which spares an auxiliary one.
type Definition struct{ Term, Other *term.Term }

func definition(c *Chooser, t *term.Term) Form {
	if t.Kind != term.In || !isDifference(t.Args[0]) || !IsEquality(t) || t.Set.Min() != 0 {
		return nil
	}
	sides := t.Args[0].Args
	for i, side := range sides {
		if !isLeaf(side) && !side.Boolean() && !c.hasVar(side) {
			return Definition{side, sides[1-i]}
		}
	}
	return nil
}

func equation(c *Chooser, t *term.Term, result build.Var) *term.Term {
	return c.net.Graph().Compare(model.Eq, t, c.net.Leaf(result))
}

func linearFunction(c *Chooser, t *term.Term, result build.Var) Form {
	if t.Kind > term.Linear {
		return nil
	}
	return c.Sum(equation(c, t, result))
}

// Reified is Term ⇔ Result = 1.
type Reified struct {
	Term   *term.Term
	Result build.Var
}

func reified(_ *Chooser, t *term.Term, result build.Var) Form {
	if !t.Boolean() {
		return nil
	}
	return Reified{t, result}
}

// Composition is Term = Result, where Term is a function of the small subterm Term.Inner. With a variable
// for that subterm, the rest may be one matrix, however often the subterm occurs in it.
type Composition struct {
	Term   *term.Term
	Result build.Var
}

func composition(_ *Chooser, t *term.Term, result build.Var) Form {
	inner := t.Inner
	if inner == t || isLeaf(inner) || inner.Boolean() || t.Size > enumerate.MaxTermSize || inner.Max-inner.Min >= build.MaxAuxiliaryValues {
		return nil
	}
	return Composition{t, result}
}

// Outer returns the form of the rest of a composition, given the variable of its inner term.
func (c *Chooser) Outer(f Composition, x build.Var) Form {
	if inner, leaf := f.Term.Inner, c.net.Leaf(x); leaf.Min == inner.Min && leaf.Max == inner.Max {
		outer := c.net.Graph().Substitute(f.Term, []*term.Term{inner}, []*term.Term{leaf})
		if matrix := tableFunction(c, outer, f.Result); matrix != nil {
			return matrix
		}
	}
	return Operator(f)
}

// Operator is Term = Result, by the propagator of the root of Term over a variable for each argument.
type Operator struct {
	Term   *term.Term
	Result build.Var
}
