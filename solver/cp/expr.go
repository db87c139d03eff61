package cp

import (
	"fmt"
	"math"
	"reflect"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// Expr is an integer expression, such as a variable. A comparison is 1 where it holds and 0 elsewhere, so it can be summed.
// No method changes an Expr, and the zero value is the constant 0.
type Expr struct {
	expr  model.Expr
	owner *model.Model // nil for a constant
}

// Operand is an Expr, or an integer of any Go type.
type Operand any

// Number is what a list can be made of.
type Number interface {
	~int | ~int64 | Expr
}

// Const returns the expression of an integer, for where it comes first: Const(10).Sub(x).
func Const(value int) Expr { return exprOf(value) }

func exprOf(operand Operand) Expr {
	switch o := operand.(type) {
	case Expr:
		return o
	case model.Var: // an integer to Go, but not meant as one
	default:
		if v := reflect.ValueOf(o); v.CanInt() {
			return Expr{expr: model.Const(v.Int())}
		} else if v.CanUint() && v.Uint() <= math.MaxInt64 {
			return Expr{expr: model.Const(int64(v.Uint()))}
		}
	}
	panic(fmt.Sprintf("cp: an operand must be a cp.Expr or a 64-bit integer, not the %T %[1]v", operand))
}

func apply(op model.Op, args ...Expr) Expr {
	e := Expr{expr: model.Expr{Op: op, Args: make([]model.Expr, len(args))}}
	for i, arg := range args {
		e.expr.Args[i], e.owner = arg.expr, sameModel(e.owner, arg.owner)
	}
	return e
}

// Add is e + other. A long sum may be built by adding one term at a time.
func (e Expr) Add(other Operand) Expr { return apply(model.Add, e, exprOf(other)) }

// Sub is e - other.
func (e Expr) Sub(other Operand) Expr {
	if e.expr.Op == model.Add || e.expr.Op == model.Sub { // a long sum stays flat
		return e.Add(exprOf(other).Mul(-1))
	}
	return apply(model.Sub, e, exprOf(other))
}

// Mul is e * other.
func (e Expr) Mul(other Operand) Expr { return apply(model.Mul, e, exprOf(other)) }

// Div is e / other, rounded as in Go. Where other is 0, the comparison around it is false.
func (e Expr) Div(other Operand) Expr { return apply(model.Div, e, exprOf(other)) }

// Mod is e % other, as in Go. Where other is 0, the comparison around it is false.
func (e Expr) Mod(other Operand) Expr { return apply(model.Mod, e, exprOf(other)) }

// Neg is -e.
func (e Expr) Neg() Expr { return apply(model.Neg, e) }

// Abs is the magnitude of e.
func (e Expr) Abs() Expr { return apply(model.Abs, e) }

// Dist is the magnitude of e - other.
func (e Expr) Dist(other Operand) Expr { return apply(model.Dist, e, exprOf(other)) }

// Eq is e == other.
func (e Expr) Eq(other Operand) Expr { return apply(model.Eq, e, exprOf(other)) }

// Ne is e != other.
func (e Expr) Ne(other Operand) Expr { return apply(model.Ne, e, exprOf(other)) }

// Lt is e < other.
func (e Expr) Lt(other Operand) Expr { return apply(model.Lt, e, exprOf(other)) }

// Le is e <= other.
func (e Expr) Le(other Operand) Expr { return apply(model.Le, e, exprOf(other)) }

// Gt is e > other.
func (e Expr) Gt(other Operand) Expr { return apply(model.Gt, e, exprOf(other)) }

// Ge is e >= other.
func (e Expr) Ge(other Operand) Expr { return apply(model.Ge, e, exprOf(other)) }

// Between is lo <= e && e <= hi.
func (e Expr) Between(lo, hi Operand) Expr { return e.Ge(lo).And(e.Le(hi)) }

// In tells whether e is one of some values.
func (e Expr) In(values ...int) Expr { return apply(model.In, append(List{e}, Of(values...)...)...) }

// Not is !e.
func (e Expr) Not() Expr { return apply(model.Not, e) }

// And is e && other.
func (e Expr) And(other Expr) Expr { return And(e, other) }

// Or is e || other.
func (e Expr) Or(other Expr) Expr { return Or(e, other) }

// Implies is !e || other.
func (e Expr) Implies(other Expr) Expr { return apply(model.Imp, e, other) }

// Iff tells whether e and other are both true or both false.
func (e Expr) Iff(other Expr) Expr { return apply(model.Iff, e, other) }

// IfElse is then where a condition holds, and otherwise elsewhere.
func IfElse(condition Expr, then, otherwise Operand) Expr {
	return apply(model.If, condition, exprOf(then), exprOf(otherwise))
}

// Value returns that of the expression in a solution. It panics if there is none, or on a division by zero.
func (e Expr) Value(solution *solver.Solution) int {
	require(solution != nil, "there is no solution: look at Result.Status first")
	value, defined := e.expr.Eval(solution.Values)
	require(defined, "the expression is undefined in this solution")
	return int(value)
}

// Var returns the variable that e is, as Options.Hint takes it. It panics if e is any other expression.
func (e Expr) Var() model.Var {
	require(e.expr.Op == model.OpVar, "Var needs a variable")
	return model.Var(e.expr.Value)
}

// Term returns the expression for package model.
func (e Expr) Term() model.Expr { return flattened(e.expr) }

// flattened merges the chains that loops build, such as add(add(add(a,b),c),d).
func flattened(e model.Expr) model.Expr {
	if len(e.Args) > 0 {
		e.Args = appendArgs(make([]model.Expr, 0, len(e.Args)), e)
	}
	return e
}

func appendArgs(args []model.Expr, e model.Expr) []model.Expr {
	for _, arg := range e.Args {
		switch {
		case arg.Op == e.Op && (e.Op == model.Add || e.Op == model.And || e.Op == model.Or):
			args = appendArgs(args, arg)
		case e.Op != model.Add || arg.Op != model.OpConst || arg.Value != 0:
			args = append(args, flattened(arg))
		}
	}
	return args
}

// lower states the comparison of a long sum as a model.Sum, which is how other solvers expect it in a file.
func (e Expr) lower() Global {
	p := e.Term()
	if p.Op >= model.Lt && p.Op <= model.Ne && p.Args[0].Op == model.Add && len(p.Args[0].Args) > 2 && p.Args[1].Op <= model.OpVar {
		return Global{model.Sum{List: p.Args[0].Args, Condition: model.Condition{Op: p.Op, Operand: p.Args[1]}}, e.owner}
	}
	return Global{model.Intension{Predicate: p}, e.owner}
}
