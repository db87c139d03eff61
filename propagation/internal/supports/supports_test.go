package supports

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

func eachMethod(t *testing.T, generate func(r *rand.Rand, method Method) harness.Case) {
	for _, method := range []Method{Residues, Pointers} {
		t.Run(method.kind(), func(t *testing.T) {
			harness.Run(t, 150, func(r *rand.Rand) harness.Case { return generate(r, method) })
		})
	}
}

func randomRelation(r *rand.Rand) func(values []int64) bool {
	salt, percent := r.Uint64(), []uint64{5, 30, 80}[r.IntN(3)]
	return func(values []int64) bool {
		hash := salt
		for _, v := range values {
			hash = rand.NewPCG(hash, uint64(v)).Uint64()
		}
		return hash%100 < percent
	}
}

// allowedCells enumerates the allowed tuples of indices.
func allowedCells(s *core.Store, vars []core.Var, holds func([]int64) bool, values []int64) (cells []int32) {
	if len(values) == len(vars) {
		for i := 0; i < len(vars) && holds(values); i++ {
			cells = append(cells, int32(s.Layout(vars[i]).IndexOf(values[i])))
		}
		return cells
	}
	x := vars[len(values)]
	for v := s.Min(x); v <= s.Max(x); v = s.Next(x, v) {
		cells = append(cells, allowedCells(s, vars, holds, append(values, v))...)
	}
	return cells
}

func TestMatrix(t *testing.T) {
	eachMethod(t, func(r *rand.Rand, method Method) harness.Case {
		holds := randomRelation(r)
		return harness.Case{
			Domains: harness.Domains(r, 2, -50, 50, 1+r.IntN(40)), Holds: holds, Strength: harness.AC,
			Post: func(s *core.Store, x []core.Var) {
				lx, ly := s.Layout(x[0]), s.Layout(x[1])
				stride := core.WordsFor(ly.Width())
				rows := make([]uint64, lx.Width()*stride)
				for cell := range slices.Chunk(allowedCells(s, x, holds, nil), 2) {
					rows[int(cell[0])*stride+int(cell[1]>>6)] |= 1 << (cell[1] & 63)
				}
				PostMatrix(s, method, x[0], x[1], s.NewMatrix(lx, ly, rows))
			},
		}
	})
}

func TestNotEqual(t *testing.T) {
	eachMethod(t, func(r *rand.Rand, method Method) harness.Case {
		offset := r.Int64N(5) - 2
		return harness.Case{
			Domains: harness.Domains(r, 2, -3, 3, 4), Strength: harness.AC,
			Post:  func(s *core.Store, x []core.Var) { PostNotEqual(s, method, x[0], x[1], offset) },
			Holds: func(v []int64) bool { return v[0] != v[1]+offset },
		}
	})
}

func TestLists(t *testing.T) {
	eachMethod(t, func(r *rand.Rand, method Method) harness.Case {
		holds := randomRelation(r)
		return harness.Case{
			Domains: harness.Domains(r, 1+r.IntN(4), -3, 4, 5), Holds: holds, Strength: harness.AC,
			Post: func(s *core.Store, vars []core.Var) {
				var widths []int
				for _, x := range vars {
					widths = append(widths, s.Layout(x).Width())
				}
				PostLists(s, method, vars, NewLists(widths, allowedCells(s, vars, holds, nil)))
			},
		}
	})
}

func TestWhosePointersMove(t *testing.T) {
	s, layout := core.NewStore(new(atomic.Bool)), core.RangeLayout(0, 3)
	x, y := s.NewVar(layout), s.NewVar(layout)
	PostNotEqual(s, Pointers, x, y, 0)
	s.Seal()
	s.Propagate()
	read := func() []int32 {
		pointers := make([]int32, s.NumPointers())
		s.CopyPointers(pointers)
		return pointers
	}
	root := read()
	moves := func() bool {
		s.Push()
		defer s.Pop()
		return s.Remove(y, 0) && s.Propagate() && !slices.Equal(read(), root)
	}
	if !moves() || !slices.Equal(read(), root) {
		t.Error("the store's pointers must move, and come back at Pop")
	}
	if s.FreezePointers(true); moves() {
		t.Error("frozen pointers moved")
	}
	s.FreezePointers(false)
	own := read()
	if s.UsePointers(own); moves() || slices.Equal(own, root) {
		t.Error("a subproblem's pointers must move in place of the store's, and stay so at Pop")
	}
}
