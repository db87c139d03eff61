package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// allDifferent states that the variables are pairwise different.
func (c *compiler) allDifferent(vars []Var) { c.differentTerms(vars, make([]int64, len(vars)), nil) }

func (c *compiler) allDifferentExcept(k model.AllDifferent) {
	vars, offsets := make([]Var, len(k.List)), make([]int64, len(k.List))
	for i, e := range k.List {
		vars[i], offsets[i] = c.shiftedVariable(e)
	}
	c.differentTerms(vars, offsets, k.Except)
}

// differentTerms states that no two terms vars[i] + offsets[i] share a value outside except.
func (c *compiler) differentTerms(vars []Var, offsets, except []int64) {
	type term struct {
		x      Var
		offset int64
	}
	seen := make(map[term]bool, len(vars))
	for i, x := range vars {
		if seen[term{x, offsets[i]}] {
			c.restrict(x, shiftedValues(except, -offsets[i]))
		}
		seen[term{x, offsets[i]}] = true
	}
	if len(vars) == 2 && len(except) == 0 {
		c.require(model.Ne.Of(c.expr(vars[0]), model.Add.Of(c.expr(vars[1]), model.Const(offsets[1]-offsets[0]))))
		return
	}
	c.b.AllDifferent(vars, offsets, except, c.reformulates("backoff"))
}

// shiftedVariable returns a term as a variable plus an offset, which spares x + k a variable of its own.
func (c *compiler) shiftedVariable(e model.Expr) (Var, int64) {
	if len(e.Args) != 2 || e.Op != model.Add && e.Op != model.Sub {
		return c.variable(e), 0
	}
	left, right := e.Args[0], e.Args[1]
	if e.Op == model.Add && left.Op == model.OpConst {
		left, right = right, left
	}
	if right.Op != model.OpConst || !fits32(right.Value) {
		return c.variable(e), 0
	}
	x := c.variable(left)
	if c.net.Wide(x) || !fits32(c.net.Layout(x).ValueAt(0)) || !fits32(c.net.Layout(x).ValueAt(c.net.Layout(x).Width()-1)) {
		return c.variable(e), 0
	}
	if e.Op == model.Sub {
		return x, -right.Value
	}
	return x, right.Value
}

func fits32(value int64) bool { return value == int64(int32(value)) }

// shiftedValues returns the values that a variable can have, each plus a small offset.
func shiftedValues(values []int64, offset int64) *model.Domain {
	shifted := possibleValues(values)
	for i := range shifted {
		shifted[i] += offset
	}
	return model.Values(shifted...)
}

// possibleValues returns, in increasing order, the distinct values that a variable can have.
func possibleValues(values []int64) []int64 {
	possible := slices.DeleteFunc(slices.Clone(values), func(v int64) bool { return v < -maxMagnitude || v > maxMagnitude })
	slices.Sort(possible)
	return slices.Compact(possible)
}

func (c *compiler) allDifferentLists(k model.AllDifferentLists) {
	lists := c.variableRows(k.Lists)
	switch {
	case len(lists) < 2:
	case len(lists[0]) == 0:
		c.check(len(k.Except) > 0)
	case len(lists[0]) == 1:
		c.differentTerms(slices.Concat(lists...), make([]int64, len(lists)), slices.Concat(k.Except...))
	default:
		c.b.AllDifferentLists(lists, k.Except)
	}
}

func (c *compiler) variableRows(rows [][]model.Expr) [][]Var {
	vars := make([][]Var, len(rows))
	for i, row := range rows {
		vars[i] = c.variables(row)
	}
	return vars
}
