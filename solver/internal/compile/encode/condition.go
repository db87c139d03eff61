package encode

import (
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Admitted returns the values that meet a condition, if it names no variable.
func Admitted(cond model.Condition) (*model.Domain, bool) {
	switch {
	case cond.Op == model.In:
		return cond.Set, true
	case cond.Op == model.NotIn:
		return cond.Set.Complement(), true
	case cond.Operand.Op == model.OpConst:
		return term.Satisfying(cond.Op, cond.Operand.Value), true
	}
	return nil, false
}

// Holds returns the Boolean expression of a condition on an expression. It is for Require, not for Expr.Eval.
func (e *Exprs) Holds(expr model.Expr, cond model.Condition) model.Expr {
	if term.OnSet(cond) {
		set, _ := Admitted(cond)
		return e.b.Graph.Member(expr, set)
	}
	return cond.Op.Of(expr, cond.Operand)
}

// Meets returns whether a term meets a condition.
func (e *Exprs) Meets(t *term.Term, cond model.Condition) *term.Term {
	if set, constant := Admitted(cond); constant {
		return e.b.Graph.In(t, set)
	}
	return e.b.Graph.Compare(cond.Op, t, e.Term(cond.Operand))
}

// Meeting imposes a condition on x, and returns x.
func (e *Exprs) Meeting(x Var, cond model.Condition) Var {
	e.Require(e.Holds(build.Expr(x), cond))
	return x
}

// Target returns a variable, on which cond is imposed, for a computed value within lo..hi.
// It is the operand itself when the condition is an equality.
func (e *Exprs) Target(cond model.Condition, lo, hi int64) Var {
	if cond.Op != model.Eq {
		return e.Meeting(e.vars.New(lo, hi), cond)
	}
	x := e.Var(cond.Operand)
	e.vars.SetBounds(x, lo, hi)
	return x
}

// Flattened returns a condition whose operand is a constant or a variable. The operand must then be defined
// even if the condition is never imposed.
func (e *Exprs) Flattened(cond model.Condition) model.Condition {
	if !term.OnSet(cond) && cond.Operand.Op != model.OpConst {
		cond.Operand = build.Expr(e.Var(cond.Operand))
	}
	return cond
}

// Sum imposes a condition on a weighted sum of terms.
func (e *Exprs) Sum(offset int64, addends []term.Addend, cond model.Condition) {
	e.terms.EnforceSum(e.Meets(e.b.Graph.Sum(offset, addends...), cond))
}

// Linear imposes a condition on a sum of views.
func (e *Exprs) Linear(views []build.View, cond model.Condition) {
	addends, offset := make([]term.Addend, len(views)), int64(0)
	for i, v := range views {
		addends[i], offset = term.Addend{Coeff: v.Scale, Term: e.b.Leaf(v.Var)}, offset+v.Offset
	}
	e.Sum(offset, addends, cond)
}
