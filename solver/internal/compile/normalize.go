package compile

import (
	"fmt"
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/enumerate"
	"github.com/gosac/gosac/solver/internal/compile/tables"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// normalizer adds one table for each scope of three variables or more that several expressions, sums
// or tables share. Binary scopes are merged as matrices, by package pairs.
type normalizer struct {
	tools
	enumerator  *enumerate.Enumerator
	tables      *tables.Poster
	constraints []model.Constraint
}

func (n normalizer) mergeScopes() {
	var scopes [][]model.Var
	sharing := map[string][]int{}
	for i, constraint := range n.constraints {
		if scope := mergeableScope(constraint); len(scope) > 2 && !n.b.Stopped() {
			key := fmt.Sprint(scope)
			if sharing[key] = append(sharing[key], i); len(sharing[key]) == 2 {
				scopes = append(scopes, scope)
			}
		}
	}
	for _, scope := range scopes {
		if !n.b.Stopped() {
			n.mergeScope(scope, sharing[fmt.Sprint(scope)])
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

func (n normalizer) mergeScope(scope []model.Var, constraints []int) {
	vars := make([]Var, len(scope))
	for i, x := range scope {
		vars[i] = Var(x)
	}
	grid, ok := n.enumerator.GridOver(vars, enumerate.MaxTableCells)
	if !ok {
		return
	}
	n.b.SetOrigin(constraints[0])
	g := n.b.Graph
	conjunction := g.Const(1)
	var extensions []model.Extension
	for _, i := range constraints {
		if k, ok := n.constraints[i].(model.Extension); ok {
			extensions = append(extensions, k)
			continue
		}
		value, defined := g.Translate(n.asExpr(n.constraints[i]), func(x int64) *term.Term {
			return n.enumerator.Slot(slices.Index(vars, Var(x)), n.net.Layout(Var(x)))
		})
		conjunction = g.And(conjunction, defined, g.Truth(value))
	}
	truths, ok := n.enumerator.Truths(conjunction, grid)
	if !ok {
		return
	}
	for _, k := range extensions {
		matched := n.matchedCells(k, vars, grid.Cells)
		for cell := range truths {
			truths[cell] = truths[cell] && matched[cell] != k.Conflicts
		}
	}
	if made := n.enumerator.TableOf(truths, grid); made.Tuples != nil {
		n.tables.Post(vars, made.Tuples, made.Conflicts)
	}
}

// asExpr takes an Intension, a Member or a Sum.
func (n normalizer) asExpr(constraint model.Constraint) model.Expr {
	switch k := constraint.(type) {
	case model.Member:
		return n.exprs.Holds(k.Term, memberCondition(k))
	case model.Sum:
		addends := slices.Clone(k.List)
		for i, coeff := range k.Coeffs {
			addends[i] = model.Mul.Of(coeff, addends[i])
		}
		return n.exprs.Holds(model.Add.Of(addends...), k.Condition)
	default:
		return constraint.(model.Intension).Predicate
	}
}

// matchedCells marks the tuples of the variables' layouts that a table matches, the last variable varying fastest.
func (n normalizer) matchedCells(k model.Extension, vars []Var, cells int64) []bool {
	matched, values := make([]bool, cells), make([]int64, len(vars))
	var mark func(position, cell int)
	mark = func(position, cell int) {
		if position == len(vars) {
			matched[cell] = true
			return
		}
		layout := n.net.Layout(vars[position])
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
		for i := range values {
			values[i] = model.Star
		}
		coherent := !n.b.Stopped()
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
