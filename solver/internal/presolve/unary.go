package presolve

import "github.com/gosac/gosac/solver/model"

// An expression is evaluated on each value of its variable up to this many.
const mostEvaluated = 256

// foldUnary moves the constraints on one variable into its domain. Narrowing does so for the linear ones.
func foldUnary(p *problem) (folded int) {
	values := make([]int64, len(p.vars))
	for i, e := range p.constraints() {
		x, allowed := p.unary(e, values)
		if allowed != nil && p.narrowable(x) {
			p.restrict(x, allowed)
			p.drop(i)
			folded++
		}
	}
	return folded
}

// unary returns the values that a constraint allows its only variable, or nil.
func (p *problem) unary(e entry, values []int64) (model.Var, *model.Domain) {
	switch k := e.Constraint.(type) {
	case model.Member:
		if k.Term.Op != model.OpVar || !p.affords(k.Values, p.vars[k.Term.Value].values) {
			break
		}
		if k.Negated {
			return model.Var(k.Term.Value), k.Values.Complement()
		}
		return model.Var(k.Term.Value), k.Values
	case model.Intension:
		scope := smallScope{most: 1}
		if e.row != nil || !scope.add(&k.Predicate, nil) || scope.count != 1 {
			break
		}
		x := scope.vars[0]
		if size := p.vars[x].size; size > mostEvaluated || !p.spend(int(size)*scope.nodes) || !p.total(&k.Predicate) {
			break
		}
		var allowed []int64
		for values[x] = range p.vars[x].values.All() {
			if truth, _ := k.Predicate.Eval(values); truth != 0 {
				allowed = append(allowed, values[x])
			}
		}
		return x, model.Values(allowed...)
	}
	return 0, nil
}
