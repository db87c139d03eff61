package fznreader

import "github.com/gosac/gosac/solver/model"

func linear(signature string, op model.Op) builtin {
	predicate := func(c call) model.Expr {
		if !c.sameLength(0, 1) {
			return truth
		}
		return linearPredicate(op, c.args[0].items, c.expand(1, 2), c.term(2))
	}
	return builtin{signature: signature, predicate: predicate, constraint: func(c call) model.Constraint {
		variables := 0
		for _, x := range c.args[1].items {
			if x.isVariable() {
				variables++
			}
		}
		if c.args[2].isVariable() {
			variables++
		}
		if variables <= 2 || !c.sameLength(0, 1) {
			return holds(predicate(c))
		}
		return model.Sum{List: c.terms(1), Coeffs: c.terms(0), Condition: model.Condition{Op: op, Operand: c.term(2)}}
	}}
}

// linearPredicate writes a bound and a difference as a modeller would, which is how the presolver knows them.
func linearPredicate(op model.Op, coeffs []value, xs []model.Expr, k model.Expr) model.Expr {
	switch {
	case len(xs) == 0:
		return compare(op, model.Const(0), k)
	case len(xs) == 1 && coeffs[0].n == 1:
		return compare(op, xs[0], k)
	case len(xs) == 1 && coeffs[0].n == -1 && k.Op == model.OpConst:
		if op == model.Le {
			op = model.Ge
		}
		return compare(op, xs[0], model.Const(-k.Value))
	case len(xs) == 2 && coeffs[0].n == 1 && coeffs[1].n == -1:
		return compare(op, xs[0], plus(xs[1], k))
	case len(xs) == 2 && coeffs[0].n == -1 && coeffs[1].n == 1:
		return compare(op, xs[1], plus(xs[0], k))
	}
	terms := make([]model.Expr, len(xs))
	for i, x := range xs {
		if terms[i] = x; coeffs[i].n != 1 {
			terms[i] = model.Mul.Of(model.Const(coeffs[i].n), x)
		}
	}
	if len(terms) == 1 {
		return op.Of(terms[0], k)
	}
	return op.Of(model.Add.Of(terms...), k)
}

func plus(x, k model.Expr) model.Expr {
	if k.Op == model.OpConst && k.Value == 0 {
		return x
	}
	return model.Add.Of(x, k)
}
