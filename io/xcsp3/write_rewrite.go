package xcsp3

import (
	"math"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// expressible returns constraints that mean the same as c, and for each of which XCSP3 has a form.
func (w *writer) expressible(c model.Constraint) []model.Constraint {
	switch c := c.(type) {
	case model.Extension:
		if len(c.List) == 1 {
			values := model.Values(c.Table.Cells...)
			if values.Contains(model.Star) {
				values = model.Values().Complement()
			}
			return w.expressible(model.Member{Term: c.List[0], Values: values, Negated: c.Conflicts})
		}
	case model.Member:
		if c.Term.Op != model.OpVar {
			return []model.Constraint{model.Intension{Predicate: membershipPredicate(c)}}
		}
		// Other solvers list the values of a unary table.
		c.Values = c.Values.Intersect(w.m.Domain(model.Var(c.Term.Value)))
		return []model.Constraint{c}
	case model.AllDifferentLists:
		if len(c.Lists) < 2 {
			return requireDefined(slices.Concat(c.Lists...))
		}
	case model.Lex:
		if len(c.Lists) < 2 {
			return requireDefined(slices.Concat(c.Lists...))
		}
	case model.Precedence:
		if len(c.Values) == 0 { // in a file, no values means all values
			return requireDefined(c.List)
		}
	case model.ElementMatrix:
		if len(c.Matrix) == 0 || len(c.Matrix[0]) == 0 {
			return []model.Constraint{model.Intension{}}
		}
	case model.Regular:
		if len(c.List) == 0 || len(c.Automaton.Transitions) == 0 || len(c.Automaton.Finals) == 0 {
			return truthOf(len(c.List) == 0 && slices.Contains(c.Automaton.Finals, c.Automaton.Start))
		}
	case model.NoOverlap:
		if len(c.Origins) == 0 || len(c.Origins[0]) == 0 {
			return truthOf(len(c.Origins) < 2)
		}
	case model.Cardinality:
		return withPlainOccurs(c)
	}
	return []model.Constraint{c}
}

func truthOf(holds bool) []model.Constraint {
	if holds {
		return nil
	}
	return []model.Constraint{model.Intension{}}
}

// requireDefined is what remains of a constraint that any values satisfy.
func requireDefined(terms []model.Expr) []model.Constraint {
	var constraints []model.Constraint
	for _, e := range terms {
		if len(e.Args) > 0 {
			constraints = append(constraints, model.Intension{Predicate: model.Eq.Of(e, e)})
		}
	}
	return constraints
}

// membershipPredicate keeps the term under comparisons only, so that it is false where the term is undefined.
func membershipPredicate(c model.Member) model.Expr {
	if c.Values.Contains(math.MinInt64) { // which cannot be written
		c.Values, c.Negated = c.Values.Complement(), !c.Negated
	}
	member, join, within, lower, upper := model.In, model.Or, model.And, model.Ge, model.Le
	if c.Negated {
		if c.Values.Contains(math.MinInt64) { // which cannot be written
			c.Values, c.Negated = c.Values.Complement(), !c.Negated
		}
		member, join, within, lower, upper = model.NotIn, model.And, model.Or, model.Lt, model.Gt
	}
	listed := []model.Expr{c.Term}
	var parts []model.Expr
	for _, in := range c.Values.Intervals() {
		if in.Min == in.Max {
			listed = append(listed, model.Const(in.Min))
		} else {
			parts = append(parts, within.Of(lower.Of(c.Term, model.Const(in.Min)), upper.Of(c.Term, model.Const(in.Max))))
		}
	}
	if len(listed) > 1 || len(parts) == 0 {
		parts = append(parts, member.Of(listed...))
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return join.Of(parts...)
}

// withPlainOccurs leaves only equalities and intervals to a cardinality, and states its other conditions as counts.
func withPlainOccurs(c model.Cardinality) []model.Constraint {
	var counts []model.Constraint
	c.Occurs = slices.Clone(c.Occurs)
	for i, occurs := range c.Occurs {
		if occurs.Op != model.Eq && (occurs.Op != model.In || len(occurs.Set.Intervals()) != 1 || occurs.Set.Min() < 0) {
			counts = append(counts, model.Count{List: c.List, Values: c.Values[i : i+1], Condition: occurs})
			c.Occurs[i] = model.Condition{Op: model.In, Set: model.Range(0, int64(len(c.List)))}
		}
	}
	return append(counts, c)
}
