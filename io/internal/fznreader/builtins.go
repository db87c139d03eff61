package fznreader

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// builtin is a standard predicate. Each also comes with _reif and _imp.
type builtin struct {
	signature  string
	predicate  func(call) model.Expr
	constraint func(call) model.Constraint // if set, the better form when it must hold
	connective bool                        // one more argument may give its truth value
}

var builtins = map[string]builtin{
	"int_eq":   comparison(model.Eq),
	"int_ne":   comparison(model.Ne),
	"int_le":   comparison(model.Le),
	"int_lt":   comparison(model.Lt),
	"int_ge":   comparison(model.Ge),
	"int_gt":   comparison(model.Gt),
	"bool2int": {signature: "bv", predicate: comparison(model.Eq).predicate},

	"int_lin_eq":  linear("IVi", model.Eq),
	"int_lin_ne":  linear("IVi", model.Ne),
	"int_lin_le":  linear("IVi", model.Le),
	"bool_lin_eq": linear("IBv", model.Eq),
	"bool_lin_ne": linear("IBv", model.Ne),
	"bool_lin_le": linear("IBv", model.Le),

	"int_abs":       {signature: "vv", predicate: func(c call) model.Expr { return model.Eq.Of(c.term(1), model.Abs.Of(c.term(0))) }},
	"int_plus":      function(model.Add),
	"int_times":     function(model.Mul),
	"int_div":       function(model.Div),
	"int_mod":       function(model.Mod),
	"int_min":       function(model.Min),
	"int_max":       function(model.Max),
	"int_pow":       {signature: "vvv", predicate: power},
	"int_pow_fixed": {signature: "viv", predicate: power},

	"bool_eq":  binary(equivalence),
	"bool_ne":  binary(differ),
	"bool_not": binary(differ),
	"bool_le":  binary(implication),
	"bool_lt":  binary(func(a, b model.Expr) model.Expr { return conjunction(negation(a), b) }),
	"bool_and": connective("bb", conjunction),
	"bool_or":  connective("bb", disjunction),
	"bool_xor": connective("bb", parity),

	"array_bool_and": connective("B", conjunction),
	"array_bool_or":  connective("B", disjunction),
	"array_bool_xor": connective("B", parity),
	"bool_clause":    {signature: "BB", predicate: clause},

	// The arrays of FlatZinc start at 1, so there is nothing to shift.
	"array_int_element":                 element("vIv"),
	"array_bool_element":                element("vBb"),
	"array_var_int_element":             element("vVv"),
	"array_var_bool_element":            element("vBb"),
	"array_var_int_element_nonshifted":  element("vVv"),
	"array_var_bool_element_nonshifted": element("vBb"),

	"array_int_minimum": extremum(model.Min),
	"array_int_maximum": extremum(model.Max),

	"set_in": {
		signature: "vs",
		predicate: func(c call) model.Expr {
			c.spend(len(c.args[1].set.Intervals()), 7*termSize)
			return membership(c.term(0), c.args[1].set)
		},
		constraint: func(c call) model.Constraint { return member(c.term(0), c.args[1].set) },
	},
}

func (b builtin) withResult() builtin {
	return builtin{signature: b.signature + "b", predicate: func(c call) model.Expr {
		return equivalence(c.term(len(b.signature)), b.predicate(c))
	}}
}

func comparison(op model.Op) builtin {
	return builtin{signature: "vv", predicate: func(c call) model.Expr { return compare(op, c.term(0), c.term(1)) }}
}

func function(op model.Op) builtin {
	return builtin{signature: "vvv", predicate: func(c call) model.Expr { return model.Eq.Of(c.term(2), op.Of(c.term(0), c.term(1))) }}
}

// power is 1 div x^-y for a negative y. Only the parity of y matters then, so nothing overflows.
func power(c call) model.Expr {
	x, y, zero := c.term(0), c.term(1), model.Const(0)
	result, negative := model.Pow.Of(x, y), y.Value < 0
	if y.Op == model.OpVar {
		domain := c.Model.Domain(model.Var(y.Value))
		negative = !domain.Empty() && domain.Min() < 0
	}
	if negative {
		even := model.Eq.Of(model.Mod.Of(y, model.Const(2)), zero)
		result = model.If.Of(model.Lt.Of(y, zero), model.Div.Of(model.Const(1), model.If.Of(even, model.Abs.Of(x), x)), result)
	}
	return model.Eq.Of(c.term(2), result)
}

func differ(a, b model.Expr) model.Expr { return parity(a, b) }

func binary(relation func(a, b model.Expr) model.Expr) builtin {
	return builtin{signature: "bb", predicate: func(c call) model.Expr { return relation(c.term(0), c.term(1)) }}
}

func connective(signature string, combine func(...model.Expr) model.Expr) builtin {
	return builtin{signature: signature, connective: true, predicate: func(c call) model.Expr {
		if signature == "B" {
			return combine(c.expand(0, 1)...)
		}
		return combine(c.term(0), c.term(1))
	}}
}

func clause(c call) model.Expr {
	literals := slices.Clone(c.expand(0, 1))
	for _, y := range c.expand(1, 2) {
		literals = append(literals, negation(y))
	}
	return disjunction(literals...)
}

func element(signature string) builtin {
	return builtin{
		signature: signature,
		predicate: func(c call) model.Expr {
			var cases []model.Expr
			for i, x := range c.expand(1, 7) {
				cases = append(cases, conjunction(compare(model.Eq, c.term(0), model.Const(int64(i+1))), compare(model.Eq, c.term(2), x)))
			}
			return disjunction(cases...)
		},
		constraint: func(c call) model.Constraint {
			return model.Element{List: c.terms(1), Start: 1, Index: c.term(0), Condition: c.equals(2)}
		},
	}
}

func extremum(op model.Op) builtin {
	return builtin{
		signature: "vV",
		predicate: func(c call) model.Expr {
			if c.length(1) == 0 {
				return falsity
			}
			return model.Eq.Of(c.term(0), op.Of(c.terms(1)...))
		},
		constraint: func(c call) model.Constraint {
			return model.Extremum{List: c.terms(1), Maximum: op == model.Max, Condition: c.equals(0)}
		},
	}
}
