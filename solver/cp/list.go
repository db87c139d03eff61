package cp

import (
	"slices"
	"strconv"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// List is a slice of expressions.
type List []Expr

// Of returns the list of some integers or expressions.
func Of[T Number](values ...T) List {
	return mapped(values, func(value T) Expr { return exprOf(value) })
}

// Map returns the list of f of each expression.
func (l List) Map(f func(Expr) Expr) List { return mapped(l, f) }

// Values returns the Value of each expression.
func (l List) Values(solution *solver.Solution) []int {
	return mapped(l, func(e Expr) int { return e.Value(solution) })
}

// Terms returns the expressions for package model.
func (l List) Terms() []model.Expr { return mapped(l, Expr.Term) }

// Matrix is a slice of rows of one length.
type Matrix []List

// Column returns the expression at one position of each row.
func (m Matrix) Column(j int) List { return mapped(m, func(row List) Expr { return row[j] }) }

// Columns returns the matrix transposed.
func (m Matrix) Columns() (columns Matrix) {
	for _, row := range m {
		require(len(row) == len(m[0]), "Columns needs rows of one length")
	}
	for j := 0; len(m) > 0 && j < len(m[0]); j++ {
		columns = append(columns, m.Column(j))
	}
	return columns
}

// Cells returns the rows one after the other.
func (m Matrix) Cells() List { return slices.Concat(m...) }

// Values returns those of each row.
func (m Matrix) Values(solution *solver.Solution) [][]int {
	return mapped(m, func(row List) []int { return row.Values(solution) })
}

// Sum adds its terms.
func Sum(terms ...Expr) Expr { return apply(model.Add, terms...) }

// Dot adds each term times its weight.
func Dot[T Number](weights []T, terms List) Expr {
	require(len(weights) == len(terms), "Dot needs one weight for each term")
	products := Of(weights...)
	for i := range products {
		products[i] = products[i].Mul(terms[i])
	}
	return Sum(products...)
}

// Count is the number of terms that equal a value.
func Count(terms List, value Operand) Expr {
	return Sum(terms.Map(func(e Expr) Expr { return e.Eq(value) })...)
}

// Min is the least of one or more terms.
func Min(terms ...Expr) Expr { return apply(model.Min, terms...) }

// Max is the greatest of one or more terms.
func Max(terms ...Expr) Expr { return apply(model.Max, terms...) }

// And tells whether all the conditions hold.
func And(conditions ...Expr) Expr { return apply(model.And, conditions...) }

// Or tells whether some condition holds.
func Or(conditions ...Expr) Expr { return apply(model.Or, conditions...) }

// Element is values[index], for which it declares a variable. Where the index is outside the list, the comparison around it is false.
// No solution leaves one of the values undefined.
func Element[T Number](values []T, index Expr) Expr {
	cells, last := Of(values...), len(values)-1
	require(last >= 0, "Element needs one value at least")
	if index.owner == nil {
		return cells[index.Value(new(solver.Solution))]
	}
	m, terms := Model{Model: ownerOf(cells, List{index})}, cells.Terms()
	domain, _ := valuesOf(m.Model, terms)
	result := m.IntIn("element"+strconv.Itoa(m.NumVars()), domain)
	value := result
	// The lookup always holds, so it must not exclude an index that a condition elsewhere allows.
	if indexes, total := valuesOf(m.Model, List{index}.Terms()); !total || indexes.Min() < 0 || indexes.Max() > int64(last) {
		within := index.Between(0, last)
		index, value = IfElse(within, index, 0), result.Div(within)
	}
	lookup := model.Element{List: terms, Index: index.Term(), Condition: model.Condition{Op: model.Eq, Operand: result.expr}}
	m.AddLabelled(lookup, model.Label{Line: callerLine()})
	return value
}

// valuesOf returns a domain that has each value of some expressions, and whether they are always defined.
func valuesOf(m *model.Model, cells []model.Expr) (_ *model.Domain, total bool) {
	total = true
	g, intervals := term.NewGraph(func() bool { return false }), make([]model.Interval, len(cells))
	for i, cell := range cells {
		value, defined := g.Translate(cell, func(x int64) *term.Term {
			d := m.Domain(model.Var(x))
			if d.Empty() {
				return g.Const(0)
			}
			return g.Var(x, d.Min(), d.Max())
		})
		intervals[i], total = model.Interval{Min: value.Min, Max: value.Max}, total && defined.Min != 0
	}
	if g.Refusal != "" {
		return model.Integers(), false
	}
	return model.Union(intervals...), total
}

func mapped[T, U any](list []T, f func(T) U) []U {
	results := make([]U, len(list))
	for i, item := range list {
		results[i] = f(item)
	}
	return results
}
