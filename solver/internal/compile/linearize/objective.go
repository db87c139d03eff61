package linearize

import (
	"slices"

	"github.com/gosac/gosac/internal/relaxation"
	"github.com/gosac/gosac/solver/model"
)

// Definitions are inlined to this depth: partial sums have few levels.
const mostInlinings = 4

func (l constraints) objective(o *model.Objective, cost form) form {
	switch o.Aggregate {
	case model.SumOf:
		return total(l.values(o.Terms))
	case model.MinimumOf, model.MaximumOf:
		l.extremum(l.values(o.Terms), o.Aggregate == model.MaximumOf, cost)
	case model.NValuesOf:
		if count, ok := l.distinctValues(o.Terms, o.Except); ok {
			return count
		}
	}
	return cost
}

// inline replaces each column of the objective that one equation defines, and that is in no other row.
// The equation then only keeps the definition within the bounds of that column, which the simplex seldom needs.
func (l constraints) inline(objective form) form {
	p := l.program
	uses, rowOf := make([]int, len(p.Columns)), make([]int, len(p.Columns))
	for i, row := range p.Rows {
		for _, t := range row.Terms {
			uses[t.Column], rowOf[t.Column] = uses[t.Column]+1, i
		}
	}
	addends := []addend{{1, objective}}
	for _, t := range objective.terms {
		if uses[t.Column] != 1 {
			continue
		}
		row := p.Rows[rowOf[t.Column]]
		at := slices.IndexFunc(row.Terms, func(u relaxation.Term) bool { return u.Column == t.Column })
		if row.Min != row.Max || at < 0 || max(row.Terms[at].Coeff, -row.Terms[at].Coeff) != 1 {
			continue
		}
		zero := form{terms: row.Terms}.shifted(-row.Min).times(-row.Terms[at].Coeff)
		addends, p.Rows[rowOf[t.Column]] = append(addends, addend{t.Coeff, zero}), relaxation.Row{}
		c := p.Columns[t.Column]
		if c.Kind == relaxation.Variable && int(c.X) < l.source.Model.NumVars() { // the other rows should imply later bounds
			c.Min, c.Max = l.source.Model.Domain(model.Var(c.X)).Min(), l.source.Model.Domain(model.Var(c.X)).Max()
		}
		if t.Column != p.Cost {
			p.within(zero.plus(1, form{terms: []relaxation.Term{{Column: t.Column, Coeff: 1}}}), c.Min, c.Max)
		}
	}
	p.Rows = slices.DeleteFunc(p.Rows, func(row relaxation.Row) bool { return row.Terms == nil })
	return sum(addends...)
}
