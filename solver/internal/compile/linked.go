package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// A constraint is enumerated, to see how it links two variables, up to these sizes.
const (
	maxLinkArity  = 3
	maxLinkTuples = 1 << 12
)

// link is a small constraint of the model.
type link struct {
	scope []model.Var
	holds func(values []int64) bool
}

type linkState struct {
	links      map[[2]Var][]link // by each pair of the scope, the smaller variable first
	linkValues []int64           // scratch, by declared variable
}

// linkedRange narrows lo..hi, the bounds of f(x, y), by each small constraint of the model on both variables.
// That is how models say that a box stays inside its container, and that it keeps its area when it turns.
func (c *compiler) linkedRange(x, y Var, lo, hi int64, f func(a, b int64) int64) (int64, int64) {
	if !c.reformulates("boxes") || c.net.Fixed(x) || c.net.Fixed(y) {
		return lo, hi
	}
	if c.links == nil {
		c.findLinks()
	}
	for _, l := range c.links[[2]Var{min(x, y), max(x, y)}] {
		least, most := hi, lo
		c.eachTuple(l.scope, func(values []int64) {
			if l.holds(values) {
				least, most = min(least, f(values[x], values[y])), max(most, f(values[x], values[y]))
			}
		})
		if least <= most {
			lo, hi = max(lo, least), min(hi, most)
		}
	}
	return lo, hi
}

func (c *compiler) findLinks() {
	c.links, c.linkValues = map[[2]Var][]link{}, make([]int64, c.model.NumVars())
	for _, constraint := range c.model.Constraints() {
		holds := predicateOf(constraint)
		if holds == nil || c.stopped() {
			continue
		}
		scope, tuples := model.Scope(constraint), 1
		for _, x := range scope {
			tuples = min(tuples, maxLinkTuples+1) * c.net.Size(Var(x))
		}
		if len(scope) > maxLinkArity || tuples > maxLinkTuples {
			continue
		}
		for i, x := range scope {
			for _, y := range scope[:i] {
				key := [2]Var{Var(min(x, y)), Var(max(x, y))}
				c.links[key] = append(c.links[key], link{scope, holds})
			}
		}
	}
}

// predicateOf returns nil for a constraint that is not quick to evaluate.
func predicateOf(constraint model.Constraint) func(values []int64) bool {
	const maxCells = 64
	switch k := constraint.(type) {
	case model.Intension:
		return func(values []int64) bool {
			value, defined := k.Predicate.Eval(values)
			return defined && value != 0
		}
	case model.Sum:
		if k.Coeffs == nil && !onSet(k.Condition) {
			return predicateOf(model.Intension{Predicate: k.Condition.Op.Of(model.Add.Of(k.List...), k.Condition.Operand)})
		}
	case model.Extension:
		if len(k.Table.Cells) <= maxCells {
			return func(values []int64) bool { return matchesTuple(k, values) != k.Conflicts }
		}
	}
	return nil
}

func matchesTuple(k model.Extension, values []int64) bool {
	for tuple := range slices.Chunk(k.Table.Cells, k.Table.Arity) {
		if slices.EqualFunc(tuple, k.List, func(cell int64, term model.Expr) bool {
			value, _ := term.Eval(values)
			return cell == model.Star || cell == value
		}) {
			return true
		}
	}
	return false
}

func (c *compiler) eachTuple(scope []model.Var, visit func(values []int64)) {
	if len(scope) == 0 {
		visit(c.linkValues)
		return
	}
	x := Var(scope[0])
	for v := c.net.Min(x); v <= c.net.Max(x); v = c.net.Next(x, v) {
		c.linkValues[x] = v
		c.eachTuple(scope[1:], visit)
	}
}
