package model

import (
	"math"
	"math/big"
	"testing"
)

func consts(values ...int64) []Expr {
	terms := make([]Expr, len(values))
	for i, v := range values {
		terms[i] = Const(v)
	}
	return terms
}

func on(op Op, values ...int64) Expr { return op.Of(consts(values...)...) }

func TestEval(t *testing.T) {
	undefined := on(Div, 1, 0)
	for i, test := range []struct {
		e    Expr
		want int64
	}{
		{Var(1).Expr(), 7}, {on(Neg, 3), -3}, {on(Abs, -3), 3}, {on(Sqr, -3), 9}, {on(Dist, -3, 4), 7},
		{on(Add), 0}, {on(Add, 1, 2, 3), 6}, {on(Sub, 1, 3), -2}, {on(Mul), 1}, {on(Mul, 2, -3, 4), -24},
		{on(Div, -7, 2), -3}, {on(Div, 7, -1), -7}, {on(Mod, -7, 2), -1}, {on(Mod, 7, -2), 1},
		{on(Pow, 0, 0), 1}, {on(Pow, -2, 3), -8}, {on(Pow, -1, math.MaxInt64), -1},
		{on(Min, 3, -1, 2), -1}, {on(Max, 3, -1, 2), 3},
		{on(Lt, 1, 2, 3), 1}, {on(Lt, 1, 2, 2), 0}, {on(Le, 1, 2, 2), 1}, {on(Ge, 2, 2, 3), 0}, {on(Gt, 3, 2), 1},
		{on(Eq, 2, 2, 2), 1}, {on(Eq, 2, 2, 1), 0}, {on(Ne, 1, 2, 3), 1}, {on(Ne, 1, 2, 1), 0},
		{on(In, 2, 1, 2), 1}, {on(In, 2), 0}, {on(NotIn, 2, 1, 3), 1}, {on(NotIn, 2, 2), 0},
		{on(Not, 5), 0}, {on(Not, 0), 1}, {on(And, 2, -1), 1}, {on(And, 1, 0), 0}, {on(Or, 0, 3), 1}, {on(Or), 0},
		{on(Xor, 1, 1, 1), 1}, {on(Xor, 1, 2, 0), 0}, {on(Iff, 0, 0, 0), 1}, {on(Iff, 1, 0, 0), 0}, {on(Iff, 1, 2), 1},
		{on(Imp, 0, 0), 1}, {on(Imp, 2, 0), 0},
		{If.Of(Const(2), Const(5), undefined), 5}, {If.Of(Const(0), undefined, Const(6)), 6},
		{Ne.Of(undefined, Const(1)), 0}, {Not.Of(undefined), 0}, {Or.Of(Const(1), undefined), 0},
		{Not.Of(Eq.Of(undefined, Const(1))), 1}, {Or.Of(Eq.Of(undefined, Const(1)), Const(1)), 1},
		{on(Add, math.MaxInt64, 5, -6), math.MaxInt64 - 1}, {on(Mul, math.MaxInt64, 2, 0), 0},
	} {
		if got, defined := test.e.Eval([]int64{0, 7}); !defined || got != test.want {
			t.Errorf("case %d, %s: got %d, %t; want %d", i, test.e.Op, got, defined, test.want)
		}
	}
	for i, e := range []Expr{
		undefined, on(Mod, 1, 0), on(Pow, 1, -1), Mul.Of(Const(0), undefined), If.Of(undefined, Const(1), Const(1)),
		Add.Of(undefined, on(Eq, 1, 1)), Eq.Of(on(Sqr, 1<<32), Const(0)),
	} {
		if got, defined := e.Eval(nil); defined {
			t.Errorf("case %d, %s: got %d, want no value", i, e.Op, got)
		}
	}
}

func TestEvalNoticesExactlyTheOverflows(t *testing.T) {
	values := []int64{math.MinInt64, math.MinInt64 + 1, -1 << 32, -1 << 31, -3, -2, -1, 0, 1, 2, 3, 39, 40, 62, 63, 64,
		1 << 31, 3037000499, 3037000500, 1 << 62, math.MaxInt64}
	for _, a := range values {
		for _, b := range values {
			x, y := big.NewInt(a), big.NewInt(b)
			difference := new(big.Int).Sub(x, y)
			exact := map[Op]*big.Int{
				Add: new(big.Int).Add(x, y), Sub: difference, Mul: new(big.Int).Mul(x, y), Dist: new(big.Int).Abs(difference),
			}
			if b != 0 {
				exact[Div], exact[Mod] = new(big.Int).QuoRem(x, y, new(big.Int))
			}
			if b >= 0 && b <= 64 {
				exact[Pow] = new(big.Int).Exp(x, y, nil)
			}
			for op, want := range exact {
				if got, defined := on(op, a, b).Eval(nil); defined != want.IsInt64() || defined && got != want.Int64() {
					t.Errorf("%s(%d,%d) = %d, %t; want %d", op, a, b, got, defined, want)
				}
			}
		}
	}
}
