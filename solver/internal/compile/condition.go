package compile

import "github.com/gosac/gosac/solver/model"

func onSet(cond model.Condition) bool { return cond.Op == model.In || cond.Op == model.NotIn }

// holds returns the Boolean expression of a condition on a term. It is for the compiler, not for Expr.Eval.
func (c *compiler) holds(term model.Expr, cond model.Condition) model.Expr {
	switch cond.Op {
	case model.In:
		return c.g.Member(term, cond.Set)
	case model.NotIn:
		return c.g.Member(term, cond.Set.Complement())
	default:
		return cond.Op.Of(term, cond.Operand)
	}
}

// target returns a variable, on which cond is imposed, for a computed value within lo..hi.
// It is the operand itself when the condition is an equality.
func (c *compiler) target(cond model.Condition, lo, hi int64) Var {
	if cond.Op == model.Eq {
		x := c.variable(cond.Operand)
		c.check(c.net.SetBounds(x, lo, hi))
		return x
	}
	x := c.newVar(lo, hi)
	c.require(c.holds(c.expr(x), cond))
	return x
}

func (c *compiler) member(k model.Member) {
	c.enforce(c.meets(c.definedTerm(k.Term), memberCondition(k)))
}

func memberCondition(k model.Member) model.Condition {
	if k.Negated {
		return model.Condition{Op: model.NotIn, Set: k.Values}
	}
	return model.Condition{Op: model.In, Set: k.Values}
}

// variables returns the variable of each term.
func (c *compiler) variables(list []model.Expr) []Var {
	vars := make([]Var, len(list))
	for i, e := range list {
		vars[i] = c.variable(e)
	}
	return vars
}
