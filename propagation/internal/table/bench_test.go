package table

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
)

// BenchmarkDive fixes the variables of one random table in turn, and backtracks.
func BenchmarkDive(b *testing.B) {
	const arity, width = 6, 20
	for _, tuples := range []int{60, 1000, 50000} {
		b.Run(fmt.Sprint(tuples), func(b *testing.B) {
			r, s := rand.New(rand.NewPCG(1, 1)), core.NewStore(new(atomic.Bool))
			vars, cells := make([]core.Var, arity), make([]int32, arity*tuples)
			for i := range vars {
				vars[i] = s.NewVar(core.RangeLayout(0, width-1))
			}
			for k := range cells {
				cells[k] = r.Int32N(width)
			}
			Post(s, vars, NewTuples(slices.Repeat([]int{width}, arity), cells, false))
			s.Seal()
			s.Propagate()
			for b.Loop() {
				s.Push()
				for _, x := range vars {
					if !s.Assign(x, s.Next(x, r.Int64N(s.Max(x)+1)-1)) || !s.Propagate() {
						b.Fatal("an arc-consistent table failed")
					}
				}
				s.Pop()
			}
		})
	}
}
