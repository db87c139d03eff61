package compile

import (
	"fmt"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

// chainModel has, for each of n variables, a matrix, a disequality, an addition, a table, a decomposition and a sum.
func chainModel(n int) *model.Model {
	var m model.Model
	x := model.Terms(m.NewArray("x", model.Range(0, 39), n+6)...)
	for i := range n {
		v, k := x[i:], model.Const(int64(i%30))
		for _, predicate := range []model.Expr{
			model.Gt.Of(model.Dist.Of(v[0], v[1]), k),
			model.Ne.Of(v[0], v[2]),
			model.Eq.Of(model.Add.Of(v[0], v[1]), v[3]),
			model.Eq.Of(model.Mul.Of(v[0], v[2]), v[4]),
			model.Or.Of(model.Lt.Of(model.Mul.Of(v[0], v[1]), v[2]), model.Eq.Of(v[3], v[4]), model.Eq.Of(v[5], k)),
		} {
			m.Add(model.Intension{Predicate: predicate})
		}
		m.Add(model.Sum{List: v[:6], Condition: model.Condition{Op: model.Le, Operand: model.Const(100)}})
	}
	return &m
}

func BenchmarkBuild(b *testing.B) {
	for _, reformulate := range []bool{false, true} {
		for _, n := range []int{1000, 10000} {
			m := chainModel(n)
			b.Run(fmt.Sprintf("reformulate=%v/variables=%d", reformulate, n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if _, err := Compile(m, Options{Reformulate: reformulate}, new(atomic.Bool)); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
