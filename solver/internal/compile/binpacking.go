package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// Bins that only the domains of the items define are listed while there are at most this many for each item.
const maxBinsPerItem = 16

func (c *compiler) binPacking(k model.BinPacking) {
	items := c.variables(k.List)
	var room magnitudes
	if room.add(k.Sizes...); room.overflows() {
		c.refuse("sizes that sum to 2^62 or more (possible overflow)")
		return
	}
	if k.Each != nil {
		c.packEach(items, k.Sizes, c.withVariableOperand(*k.Each))
		return
	}
	bins := positions(k.Start, len(k.Bins))
	for i, x := range items {
		items[i] = c.listed(x, bins)
	}
	if k.Start > maxMagnitude { // no item can name a bin, so the bins may as well have other numbers
		bins = positions(0, len(k.Bins))
	}
	c.pack(items, k.Sizes, slices.Collect(bins.All()), func(b int, lo, hi int64) Var { return c.load(k.Bins[b], lo, hi) })
}

// packEach imposes a condition on each bin that holds an item.
func (c *compiler) packEach(items []Var, sizes []int64, cond model.Condition) {
	var named []model.Interval
	for _, x := range items {
		named = append(named, c.domain(x).Intervals()...)
	}
	domain := model.Union(named...)
	if domain.Size() > maxBinsPerItem*int64(len(items)) {
		c.packByItem(items, sizes, cond)
		return
	}
	for i, x := range items {
		items[i] = c.listed(x, domain)
	}
	bins := slices.Collect(domain.All())
	c.pack(items, sizes, bins, func(b int, lo, hi int64) Var {
		if c.admitsZero(cond) {
			return c.load(cond, lo, hi)
		}
		load := c.newVar(lo, hi)
		empty := model.Eq.Of(c.expr(load), model.Const(0))
		if slices.Min(sizes) <= 0 {
			empty = model.NotIn.Of(append([]model.Expr{model.Const(bins[b])}, c.terms(items)...)...)
		}
		c.require(model.Or.Of(empty, c.holds(c.expr(load), cond)))
		return load
	})
}

// packByItem states the load of each item's bin, for when most bins stay empty.
func (c *compiler) packByItem(items []Var, sizes []int64, cond model.Condition) {
	for _, x := range items {
		if c.stopped() {
			return
		}
		together := make([]Var, len(items))
		for j, y := range items {
			together[j] = c.variable(model.Eq.Of(c.expr(min(x, y)), c.expr(max(x, y))))
		}
		c.linear(sizes, together, cond)
	}
}

// pack ties the items to the loads, which newLoad makes from the number of a bin and the bounds of any load.
func (c *compiler) pack(items []Var, sizes, bins []int64, newLoad func(b int, lo, hi int64) Var) {
	var lo, hi int64
	for _, size := range sizes {
		lo, hi = lo+min(size, 0), hi+max(size, 0)
	}
	loads := make([]Var, len(bins))
	var room magnitudes
	for b := range loads {
		loads[b] = newLoad(b, lo, hi)
		room.add(c.magnitude(loads[b]))
	}
	if room.overflows() {
		c.refuse("loads that sum to 2^62 or more (possible overflow)")
	}
	if !c.failed && !c.stopped() {
		c.b.BinPacking(items, sizes, bins, loads)
	}
}

// load is target, but keeps only bounds where nothing else matters.
func (c *compiler) load(cond model.Condition, lo, hi int64) Var {
	if cond.Op > model.Gt {
		return c.target(cond, lo, hi)
	}
	x := c.b.NewWideVar(lo, hi)
	c.require(c.holds(c.expr(x), cond))
	return x
}

// admitsZero reports whether 0 is sure to meet a condition.
func (c *compiler) admitsZero(cond model.Condition) bool {
	if onSet(cond) {
		return cond.Set.Contains(0) == (cond.Op == model.In)
	}
	operand := c.variable(cond.Operand)
	lo, hi := c.net.Min(operand), c.net.Max(operand)
	return map[model.Op]bool{
		model.Lt: lo > 0, model.Le: lo >= 0, model.Ge: hi <= 0, model.Gt: hi < 0,
		model.Eq: lo == 0 && hi == 0, model.Ne: !c.net.Contains(operand, 0),
	}[cond.Op]
}

// withVariableOperand requires the operand of a condition to be defined, even if the condition is never imposed.
func (c *compiler) withVariableOperand(cond model.Condition) model.Condition {
	if !onSet(cond) && cond.Operand.Op != model.OpConst {
		cond.Operand = c.expr(c.variable(cond.Operand))
	}
	return cond
}

func (c *compiler) terms(vars []Var) []model.Expr {
	terms := make([]model.Expr, len(vars))
	for i, x := range vars {
		terms[i] = c.expr(x)
	}
	return terms
}
