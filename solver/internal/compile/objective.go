package compile

import (
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// objective requires the terms to be defined, and returns the variable of the cost if one is asked for.
func (c *compiler) objective(o *model.Objective) Var {
	terms := make([]*term.Term, len(o.Terms))
	for i, e := range o.Terms {
		terms[i] = c.definedTerm(e)
	}
	switch {
	case !c.opts.Objective:
		return -1
	case o.Aggregate == model.NValuesOf:
		vars := make([]Var, len(terms))
		for i, t := range terms {
			vars[i] = c.variableOf(t)
		}
		cost := c.newVar(0, int64(len(vars)))
		c.nValues(vars, o.Except, cost)
		return cost
	}
	return c.boundsOf(c.aggregate(o.Aggregate, terms))
}

func (c *compiler) aggregate(aggregate model.Aggregate, terms []*term.Term) *term.Term {
	switch aggregate {
	case model.MinimumOf:
		return c.g.Extremum(term.Min, terms)
	case model.MaximumOf:
		return c.g.Extremum(term.Max, terms)
	case model.ProductOf:
		product := c.g.Const(1)
		for _, t := range terms {
			product = c.g.Product(product, t)
		}
		return product
	}
	addends := make([]term.Addend, len(terms))
	for i, t := range terms {
		addends[i] = term.Addend{Coeff: 1, Term: t}
	}
	return c.g.Sum(0, addends...)
}
