package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// mergeEqual replaces each class of equal variables by its first, in constraints of any kind.
func mergeEqual(p *problem) int {
	var classes unionFind
	for i, e := range p.constraints() {
		equal := p.equalVariables(e)
		if len(equal) < 2 {
			continue
		}
		if classes == nil {
			classes = newUnionFind(len(p.vars))
		}
		if !slices.ContainsFunc(equal[1:], func(y model.Var) bool { return !p.unite(classes, equal[0], y) }) {
			p.drop(i)
		}
	}
	merged := substitution{}
	for x := range model.Var(len(classes)) {
		if first := classes.find(x); first != x && !p.over() {
			p.eliminate(merged, x, first.Expr())
		}
	}
	return p.substitute(merged)
}

// unite joins two classes, and leaves their first variable with the values that they share. It fails once the budget is spent.
func (p *problem) unite(classes unionFind, x, y model.Var) bool {
	x, y = classes.find(x), classes.find(y)
	first, other := min(x, y), max(x, y)
	if a, b := p.vars[first].values, p.vars[other].values; a != b {
		if !p.affords(a, b) {
			return false
		}
		p.restrict(first, b)
	}
	classes[other] = first
	return true
}

// equalVariables returns the variables of a constraint that says only that they are equal.
func (p *problem) equalVariables(e entry) []model.Var {
	if r := e.row; r != nil {
		if len(r.addends) == 2 && r.interval == (interval{0, 0}) && r.addends[0].coeff == 1 && r.addends[1].coeff == -1 {
			return []model.Var{r.addends[0].x, r.addends[1].x}
		}
		return nil
	}
	var list []model.Expr
	switch k := e.Constraint.(type) {
	case model.AllEqual:
		if len(k.Except) == 0 {
			list = k.List
		}
	case model.Intension:
		if k.Predicate.Op == model.Eq || k.Predicate.Op == model.Iff && !slices.ContainsFunc(k.Predicate.Args, p.notZeroOneVar) {
			list = k.Predicate.Args
		}
	}
	if slices.ContainsFunc(list, func(e model.Expr) bool { return e.Op != model.OpVar || p.vars[e.Value].symbolic }) {
		return nil
	}
	var vars []model.Var
	for _, e := range list {
		vars = append(vars, model.Var(e.Value))
	}
	return vars
}

func (d *domains) notZeroOneVar(e model.Expr) bool {
	return e.Op != model.OpVar || !d.zeroOne(model.Var(e.Value))
}

// unionFind holds the parent of each variable. The root of a class is its first variable.
type unionFind []model.Var

func newUnionFind(n int) unionFind {
	parents := make(unionFind, n)
	for x := range parents {
		parents[x] = model.Var(x)
	}
	return parents
}

func (u unionFind) find(x model.Var) model.Var {
	for u[x] != x {
		u[x] = u[u[x]]
		x = u[x]
	}
	return x
}
