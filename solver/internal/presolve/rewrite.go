package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// rewriter replaces variables. It copies only what it changes.
type rewriter struct {
	variable func(model.Var) (model.Expr, bool)
	// top, if set, is shown each expression of a constraint in place of rewriting it.
	top     func(model.Expr)
	changes int
}

func renumbering(numbers []model.Var) *rewriter {
	return &rewriter{variable: func(x model.Var) (model.Expr, bool) { return numbers[x].Expr(), numbers[x] != x }}
}

// eachExpr shows the expressions of a constraint, operands included.
func eachExpr(c model.Constraint, visit func(model.Expr)) {
	(&rewriter{top: visit}).constraint(c)
}

// eachVar shows each mention of a variable in an expression.
func eachVar(e *model.Expr, visit func(model.Var)) {
	if e.Op == model.OpVar {
		visit(model.Var(e.Value))
	}
	for i := range e.Args {
		eachVar(&e.Args[i], visit)
	}
}

func (r *rewriter) expr(e model.Expr) model.Expr {
	switch {
	case r.top != nil:
		r.top(e)
	case e.Op != model.OpVar:
		e.Args = r.list(e.Args)
	default:
		if value, replaced := r.variable(model.Var(e.Value)); replaced {
			r.changes++
			return value
		}
	}
	return e
}

// rewriteEach returns items itself unless one of them changes.
func rewriteEach[T any](r *rewriter, items []T, rewrite func(T) T) []T {
	result, copied := items, false
	for i := range items {
		before := r.changes
		if item := rewrite(items[i]); r.changes > before {
			if !copied {
				result, copied = slices.Clone(items), true
			}
			result[i] = item
		}
	}
	return result
}

func (r *rewriter) list(list []model.Expr) []model.Expr     { return rewriteEach(r, list, r.expr) }
func (r *rewriter) rows(rows [][]model.Expr) [][]model.Expr { return rewriteEach(r, rows, r.list) }

func (r *rewriter) condition(c model.Condition) model.Condition {
	if !term.OnSet(c) {
		c.Operand = r.expr(c.Operand)
	}
	return c
}

func (r *rewriter) objective(o *model.Objective) *model.Objective {
	if o == nil {
		return nil
	}
	rewritten := *o
	rewritten.Terms = r.list(o.Terms)
	return &rewritten
}

// renamed returns copies of the two ways to name variables to branch on.
func renamed(decision []model.Var, search *model.Search, rename func(model.Var) model.Var) ([]model.Var, *model.Search) {
	renameAll := func(vars []model.Var) (all []model.Var) {
		for _, x := range vars {
			all = append(all, rename(x))
		}
		return all
	}
	if search != nil {
		search = &model.Search{Phases: slices.Clone(search.Phases), Restarts: search.Restarts}
		for i := range search.Phases {
			search.Phases[i].Vars = renameAll(search.Phases[i].Vars)
		}
	}
	return renameAll(decision), search
}

func (r *rewriter) rewritten(c model.Constraint) model.Constraint {
	if changed := r.constraint(c); changed != nil {
		return changed
	}
	return c
}

// constraint returns c rewritten, or nil if it is unchanged.
func (r *rewriter) constraint(c model.Constraint) model.Constraint {
	r.changes = 0
	switch k := c.(type) {
	case model.Intension:
		k.Predicate = r.expr(k.Predicate)
		return ifChanged(r, k)
	case model.Extension:
		k.List = r.list(k.List)
		return ifChanged(r, k)
	case model.Member:
		k.Term = r.expr(k.Term)
		return ifChanged(r, k)
	case model.AllDifferent:
		k.List = r.list(k.List)
		return ifChanged(r, k)
	case model.AllDifferentLists:
		k.Lists = r.rows(k.Lists)
		return ifChanged(r, k)
	case model.AllEqual:
		k.List = r.list(k.List)
		return ifChanged(r, k)
	case model.Lex:
		k.Lists = r.rows(k.Lists)
		return ifChanged(r, k)
	case model.Precedence:
		k.List = r.list(k.List)
		return ifChanged(r, k)
	case model.Sum:
		k.List, k.Coeffs, k.Condition = r.list(k.List), r.list(k.Coeffs), r.condition(k.Condition)
		return ifChanged(r, k)
	case model.Count:
		k.List, k.Values, k.Condition = r.list(k.List), r.list(k.Values), r.condition(k.Condition)
		return ifChanged(r, k)
	case model.NValues:
		k.List, k.Condition = r.list(k.List), r.condition(k.Condition)
		return ifChanged(r, k)
	case model.Cardinality:
		k.List, k.Values, k.Occurs = r.list(k.List), r.list(k.Values), rewriteEach(r, k.Occurs, r.condition)
		return ifChanged(r, k)
	case model.Extremum:
		k.List, k.Condition = r.list(k.List), r.condition(k.Condition)
		return ifChanged(r, k)
	case model.ArgExtremum:
		k.List, k.Condition = r.list(k.List), r.condition(k.Condition)
		return ifChanged(r, k)
	case model.Element:
		k.List, k.Index, k.Condition = r.list(k.List), r.expr(k.Index), r.condition(k.Condition)
		return ifChanged(r, k)
	case model.ElementMatrix:
		k.Matrix, k.Row, k.Column, k.Condition = r.rows(k.Matrix), r.expr(k.Row), r.expr(k.Column), r.condition(k.Condition)
		return ifChanged(r, k)
	case model.Channel:
		k.List, k.Other = r.list(k.List), r.list(k.Other)
		return ifChanged(r, k)
	case model.ChannelValue:
		k.List, k.Value = r.list(k.List), r.expr(k.Value)
		return ifChanged(r, k)
	case model.Regular:
		k.List = r.list(k.List)
		return ifChanged(r, k)
	case model.NoOverlap:
		k.Origins, k.Lengths = r.rows(k.Origins), r.rows(k.Lengths)
		return ifChanged(r, k)
	case model.Cumulative:
		k.Origins, k.Lengths, k.Heights, k.Condition = r.list(k.Origins), r.list(k.Lengths), r.list(k.Heights), r.condition(k.Condition)
		return ifChanged(r, k)
	case model.BinPacking:
		k.List, k.Bins = r.list(k.List), rewriteEach(r, k.Bins, r.condition)
		if k.Each != nil {
			k.Each = new(r.condition(*k.Each))
		}
		return ifChanged(r, k)
	case model.Circuit:
		k.List = r.list(k.List)
		if k.Size != nil {
			k.Size = new(r.expr(*k.Size))
		}
		return ifChanged(r, k)
	case model.Meta:
		k.Parts = rewriteEach(r, k.Parts, r.part)
		return ifChanged(r, k)
	}
	panic("presolve: unknown kind of constraint")
}

// part rewrites a part of a meta-constraint, and counts on from the changes so far.
func (r *rewriter) part(c model.Constraint) model.Constraint {
	before := r.changes
	rewritten := r.constraint(c)
	r.changes += before
	return rewritten
}

// ifChanged spares the allocation of an interface value for each constraint that is only visited.
func ifChanged[C model.Constraint](r *rewriter, c C) model.Constraint {
	if r.changes == 0 {
		return nil
	}
	return c
}
