package term

import (
	"math/rand/v2"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

func TestHullsAreSoundExactOnPointsAndMonotone(t *testing.T) {
	ops := map[Kind]model.Op{Mul: model.Mul, Div: model.Div, Mod: model.Mod, Pow: model.Pow, Abs: model.Abs}
	for kind, op := range ops {
		r, hull := rand.New(rand.NewPCG(uint64(kind), 0)), kind.Hull()
		within := func(lo, hi int64) (int64, int64) {
			a, b := lo+r.Int64N(hi-lo+1), lo+r.Int64N(hi-lo+1)
			return min(a, b), max(a, b)
		}
		for range 20000 {
			xMin, xMax := within(-30, 30)
			yMin, yMax := within(-9, 9)
			lo, hi := hull(xMin, xMax, yMin, yMax)
			x, x2 := within(xMin, xMax)
			y, y2 := within(yMin, yMax)
			if innerLo, innerHi := hull(x, x2, y, y2); innerLo < lo || innerHi > hi {
				t.Fatalf("%v: %d..%d over %d..%d × %d..%d, but %d..%d over %d..%d × %d..%d",
					op, lo, hi, xMin, xMax, yMin, yMax, innerLo, innerHi, x, x2, y, y2)
			}
			want, _ := op.Of(model.Const(x), model.Const(y)).Eval(nil) // 0 when undefined
			if a, b := hull(x, x, y, y); a != want || b != want || want < lo || want > hi {
				t.Fatalf("%v(%d, %d) = %d, but its hull is %d..%d, within %d..%d", op, x, y, want, a, b, lo, hi)
			}
		}
	}
}

func TestEquivalentFormsAreOneTerm(t *testing.T) {
	g := NewGraph(func() bool { return false })
	of := func(e model.Expr) *Term {
		value, _ := g.Translate(e, func(number int64) *Term { return g.Var(number, -50, 50) })
		return value
	}
	x, y, z, k := model.Var(0).Expr(), model.Var(1).Expr(), model.Var(2).Expr(), model.Const
	for i, forms := range [][2]model.Expr{
		{model.Eq.Of(z, model.Add.Of(x, y)), model.Eq.Of(model.Sub.Of(z, y), x)},
		{model.Dist.Of(x, y), model.Abs.Of(model.Sub.Of(y, x))},
		{model.Lt.Of(model.Mul.Of(k(2), x), model.Mul.Of(y, k(2))), model.Not.Of(model.Le.Of(y, x))},
		{model.Ge.Of(model.Dist.Of(x, y), k(3)), model.Or.Of(model.Le.Of(model.Add.Of(x, k(3)), y), model.Le.Of(model.Add.Of(y, k(3)), x))},
	} {
		if of(forms[0]) != of(forms[1]) {
			t.Errorf("pair %d gives two terms", i)
		}
	}
}
