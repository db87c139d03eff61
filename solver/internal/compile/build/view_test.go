package build

import (
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

func TestAViewAgreesWithItsExpression(t *testing.T) {
	for _, sign := range []int64{1, -1} {
		v := ViewOf(0).Plus(3).Times(sign).Plus(-10)
		for x := int64(-4); x <= 4; x++ {
			want := sign*(x+3) - 10
			if got, _ := v.Expr().Eval([]int64{x}); got != want || v.Inverse(want) != x {
				t.Errorf("%+v at %d is %d, want %d, whose inverse is %d", v, x, got, want, v.Inverse(want))
			}
			if got := slices.Collect(v.Preimage([]int64{math.MinInt64, want, math.MaxInt64}).All()); !slices.Equal(got, []int64{x}) {
				t.Errorf("%+v: the preimage of %d is %v", v, want, got)
			}
		}
	}
}

func TestOnlySmallNumbersMakeAShiftedView(t *testing.T) {
	b := New(&model.Model{}, new(atomic.Bool))
	vars := NewVariables(b)
	small, far, wide, k := Expr(vars.New(0, 9)), Expr(vars.New(1<<31, 1<<31+9)), Expr(vars.New(0, 1<<20)), model.Const
	for _, test := range []struct {
		e      model.Expr
		offset int64 // 0 for no view
	}{
		{model.Add.Of(small, k(2)), 2},
		{model.Add.Of(k(2), small), 2},
		{model.Sub.Of(small, k(math.MinInt32)), 1 << 31},
		{model.Sub.Of(k(2), small), 0},
		{model.Add.Of(small, k(1<<31)), 0},
		{model.Add.Of(far, k(2)), 0},
		{model.Add.Of(wide, k(2)), 0},
	} {
		var view View
		rest, offset, ok := SplitOffset(test.e)
		if ok {
			view, ok = vars.Shift(Var(rest.Value), offset)
		}
		if ok != (test.offset != 0) || ok && view != ViewOf(0).Plus(test.offset) {
			t.Errorf("%v: %+v, %t", test.e, view, ok)
		}
	}
}
