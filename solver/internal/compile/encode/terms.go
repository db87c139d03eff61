// Package encode posts expressions and terms, with auxiliary variables for the subterms that need them.
//
// Exprs turns the expressions of a model into terms. Terms has package form choose how each is propagated,
// and posts that form.
package encode

import (
	"fmt"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/enumerate"
	"github.com/gosac/gosac/solver/internal/compile/form"
	"github.com/gosac/gosac/solver/internal/compile/pairs"
	"github.com/gosac/gosac/solver/internal/compile/tables"
	"github.com/gosac/gosac/solver/internal/term"
)

// Var is a declared or an auxiliary variable.
type Var = build.Var

// Parts are what an encoding is made with.
type Parts struct {
	Builder    *build.Builder
	Variables  *build.Variables
	Pending    *pairs.Pending
	Tables     *tables.Poster
	Enumerator *enumerate.Enumerator
	Forms      form.Options
}

// Terms posts terms as constraints, and gives each term at most one variable.
type Terms struct {
	b          *build.Builder
	vars       *build.Variables
	pending    *pairs.Pending
	tables     *tables.Poster
	enumerator *enumerate.Enumerator
	choose     *form.Chooser
	logic      *logic

	defined      map[*term.Term]Var
	disjunctions []form.Disjunction
}

// NewTerms starts an encoding.
func NewTerms(p Parts) *Terms {
	e := &Terms{
		b: p.Builder, vars: p.Variables, pending: p.Pending, tables: p.Tables, enumerator: p.Enumerator,
		defined: map[*term.Term]Var{},
	}
	e.choose = form.NewChooser(p.Builder.Reader(), p.Enumerator, e.hasVar, p.Forms)
	e.logic = &logic{
		b: p.Builder, vars: p.Variables, enumerator: p.Enumerator, choose: e.choose, subterms: e,
		atoms: map[*term.Term]propagation.Atom{},
	}
	return e
}

// Enforce posts a Boolean term as a constraint, with AC if it is within the sizes.
func (e *Terms) Enforce(t *term.Term) { e.post(e.choose.Constraint(t)) }

// EnforceSum is Enforce without tables, for what is stated as a sum.
func (e *Terms) EnforceSum(t *term.Term) { e.post(e.choose.Sum(t)) }

// Disjunctions returns those that have been posted.
func (e *Terms) Disjunctions() []form.Disjunction { return e.disjunctions }

func (e *Terms) post(chosen form.Form) {
	switch f := chosen.(type) {
	case form.Constant:
		e.b.Check(f.Holds)
	case form.Unary:
		e.vars.Restrict(f.Var, f.Set)
	case form.Pair:
		e.postPair(f)
	case form.Table:
		e.tables.Post(f.Vars, f.Tuples, f.Conflicts)
	case form.Addition:
		e.b.Post.Addition(f.X, f.Y, f.Z.Var, f.Z.Scale < 0, f.Z.Offset)
	case form.Distance:
		e.vars.SetBounds(f.Z.Var, f.Z.Inverse(0), build.MaxMagnitude)
		e.b.Post.Distance(f.X.Var, f.Y, f.Z.Var, f.X.Offset, f.Z.Offset)
	case form.Disjunction:
		e.disjunctions = append(e.disjunctions, f)
		e.b.Post.Disjunction(f.X.Var, f.Y.Var, f.X.Offset, f.Y.Offset, e.vars.New(0, 1))
	case form.Definition:
		e.define(f.Term, e.Var(f.Other))
	case form.Logic:
		e.logic.impose(f.Term, guard{})
	case form.Reified:
		e.logic.reify(f.Term, f.Result)
	case form.Composition:
		e.post(e.choose.Outer(f, e.Var(f.Term.Inner)))
	case form.Operator:
		e.postOperator(f.Term, f.Result)
	default:
		panic(fmt.Sprintf("no way to post a %T", f))
	}
}

func (e *Terms) postPair(f form.Pair) {
	if f.Relation == nil {
		e.pending.NotEqual(f.X, f.Y)
	} else {
		e.pending.Relate(f.X, f.Y.Var, f.Relation)
	}
}
