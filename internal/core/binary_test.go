package core_test

import (
	"math/rand/v2"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

func postRelation(s *core.Store, x, y core.Var, holds func(a, b int64) bool) {
	lx, ly := s.Layout(x), s.Layout(y)
	stride := core.WordsFor(ly.Width())
	rows := make([]uint64, lx.Width()*stride)
	for a := range lx.Width() {
		for b := range ly.Width() {
			if holds(lx.ValueAt(a), ly.ValueAt(b)) {
				rows[a*stride+b/64] |= 1 << (b % 64)
			}
		}
	}
	s.PostMatrix(x, y, s.NewMatrix(lx, ly, rows))
}

// randomRelation allows about the given percentage of the pairs.
func randomRelation(salt, percent uint64) func(a, b int64) bool {
	return func(a, b int64) bool {
		return rand.NewPCG(salt+uint64(a), uint64(b)*0x9e3779b97f4a7c15).Uint64()%100 < percent
	}
}

func TestMatrix(t *testing.T) {
	harness.Run(t, 200, func(r *rand.Rand) harness.Case {
		holds := randomRelation(r.Uint64(), []uint64{2, 10, 50, 95}[r.IntN(4)])
		span := []int64{6, 70, 400, 1 << 40}[r.IntN(4)]
		return harness.Case{
			Domains:  [][]int64{harness.Domain(r, -span, span, 1+r.IntN(200)), harness.Domain(r, -span, span, 1+r.IntN(200))},
			Post:     func(s *core.Store, x []core.Var) { postRelation(s, x[0], x[1], holds) },
			Holds:    func(v []int64) bool { return holds(v[0], v[1]) },
			Strength: harness.AC,
		}
	})
}

func TestNotEqual(t *testing.T) {
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		offset, span := r.Int64N(5)-2, []int64{3, 100}[r.IntN(2)]
		return harness.Case{
			Domains:  harness.Domains(r, 2, -span, span, 5),
			Post:     func(s *core.Store, x []core.Var) { s.PostNotEqual(x[0], x[1], offset) },
			Holds:    func(v []int64) bool { return v[0] != v[1]+offset },
			Strength: harness.AC,
		}
	})
}
