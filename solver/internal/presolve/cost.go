package presolve

import (
	"sync/atomic"

	"github.com/gosac/gosac/solver/model"
)

// ExpandCost returns an expression that equals the cost in each solution, with as many terms as it can:
// a variable that an equality defines is replaced by its definition. It returns nil unless the objective is a sum.
func ExpandCost(m *model.Model, stop *atomic.Bool) *model.Expr {
	o := m.Objective
	if o.Aggregate != model.SumOf {
		return nil
	}
	x := expander{problem: newProblem(m, false, stop), equalities: map[model.Var][]int{}}
	for i, e := range x.constraints() {
		for _, z := range definedBy(e) {
			x.equalities[z] = append(x.equalities[z], i)
		}
	}
	x.refill()
	return new(x.expand(model.Add.Of(o.Terms...), o.Maximize, true))
}

type expander struct {
	*problem
	equalities map[model.Var][]int // the entries that could define a variable
}

// expand takes a part of the cost, which is to be maximised or not. It is alone if it is all the cost.
func (x *expander) expand(e model.Expr, maximize, alone bool) model.Expr {
	switch {
	case e.Op == model.OpVar:
		for _, i := range x.equalities[model.Var(e.Value)] {
			if x.entries[i].Constraint == nil || !x.spend(1) {
				continue
			}
			f := definitionOf(x.entries[i], model.Var(e.Value))
			x.spend(len(f.Args))
			// A definition that allows better values than its variable does would start from a weaker bound.
			if hull, own := x.hull(&f), x.vars[e.Value]; alone || maximize && hull.hi <= own.hi || !maximize && hull.lo >= own.lo {
				x.drop(i)
				return x.expand(f, maximize, alone)
			}
		}
	case e.Op == model.Add:
		args := make([]model.Expr, len(e.Args))
		for i, arg := range e.Args {
			args[i] = x.expand(arg, maximize, alone && len(args) == 1)
		}
		return model.Add.Of(args...)
	case e.Op == model.Neg:
		return model.Neg.Of(x.expand(e.Args[0], !maximize, alone))
	case e.Op == model.Sub:
		return model.Sub.Of(x.expand(e.Args[0], maximize, false), x.expand(e.Args[1], !maximize, false))
	case e.Op == model.Mul && len(e.Args) == 2:
		for side, factor := range e.Args {
			if factor.Op == model.OpConst {
				return model.Mul.Of(x.expand(e.Args[1-side], maximize != (factor.Value < 0), alone), factor)
			}
		}
	}
	return e
}

// definedBy returns the variables that a constraint gives as a sum.
func definedBy(e entry) (vars []model.Var) {
	if r := e.row; r != nil && r.equality() {
		for _, a := range r.addends {
			if a.coeff == 1 || a.coeff == -1 {
				vars = append(vars, a.x)
			}
		}
		return vars
	}
	if total, _ := statedSum(e); total.Op == model.OpVar {
		return []model.Var{model.Var(total.Value)}
	}
	return nil
}

// statedSum reads a constraint as a total that equals some terms. The total is a constant if it cannot.
func statedSum(e entry) (total model.Expr, terms []model.Expr) {
	switch k := e.Constraint.(type) {
	case model.Sum:
		if k.Condition.Op == model.Eq {
			return k.Condition.Operand, weightedTerms(k)
		}
	case model.Intension:
		for side := 0; k.Predicate.Op == model.Eq && len(k.Predicate.Args) == 2 && side < 2; side++ {
			if sum := k.Predicate.Args[side]; sum.Op == model.Add {
				return k.Predicate.Args[1-side], sum.Args
			}
		}
	}
	return model.Const(0), nil
}

func definitionOf(e entry, z model.Var) model.Expr {
	if r := e.row; r != nil && r.equality() {
		for at, a := range r.addends {
			if a.x == z {
				return linearExpr(r.solvedFor(at))
			}
		}
	}
	_, terms := statedSum(e)
	return model.Add.Of(terms...)
}
