package compile

import (
	"maps"
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// constantsOf returns the values of a list of constants that a variable could have.
func constantsOf(list []model.Expr) ([]int64, bool) {
	var values []int64
	for _, e := range list {
		if e.Op != model.OpConst || e.Value < -maxMagnitude || e.Value > maxMagnitude {
			return nil, false
		}
		values = append(values, e.Value)
	}
	return values, true
}

// admitted returns the values that meet a condition, if it names no variable.
func admitted(cond model.Condition) (*model.Domain, bool) {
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

// amount returns a condition on a count of at most n. A plain range needs no variable.
func (c *compiler) amount(cond model.Condition, n int) propagation.Amount {
	if d, ok := admitted(cond); ok {
		if d = d.Intersect(model.Range(0, int64(n))); len(d.Intervals()) == 1 {
			return propagation.AmountWithin(d.Min(), d.Max())
		}
	}
	return propagation.AmountOf(c.target(cond, 0, int64(n)))
}

func (c *compiler) count(k model.Count) {
	values, constant := constantsOf(k.Values)
	plain := !slices.ContainsFunc(k.List, func(e model.Expr) bool {
		return e.Op != model.OpVar || c.net.Wide(Var(e.Value))
	})
	if constant && plain {
		c.b.Count(c.variables(k.List), possibleValues(values), c.amount(k.Condition, len(k.List)))
		return
	}
	matches, set := make([]term.Addend, len(k.List)), model.Values(values...)
	var wanted []*term.Term
	for _, e := range k.Values {
		wanted = append(wanted, c.definedTerm(e))
	}
	for i, e := range k.List {
		t := c.definedTerm(e)
		if constant {
			matches[i] = term.Addend{Coeff: 1, Term: c.g.In(t, set)}
		} else {
			matches[i] = term.Addend{Coeff: 1, Term: c.equalsAny(t, wanted)}
		}
	}
	c.enforceSum(c.meets(c.g.Sum(0, matches...), k.Condition))
	if plain && len(k.Values) == 1 && k.Values[0].Op == model.OpVar {
		c.confineValue(c.variables(k.List), c.variable(k.Values[0]), k.Condition)
	}
}

// confineValue keeps a counted value among those of the list, as soon as the condition needs an occurrence.
func (c *compiler) confineValue(vars []Var, value Var, cond model.Condition) {
	switch counts, known := admitted(cond); {
	case c.net.Wide(value):
	case known && !counts.Contains(0):
		c.b.Occurring(vars, value, c.constant(1))
	case !known && (cond.Op == model.Eq || cond.Op == model.Ge || cond.Op == model.Gt):
		c.b.Occurring(vars, value, c.variable(cond.Operand))
	}
}

func (c *compiler) equalsAny(t *term.Term, others []*term.Term) *term.Term {
	cases := make([]*term.Term, len(others))
	for i, other := range others {
		cases[i] = c.g.Compare(model.Eq, t, other)
	}
	return c.g.Or(cases...)
}

func (c *compiler) cardinality(k model.Cardinality) {
	vars := c.variables(k.List)
	values, constant := constantsOf(k.Values)
	if k.Closed {
		c.closeOver(vars, k.Values)
	}
	list, together := c.terms(vars), constant && !slices.ContainsFunc(vars, c.net.Wide)
	amounts := map[int64]propagation.Amount{}
	for i := 0; i < len(k.Values) && !c.stopped(); i++ {
		if _, repeated := amounts[k.Values[i].Value]; together && !repeated {
			amounts[values[i]] = c.amount(k.Occurs[i], len(vars))
		} else {
			c.count(model.Count{List: list, Values: k.Values[i : i+1], Condition: k.Occurs[i]})
		}
	}
	values = slices.Sorted(maps.Keys(amounts))
	sorted := make([]propagation.Amount, len(values))
	for i, v := range values {
		sorted[i] = amounts[v]
	}
	switch len(values) {
	case 0:
	case 1:
		c.b.Count(vars, values, sorted[0])
	default:
		c.b.Cardinality(vars, values, sorted, c.reformulates("backoff"))
	}
}

// closeOver makes each variable take one of the values. It may replace a wide variable with an equal one.
func (c *compiler) closeOver(vars []Var, values []model.Expr) {
	constants, constant := constantsOf(values)
	set := model.Values(constants...)
	for i, x := range vars {
		switch {
		case c.stopped():
		case constant:
			vars[i] = c.listed(x, set)
		default:
			c.require(model.In.Of(append([]model.Expr{c.expr(x)}, values...)...))
		}
	}
}

// nValues states that result is the number of distinct values of the variables outside except.
func (c *compiler) nValues(vars []Var, except []int64, result Var) {
	n := int64(len(vars))
	c.check(c.net.SetBounds(result, 0, n))
	switch {
	case len(except) == 0 && c.net.Min(result) == n:
		c.allDifferent(vars)
	case len(except) == 0 && c.net.Max(result) == 1:
		c.check(c.net.Assign(result, 1))
		c.equalVariables(vars)
	default:
		c.b.NValues(vars, possibleValues(except), result, c.reformulates("packing"))
	}
}

func (c *compiler) allEqual(k model.AllEqual) {
	if vars := c.variables(k.List); len(k.Except) == 0 {
		c.equalVariables(vars)
	} else {
		c.nValues(vars, k.Except, c.newVar(0, 1))
	}
}

func (c *compiler) equalVariables(vars []Var) {
	for i := 1; i < len(vars); i++ {
		c.require(model.Eq.Of(c.expr(vars[i-1]), c.expr(vars[i])))
	}
}
