package table

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

const anyValue = 1000

type poster func(s *core.Store, vars []core.Var, t *Tuples)

func randomCase(r *rand.Rand, conflicts bool, post poster) harness.Case {
	domains := harness.Domains(r, 1+r.IntN(4), -3, 4, 7)
	tuples, starPercent := make([][]int64, r.IntN([]int{4, 40, 300}[r.IntN(3)])), []int{0, 0, 4, 40}[r.IntN(4)]
	for k := range tuples {
		for _, domain := range domains {
			v := domain[r.IntN(len(domain))]
			if r.IntN(100) < starPercent {
				v = anyValue
			}
			tuples[k] = append(tuples[k], v)
		}
	}
	return harness.Case{
		Name: fmt.Sprint(tuples), Domains: domains, Strength: harness.AC, Explained: true,
		Post: func(s *core.Store, vars []core.Var) {
			var widths []int
			for _, x := range vars {
				widths = append(widths, s.Layout(x).Width())
			}
			var cells []int32
			for k, v := range slices.Concat(tuples...) {
				cells = append(cells, int32(s.Layout(vars[k%len(vars)]).IndexOf(v))) // anyValue has none, hence Star
			}
			post(s, vars, NewTuples(widths, cells, conflicts))
		},
		Holds: func(values []int64) bool {
			return conflicts != slices.ContainsFunc(tuples, func(tuple []int64) bool {
				return slices.EqualFunc(tuple, values, func(cell, v int64) bool { return cell == v || cell == anyValue })
			})
		},
	}
}

func TestTables(t *testing.T) {
	withoutMasks := func(s *core.Store, vars []core.Var, t *Tuples) {
		t.prepared = &prepared{Tuples: t}
		Post(s, vars, t)
	}
	for name, post := range map[string]poster{"chosen": Post, "without masks": withoutMasks} {
		for _, conflicts := range []bool{false, true} {
			t.Run(fmt.Sprint(name, " conflicts=", conflicts), func(t *testing.T) {
				harness.Run(t, 150, func(r *rand.Rand) harness.Case { return randomCase(r, conflicts, post) })
			})
		}
	}
}

func TestRank(t *testing.T) {
	harness.Run(t, 200, func(r *rand.Rand) harness.Case {
		values := harness.Domain(r, -4, 4, 7)
		return harness.Case{
			Domains: [][]int64{harness.Domain(r, -5, 5, 3), harness.Domain(r, 0, int64(len(values)), 8)},
			Wide:    []bool{true, false}, Strength: harness.AC, Explained: true,
			Post: func(s *core.Store, x []core.Var) {
				position := s.NewVar(core.RangeLayout(0, int64(len(values))))
				PostRank(s, x[0], values, position)
				var cells []int32
				for v := s.Min(x[1]); v <= s.Max(x[1]); v = s.Next(x[1], v) {
					cells = append(cells, int32(v), int32(s.Layout(x[1]).IndexOf(v)))
				}
				Post(s, []core.Var{position, x[1]}, NewTuples([]int{len(values) + 1, s.Layout(x[1]).Width()}, cells, false))
			},
			Holds: func(v []int64) bool { return int(v[1]) == slices.Index(append(slices.Clip(values), v[0]), v[0]) },
		}
	})
}
