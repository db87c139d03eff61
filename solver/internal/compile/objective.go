package compile

import (
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// objective posts the cost.
type objective struct {
	tools
	counting counting
}

// post requires the terms to be defined, and returns the variable of the cost if it is wanted.
func (f objective) post(o *model.Objective, wanted bool) Var {
	terms := f.exprs.Terms(o.Terms)
	switch {
	case !wanted:
		return -1
	case o.Aggregate == model.NValuesOf:
		vars := make([]Var, len(terms))
		for i, t := range terms {
			vars[i] = f.terms.Var(t)
		}
		cost := f.vars.New(0, int64(len(vars)))
		f.counting.distinctValues(vars, o.Except, cost)
		return cost
	}
	return f.terms.BoundsVar(f.aggregate(o.Aggregate, terms))
}

// addends gives each term of a sum that equals the cost a variable.
func (f objective) addends(sum *model.Expr, cost Var) (addends []Addend, offset int64) {
	if sum == nil {
		return []Addend{{1, cost}}, 0
	}
	t := f.exprs.Term(*sum)
	if t.Kind != term.Linear {
		return []Addend{{1, cost}}, 0
	}
	places := map[Var]int{}
	for i, arg := range t.Args {
		x := f.terms.Var(arg)
		if _, known := places[x]; !known {
			places[x], addends = len(addends), append(addends, Addend{Var: x})
		}
		addends[places[x]].Coeff += t.Coeffs[i]
	}
	return addends, t.Value
}

func (f objective) aggregate(aggregate model.Aggregate, terms []*term.Term) *term.Term {
	switch aggregate {
	case model.MinimumOf:
		return f.b.Graph.Extremum(term.Min, terms)
	case model.MaximumOf:
		return f.b.Graph.Extremum(term.Max, terms)
	case model.ProductOf:
		product := f.b.Graph.Const(1)
		for _, t := range terms {
			product = f.b.Graph.Product(product, t)
		}
		return product
	}
	addends := make([]term.Addend, len(terms))
	for i, t := range terms {
		addends[i] = term.Addend{Coeff: 1, Term: t}
	}
	return f.b.Graph.Sum(0, addends...)
}
