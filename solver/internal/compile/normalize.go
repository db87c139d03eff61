package compile

import (
	"fmt"
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// mergeScopes adds one table for each scope of three variables or more that several expressions, sums
// or tables share. Binary scopes are merged as matrices, by postPairs.
func (c *compiler) mergeScopes() {
	var scopes [][]model.Var
	sharing := map[string][]int{}
	for i, constraint := range c.model.Constraints() {
		if scope := mergeableScope(constraint); len(scope) > 2 && !c.stopped() {
			key := fmt.Sprint(scope)
			if sharing[key] = append(sharing[key], i); len(sharing[key]) == 2 {
				scopes = append(scopes, scope)
			}
		}
	}
	for _, scope := range scopes {
		if !c.stopped() {
			c.mergeScope(scope, sharing[fmt.Sprint(scope)])
		}
	}
}

// mergeableScope returns a sorted scope, or nil.
func mergeableScope(constraint model.Constraint) []model.Var {
	switch k := constraint.(type) {
	case model.Intension, model.Member, model.Sum:
	case model.Extension:
		if slices.ContainsFunc(k.List, func(e model.Expr) bool { return e.Op != model.OpVar }) {
			return nil
		}
	default:
		return nil
	}
	scope := model.Scope(constraint)
	slices.Sort(scope)
	return scope
}

func (c *compiler) mergeScope(scope []model.Var, constraints []int) {
	vars, axes, cells := make([]Var, len(scope)), make([]*term.Axis, len(scope)), int64(1)
	for i, x := range scope {
		if vars[i] = Var(x); c.net.Wide(vars[i]) {
			return
		}
		axes[i] = c.axis(c.net.Layout(vars[i]))
		if cells *= int64(len(axes[i].Values)); cells > maxTableCells {
			return
		}
	}
	c.setOrigin(constraints[0])
	conjunction := c.g.Const(1)
	var tables []model.Extension
	for _, i := range constraints {
		if k, ok := c.model.Constraints()[i].(model.Extension); ok {
			tables = append(tables, k)
			continue
		}
		value, defined := c.g.Translate(c.asExpr(c.model.Constraints()[i]), func(x int64) *term.Term {
			position := slices.Index(vars, Var(x))
			return c.g.Slot(position, axes[position])
		})
		conjunction = c.g.And(conjunction, defined, c.g.Truth(value))
	}
	if conjunction.Weight > maxEnumeratedWeight || !c.afford(cells*int64(conjunction.Weight), 0) {
		return
	}
	truths := c.truths(conjunction, axes, cells)
	for _, k := range tables {
		matched := c.matchedCells(k, vars, cells)
		for cell := range truths {
			truths[cell] = truths[cell] && matched[cell] != k.Conflicts
		}
	}
	if made := c.tabulationOf(truths, axes); made.table != nil {
		c.table(vars, made.table, made.conflicts)
	}
}

// asExpr takes an Intension, a Member or a Sum.
func (c *compiler) asExpr(constraint model.Constraint) model.Expr {
	switch k := constraint.(type) {
	case model.Member:
		return c.holds(k.Term, memberCondition(k))
	case model.Sum:
		addends := slices.Clone(k.List)
		for i, coeff := range k.Coeffs {
			addends[i] = model.Mul.Of(coeff, addends[i])
		}
		return c.holds(model.Add.Of(addends...), k.Condition)
	default:
		return constraint.(model.Intension).Predicate
	}
}

// matchedCells marks the tuples of the variables' layouts that a table matches, the last variable varying fastest.
func (c *compiler) matchedCells(k model.Extension, vars []Var, cells int64) []bool {
	matched, values := make([]bool, cells), make([]int64, len(vars))
	var mark func(position, cell int)
	mark = func(position, cell int) {
		if position == len(vars) {
			matched[cell] = true
			return
		}
		layout := c.net.Layout(vars[position])
		first, last := 0, layout.Width()-1
		if values[position] != model.Star {
			first = layout.IndexOf(values[position])
			last = first
		}
		for a := max(first, 0); a <= last; a++ {
			mark(position+1, cell*layout.Width()+a)
		}
	}
	for tuple := range slices.Chunk(k.Table.Cells, k.Table.Arity) {
		fill(values, model.Star)
		coherent := !c.stopped()
		for i, value := range tuple {
			if earlier := &values[slices.Index(vars, Var(k.List[i].Value))]; value != model.Star {
				coherent = coherent && (*earlier == model.Star || *earlier == value)
				*earlier = value
			}
		}
		if coherent {
			mark(0, 0)
		}
	}
	return matched
}
