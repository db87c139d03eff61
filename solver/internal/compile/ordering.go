package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

func (c *compiler) lex(k model.Lex) {
	lists := c.variableRows(k.Lists)
	if k.Op == model.Ge || k.Op == model.Gt {
		slices.Reverse(lists)
	}
	for i := 1; i < len(lists); i++ {
		var xs, ys []Var
		for j, x := range lists[i-1] {
			if y := lists[i][j]; x != y {
				xs, ys = append(xs, x), append(ys, y)
			}
		}
		c.b.Lex(xs, ys, k.Op == model.Lt || k.Op == model.Gt)
	}
}

func (c *compiler) precedence(k model.Precedence) {
	vars, values := c.variables(k.List), k.Values
	// A value that no variable can have never occurs, nor do those after it.
	if cut := slices.IndexFunc(values, func(v int64) bool { return v < -maxMagnitude || v > maxMagnitude }); cut >= 0 {
		c.check(!k.Covered)
		allowed := model.Values(values[cut:]...).Complement()
		for _, x := range vars {
			c.restrict(x, allowed)
		}
		values = values[:cut]
	}
	if len(values) > 0 {
		c.b.Precedence(vars, values, k.Covered)
	}
}

// extremumBounds returns the bounds of the maximum, or the minimum, of at least one variable.
func (c *compiler) extremumBounds(vars []Var, maximum bool) (lo, hi int64) {
	lo, hi = c.net.Min(vars[0]), c.net.Max(vars[0])
	for _, x := range vars {
		if maximum {
			lo, hi = max(lo, c.net.Min(x)), max(hi, c.net.Max(x))
		} else {
			lo, hi = min(lo, c.net.Min(x)), min(hi, c.net.Max(x))
		}
	}
	return lo, hi
}

// extremum states that result is the maximum, or the minimum, of the variables.
func (c *compiler) extremum(vars []Var, maximum bool, result Var) {
	c.b.Extremum(slices.Compact(slices.Sorted(slices.Values(vars))), maximum, result)
}

func (c *compiler) extremumCondition(k model.Extremum) {
	vars := c.variables(k.List)
	if len(vars) == 0 {
		c.check(false)
		return
	}
	lo, hi := c.extremumBounds(vars, k.Maximum)
	c.extremum(vars, k.Maximum, c.target(k.Condition, lo, hi))
}

func (c *compiler) argExtremum(k model.ArgExtremum) {
	vars := c.variables(k.List)
	switch {
	case len(vars) == 0:
		c.check(false)
	case !c.usable(k.Start, k.Start):
	case k.Rank == model.AnyRank && k.Condition.Op != model.Eq:
		c.anyExtremePosition(vars, k)
	default:
		index := c.target(k.Condition, k.Start, k.Start+int64(len(vars)-1))
		rank := [...]int{model.AnyRank: 0, model.FirstRank: -1, model.LastRank: 1}[k.Rank]
		c.b.ArgExtremum(vars, k.Maximum, rank, c.listed(index, positions(k.Start, len(vars))), k.Start)
	}
}

// anyExtremePosition states that some position of the extremum meets the condition. Several may,
// so a variable for the position would multiply the solutions.
func (c *compiler) anyExtremePosition(vars []Var, k model.ArgExtremum) {
	best, cond := c.newVar(c.extremumBounds(vars, k.Maximum)), c.withVariableOperand(k.Condition)
	c.extremum(vars, k.Maximum, best)
	cases := make([]model.Expr, len(vars))
	for i, x := range vars {
		cases[i] = model.And.Of(model.Eq.Of(c.expr(x), c.expr(best)), c.holds(model.Const(k.Start+int64(i)), cond))
	}
	c.require(model.Or.Of(cases...))
}
