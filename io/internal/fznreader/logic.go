package fznreader

import (
	"math"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// The functions of this file build Boolean expressions, and fold their constants.

var truth, falsity = model.Const(1), model.Const(0)

func isTrue(e model.Expr) bool  { return e.Op == model.OpConst && e.Value != 0 }
func isFalse(e model.Expr) bool { return e.Op == model.OpConst && e.Value == 0 }

// holds returns nil for a predicate that is always true.
func holds(predicate model.Expr) model.Constraint {
	if isTrue(predicate) {
		return nil
	}
	return model.Intension{Predicate: predicate}
}

func compare(op model.Op, x, y model.Expr) model.Expr {
	e := op.Of(x, y)
	if x.Op == model.OpConst && y.Op == model.OpConst {
		result, _ := e.Eval(nil)
		return model.Const(result)
	}
	return e
}

var opposites = map[model.Op]model.Op{
	model.Lt: model.Ge, model.Le: model.Gt, model.Ge: model.Lt, model.Gt: model.Le, model.Eq: model.Ne, model.Ne: model.Eq,
}

// mayBeUndefined tells the operands that make a comparison and its opposite both false.
func mayBeUndefined(e model.Expr) bool {
	return e.Op == model.Div || e.Op == model.Mod || e.Op == model.Pow || e.Op == model.If
}

func negation(e model.Expr) model.Expr {
	switch opposite, comparison := opposites[e.Op]; {
	case e.Op == model.OpConst:
		return model.Const(1 - e.Value)
	case e.Op == model.Not:
		return e.Args[0]
	case comparison && !slices.ContainsFunc(e.Args, mayBeUndefined):
		return opposite.Of(e.Args...)
	}
	return model.Not.Of(e)
}

func equivalence(a, b model.Expr) model.Expr {
	if b.Op == model.OpConst {
		a, b = b, a
	}
	switch {
	case isTrue(a):
		return b
	case isFalse(a):
		return negation(b)
	}
	return model.Iff.Of(a, b)
}

func implication(a, b model.Expr) model.Expr {
	if a.Op == model.OpConst || b.Op == model.OpConst {
		return disjunction(negation(a), b)
	}
	return model.Imp.Of(a, b)
}

func conjunction(args ...model.Expr) model.Expr { return junction(model.And, truth, args) }
func disjunction(args ...model.Expr) model.Expr { return junction(model.Or, falsity, args) }

func junction(op model.Op, neutral model.Expr, args []model.Expr) model.Expr {
	open := make([]model.Expr, 0, len(args))
	for _, arg := range args {
		if arg.Op != model.OpConst {
			open = append(open, arg)
		} else if arg.Value != neutral.Value {
			return arg
		}
	}
	switch len(open) {
	case 0:
		return neutral
	case 1:
		return open[0]
	}
	return op.Of(open...)
}

func parity(args ...model.Expr) model.Expr {
	open := slices.DeleteFunc(slices.Clone(args), func(e model.Expr) bool { return e.Op == model.OpConst })
	odd := junction(model.Xor, falsity, open)
	for _, arg := range args {
		if isTrue(arg) {
			odd = negation(odd)
		}
	}
	return odd
}

// member returns nil for a constant of the set.
func member(x model.Expr, set *model.Domain) model.Constraint {
	if x.Op == model.OpConst || set.Empty() {
		return holds(membership(x, set))
	}
	return model.Member{Term: x, Values: set}
}

func membership(x model.Expr, set *model.Domain) model.Expr {
	if x.Op == model.OpConst {
		if set.Contains(x.Value) {
			return truth
		}
		return falsity
	}
	var cases []model.Expr
	listed := []model.Expr{x}
	for _, interval := range set.Intervals() {
		low, high := model.Const(interval.Min), model.Const(interval.Max)
		switch {
		case interval.Min == interval.Max:
			listed = append(listed, low)
		case interval.Min == math.MinInt64:
			cases = append(cases, model.Le.Of(x, high))
		case interval.Max == math.MaxInt64:
			cases = append(cases, model.Ge.Of(x, low))
		default:
			cases = append(cases, model.And.Of(model.Ge.Of(x, low), model.Le.Of(x, high)))
		}
	}
	if len(listed) > 1 {
		cases = append(cases, model.In.Of(listed...))
	}
	return disjunction(cases...)
}
