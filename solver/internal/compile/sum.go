package compile

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Up to longestWholeSum terms, reading them all at each call costs less than the rest of a node.
const (
	longestWholeSum = 1 << 10
	subtotalTerms   = 1 << 7
)

func (c *compiler) sum(k model.Sum) {
	addends := make([]term.Addend, len(k.List))
	for i, e := range k.List {
		addends[i] = term.Addend{Coeff: 1, Term: c.definedTerm(e)}
		switch {
		case k.Coeffs == nil:
		case k.Coeffs[i].Op == model.OpConst:
			addends[i].Coeff = k.Coeffs[i].Value
		default:
			addends[i].Term = c.g.Product(addends[i].Term, c.definedTerm(k.Coeffs[i]))
		}
	}
	c.enforceSum(c.meets(c.g.Sum(0, addends...), k.Condition))
}

// linear imposes a condition on a weighted sum. Nil coefficients are all 1.
func (c *compiler) linear(coeffs []int64, vars []Var, cond model.Condition) {
	addends := make([]term.Addend, len(vars))
	for i, x := range vars {
		if addends[i] = (term.Addend{Coeff: 1, Term: c.leaf(x)}); coeffs != nil {
			addends[i].Coeff = coeffs[i]
		}
	}
	c.enforceSum(c.meets(c.g.Sum(0, addends...), cond))
}

// meets returns whether a term meets a condition, and requires the operand to be defined.
func (c *compiler) meets(t *term.Term, cond model.Condition) *term.Term {
	switch {
	case cond.Op == model.In:
		return c.g.In(t, cond.Set)
	case cond.Op == model.NotIn:
		return c.g.In(t, cond.Set.Complement())
	case cond.Operand.Op == model.OpConst:
		return c.g.In(t, term.Satisfying(cond.Op, cond.Operand.Value))
	default:
		return c.g.Compare(cond.Op, t, c.definedTerm(cond.Operand))
	}
}

// imposeSum posts a test on a sum. Under a guard, its set is an interval or all but one.
func (c *compiler) imposeSum(t *term.Term, g guard) {
	subject, intervals := t.Args[0], t.Set.Intervals()
	sum := c.linearSum(subject)
	sum.Min, sum.Max = t.Set.Min(), t.Set.Max()
	switch {
	case c.stopped():
		return
	case g.tie == outright && isEquality(t) && len(subject.Args) == 3 && len(sum.Vars) == 3 && c.addition(sum.Coeffs, sum.Vars, sum.Min):
		return
	case sum.Min > subject.Min || sum.Max < subject.Max:
		c.b.Linear(sum, g.lowered())
	}
	for i := 1; i < len(intervals); i++ {
		sum.Min, sum.Max, sum.Outside = intervals[i-1].Max+1, intervals[i].Min-1, true
		c.b.Linear(sum, g.lowered())
	}
}

// linearSum returns the terms of a sum, without its range.
func (c *compiler) linearSum(subject *term.Term) (sum propagation.LinearSum) {
	if len(subject.Args) > longestWholeSum && c.reformulates("subtotals") {
		return c.subtotals(subject)
	}
	for i, arg := range subject.Args {
		if arg.Boolean() {
			sum.Weights, sum.Literals = append(sum.Weights, subject.Coeffs[i]), append(sum.Literals, c.atomOf(arg))
		} else {
			sum.Coeffs, sum.Vars = append(sum.Coeffs, subject.Coeffs[i]), append(sum.Vars, c.variableOf(arg))
		}
	}
	return sum
}

// subtotals gives each block of a long sum a variable, so that a change makes only its block and
// those variables be read again. The bounds that follow are the same.
func (c *compiler) subtotals(subject *term.Term) (sum propagation.LinearSum) {
	addends := make([]term.Addend, len(subject.Args))
	for i, arg := range subject.Args {
		addends[i] = term.Addend{Coeff: subject.Coeffs[i], Term: arg}
	}
	for block := range slices.Chunk(addends, subtotalTerms) {
		sum.Coeffs, sum.Vars = append(sum.Coeffs, 1), append(sum.Vars, c.boundsOf(c.g.Sum(0, block...)))
	}
	return sum
}
