package model

import "fmt"

// Meta is a meta-constraint: it applies Not, And, Or, Xor, Iff, Imp or If to the truth of other constraints.
// A part with an undefined expression is false.
type Meta struct {
	Op    Op
	Parts []Constraint
}

func (c Meta) kind() string {
	switch c.Op {
	case Imp:
		return "ifThen"
	case If:
		return "ifThenElse"
	}
	return c.Op.String()
}

func (ev *evaluator) meta(c *Meta) bool {
	truths := make([]Expr, len(c.Parts))
	for i, part := range c.Parts {
		if ev.holds(part) && !ev.undefined {
			truths[i] = Const(1)
		}
		ev.undefined = false
	}
	return ev.apply(c.Op, truths) != 0
}

func (v *validator) meta(c Meta) {
	v.require(c.Op == If || c.Op >= Not && c.Op <= Imp, "a meta-constraint needs not, and, or, xor, iff, imp or if")
	if fewest, most := c.Op.Arity(); len(c.Parts) < fewest || len(c.Parts) > most {
		v.require(false, fmt.Sprintf("%s with %d parts", c.kind(), len(c.Parts)))
	}
	for _, part := range c.Parts {
		v.shape(part)
	}
}
