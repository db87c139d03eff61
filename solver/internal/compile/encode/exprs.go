package encode

import (
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/form"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Exprs posts the expressions of a model. Whatever it is asked for the value of must be defined,
// and it posts that too.
type Exprs struct {
	b      *build.Builder
	vars   *build.Variables
	choose *form.Chooser
	terms  *Terms
}

// NewExprs posts through terms.
func NewExprs(terms *Terms) *Exprs { return &Exprs{terms.b, terms.vars, terms.choose, terms} }

// Require enforces that an expression is defined and not 0.
func (e *Exprs) Require(expr model.Expr) {
	if pair, ok := e.choose.Pair(&expr); ok {
		e.terms.postPair(pair)
		return
	}
	value, defined := e.translate(expr)
	e.terms.Enforce(e.b.Graph.And(defined, e.b.Graph.Truth(value)))
}

func (e *Exprs) translate(expr model.Expr) (value, defined *term.Term) {
	return e.b.Graph.Translate(expr, func(number int64) *term.Term { return e.b.Leaf(Var(number)) })
}

// Term returns the term of an expression.
func (e *Exprs) Term(expr model.Expr) *term.Term {
	if expr.Op == model.OpVar {
		return e.b.Leaf(Var(expr.Value))
	}
	value, defined := e.translate(expr)
	e.terms.Enforce(defined)
	return value
}

// Terms returns the term of each expression.
func (e *Exprs) Terms(list []model.Expr) []*term.Term {
	terms := make([]*term.Term, len(list))
	for i, expr := range list {
		terms[i] = e.Term(expr)
	}
	return terms
}

// Var returns a variable that equals an expression.
func (e *Exprs) Var(expr model.Expr) Var {
	if expr.Op == model.OpVar {
		return Var(expr.Value)
	}
	return e.terms.Var(e.Term(expr))
}

// Vars returns the variable of each expression.
func (e *Exprs) Vars(list []model.Expr) []Var {
	vars := make([]Var, len(list))
	for i, expr := range list {
		vars[i] = e.Var(expr)
	}
	return vars
}

// Rows returns the variables of each list.
func (e *Exprs) Rows(lists [][]model.Expr) [][]Var {
	rows := make([][]Var, len(lists))
	for i, list := range lists {
		rows[i] = e.Vars(list)
	}
	return rows
}

// View returns a view of scale 1 that equals an expression.
func (e *Exprs) View(expr model.Expr) build.View {
	if rest, offset, ok := build.SplitOffset(expr); ok {
		if view, ok := e.vars.Shift(e.Var(rest), offset); ok {
			return view
		}
	}
	return build.ViewOf(e.Var(expr))
}

// Index makes an expression name one of n things numbered from start. It returns which, counted from 0,
// as a view of scale 1 whose variable is not wide.
func (e *Exprs) Index(expr model.Expr, start int64, n int) build.View {
	var index build.View
	if build.CanRebase(start) {
		index = e.View(expr).Plus(-start)
	} else {
		index = build.ViewOf(e.Var(expr)).Plus(-start)
	}
	index.Var = e.Bitset(index.Var, build.Positions(index.Inverse(0), n))
	return index
}

// Bitset restricts x to a set that is small enough to list, and returns an equal variable that is not wide.
func (e *Exprs) Bitset(x Var, d *model.Domain) Var {
	if !e.b.Net.Wide(x) {
		e.vars.Restrict(x, d)
		return x
	}
	if d = d.Intersect(e.vars.Domain(x)); d.Empty() {
		return e.vars.NewOver(d)
	}
	y := e.vars.NewBitset(d)
	e.Require(model.Eq.Of(build.Expr(x), build.Expr(y)))
	return y
}

// Bitsets replaces each of the variables with its Bitset.
func (e *Exprs) Bitsets(vars []Var, d *model.Domain) {
	for i, x := range vars {
		vars[i] = e.Bitset(x, d)
	}
}
