package compile

import "github.com/gosac/gosac/solver/model"

// require enforces that e is defined and not 0.
func (c *compiler) require(e model.Expr) { c.refuse("an expression") }

// variable returns a variable that equals e, and requires e to be defined.
func (c *compiler) variable(e model.Expr) Var {
	switch e.Op {
	case model.OpVar:
		return Var(e.Value)
	case model.OpConst:
		return c.constant(e.Value)
	}
	c.refuse("an expression")
	return c.constant(0)
}

// linear imposes a condition on a weighted sum. Nil coefficients are all 1.
func (c *compiler) linear(coeffs []int64, vars []Var, cond model.Condition) { c.refuse("a sum") }

func (c *compiler) sum(model.Sum) { c.refuse("a sum") }

func (c *compiler) objective(*model.Objective) Var {
	c.refuse("an objective")
	return -1
}
