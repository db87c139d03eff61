package compile

import (
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// require enforces that e is defined and not 0.
func (c *compiler) require(e model.Expr) {
	if !c.requirePair(&e) {
		c.enforce(c.predicate(e))
	}
}

// predicate returns whether e is defined and not 0.
func (c *compiler) predicate(e model.Expr) *term.Term {
	value, defined := c.translate(e)
	return c.g.And(defined, c.g.Truth(value))
}

// enforce posts a Boolean term as a constraint, with AC if it is within the sizes.
func (c *compiler) enforce(t *term.Term) {
	switch {
	case c.enforceSmall(t):
	case c.classicAC() && c.tabulate(t):
	case c.enforceTriple(t):
	case c.tabulate(t):
	default:
		c.decompose(t)
	}
}

// enforceSum is enforce without tables, for what is stated as a sum.
func (c *compiler) enforceSum(t *term.Term) {
	if !c.enforceSmall(t) && !c.enforceTriple(t) {
		c.decompose(t)
	}
}

// enforceSmall deals with the terms of up to two variables that need no propagator of their own.
func (c *compiler) enforceSmall(t *term.Term) bool {
	switch {
	case c.stopped():
	case t.Kind == term.Const:
		c.check(t.Value != 0)
	case c.testsVariable(t):
		c.restrict(c.testedVariable(t))
	default:
		return c.enforcePair(t)
	}
	return true
}

// testsVariable reports whether a Boolean term comes down to a set of values of one variable.
func (c *compiler) testsVariable(t *term.Term) bool {
	return t.Kind == term.In && isLeaf(t.Args[0]) || c.unary(t)
}

func (c *compiler) testedVariable(t *term.Term) (Var, *model.Domain) {
	x := Var(t.Only.Value)
	if t.Kind == term.In && isLeaf(t.Args[0]) {
		return x, t.Set
	}
	slotted, axis := c.overSlot(t)
	var runs []model.Interval
	truths := c.g.Values(slotted, axis)
	for a, truth := range truths {
		switch {
		case truth == 0:
		case a > 0 && truths[a-1] != 0:
			runs[len(runs)-1].Max = axis.Values[a]
		default:
			runs = append(runs, model.Interval{Min: axis.Values[a], Max: axis.Values[a]})
		}
	}
	return x, model.Union(runs...)
}

// decompose posts a constraint as primitives.
func (c *compiler) decompose(t *term.Term) {
	if !c.enforceDisjunction(t) && !c.enforceDefinition(t) {
		c.impose(t, guard{})
	}
}

// enforceDisjunction posts a choice between two precedences, with a variable on which the search can branch.
func (c *compiler) enforceDisjunction(t *term.Term) bool {
	if !c.reformulates("disjunctions") || !testsDifference(t) || len(t.Set.Intervals()) != 2 {
		return false
	}
	gap, ok := onlyGap(t)
	if ok = ok && gap.Min < gap.Max; ok {
		x, y := t.Args[0].Args[0], t.Args[0].Args[1]
		c.b.Disjunction(Var(x.Value), Var(y.Value), 1-gap.Min, gap.Max+1, c.newVar(0, 1))
	}
	return ok
}

// enforceDefinition posts f(…) = z with z as the variable of f, which spares an auxiliary one.
func (c *compiler) enforceDefinition(t *term.Term) bool {
	if t.Kind != term.In || !isDifference(t.Args[0]) || !isEquality(t) || t.Set.Min() != 0 {
		return false
	}
	sides := t.Args[0].Args
	for i, f := range sides {
		if _, known := c.termVars[f]; !known && !isLeaf(f) && !f.Boolean() {
			c.define(f, c.variableOf(sides[1-i]))
			return true
		}
	}
	return false
}
