package compile

import (
	"math/rand/v2"

	"github.com/gosac/gosac/solver/model"
)

// exprMaker draws expressions over the first few variables of a model.
type exprMaker struct {
	*rand.Rand
	vars int
}

func (r exprMaker) small() int64 { return r.Int64N(9) - 3 }

func (r exprMaker) variable() model.Expr { return model.Var(r.IntN(r.vars)).Expr() }

func (r exprMaker) list(n, depth int, draw func(int) model.Expr) []model.Expr {
	list := make([]model.Expr, n)
	for i := range list {
		list[i] = draw(depth)
	}
	return list
}

func (r exprMaker) oneOf(ops ...model.Op) model.Op { return ops[r.IntN(len(ops))] }

// arity is mostly 2.
func (r exprMaker) arity() int { return [...]int{1, 2, 2, 2, 2, 2, 3, 3}[r.IntN(8)] }

func (r exprMaker) integer(depth int) model.Expr {
	if depth <= 0 || r.IntN(4) == 0 {
		if r.IntN(4) == 0 {
			return model.Const(r.small())
		}
		return r.variable()
	}
	switch depth--; r.IntN(12) {
	case 0:
		return r.oneOf(model.Neg, model.Abs, model.Sqr).Of(r.integer(depth))
	case 1, 2:
		return r.oneOf(model.Mul, model.Min, model.Max).Of(r.list(r.arity(), depth, r.integer)...)
	case 3, 4:
		return r.oneOf(model.Div, model.Mod).Of(r.list(2, depth, r.integer)...)
	case 5:
		return model.Pow.Of(r.integer(0), r.integer(0))
	case 6:
		return model.If.Of(r.boolean(depth), r.integer(depth), r.integer(depth))
	case 7:
		return r.boolean(depth)
	case 8, 9:
		return r.oneOf(model.Sub, model.Dist).Of(r.list(2, depth, r.integer)...)
	default:
		return model.Add.Of(r.list(r.arity(), depth, r.integer)...)
	}
}

func (r exprMaker) comparison() model.Op {
	return r.oneOf(model.Lt, model.Le, model.Ge, model.Gt, model.Eq, model.Eq, model.Ne)
}

func (r exprMaker) boolean(depth int) model.Expr {
	if depth <= 1 || r.IntN(2) == 0 {
		switch r.IntN(10) {
		case 0:
			return r.integer(depth - 1)
		case 1:
			return r.oneOf(model.In, model.NotIn).Of(append(r.list(r.arity(), depth-1, r.integer), model.Const(r.small()))...)
		default:
			return r.comparison().Of(r.list(r.arity(), depth-r.IntN(2), r.integer)...)
		}
	}
	switch depth--; r.IntN(6) {
	case 0:
		return model.Not.Of(r.boolean(depth))
	case 1:
		return model.Imp.Of(r.list(2, depth, r.boolean)...)
	default:
		return r.oneOf(model.And, model.Or, model.Or, model.Xor, model.Iff).Of(r.list(r.arity(), depth, r.boolean)...)
	}
}

func (r exprMaker) set() *model.Domain {
	values := make([]int64, 1+r.IntN(7))
	for i := range values {
		values[i] = r.small()
	}
	return model.Values(values...)
}

func (r exprMaker) sum() model.Sum {
	sum := model.Sum{List: r.list(r.IntN(8), r.IntN(2), r.integer)}
	if r.IntN(2) == 0 {
		sum.Coeffs = r.list(len(sum.List), 0, func(int) model.Expr {
			if r.IntN(6) == 0 {
				return r.variable()
			}
			return model.Const(r.small())
		})
	}
	if sum.Condition = (model.Condition{Op: r.comparison(), Operand: r.integer(r.IntN(2))}); r.IntN(4) == 0 {
		sum.Condition = model.Condition{Op: r.oneOf(model.In, model.NotIn), Set: r.set()}
	}
	return sum
}

func (r exprMaker) constraint() model.Constraint {
	switch r.IntN(8) {
	case 0:
		return r.sum()
	case 1:
		return model.Member{Term: r.integer(2), Values: r.set(), Negated: r.IntN(2) == 0}
	default:
		return model.Intension{Predicate: r.boolean(1 + r.IntN(3))}
	}
}

// declare gives each variable a few values, which it returns. With a reach, a variable may be declared over
// -reach..reach and be cut down by a sum, so that it has a large layout or is wide.
func (r exprMaker) declare(m *model.Model, reach int64) []*model.Domain {
	domains := make([]*model.Domain, r.vars)
	for i := range domains {
		switch domains[i] = r.set(); r.IntN(6) {
		case 0:
			domains[i] = model.Range(0, 1)
		case 1:
			domains[i] = model.Values(-200, r.small(), r.small(), 100)
		}
		if reach == 0 || r.IntN(4) == 0 || domains[i].Min() < -reach {
			m.NewVar("x", domains[i])
			continue
		}
		x := m.NewVar("x", model.Range(-reach, reach))
		m.Add(model.Sum{List: model.Terms(x), Condition: model.Condition{Op: model.In, Set: domains[i]}})
	}
	return domains
}
