package linear_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/linear"
	"github.com/gosac/gosac/propagation/internal/logic"
	"github.com/gosac/gosac/propagation/internal/logic/logictest"
)

// sumCase is a case, with no guard yet, whose first variables stand under atoms.
func sumCase(r *rand.Rand, sum linear.Sum, domains [][]int64) (harness.Case, func(*core.Store, []core.Var, logic.Guard)) {
	sets := make([]logictest.Set, len(sum.Weights))
	for i := range sets {
		sets[i] = logictest.RandomSet(r, -2, 3)
	}
	holds := func(values []int64) bool {
		var total int64
		for i, set := range sets {
			if set.Has(values[i]) {
				total += sum.Weights[i]
			}
		}
		for i, coeff := range sum.Coeffs {
			total += coeff * values[len(sets)+i]
		}
		return (total >= sum.Min && total <= sum.Max) != sum.Outside
	}
	post := func(s *core.Store, vars []core.Var, guard logic.Guard) {
		sum.Literals, sum.Vars = logictest.Atoms(s, sets, vars), vars[len(sets):]
		linear.Post(s, sum, guard)
	}
	return harness.Case{Domains: domains, Holds: holds, Explained: true, Name: fmt.Sprint(sum, sets)}, post
}

// randomSum has weights of at most the given magnitude, and a long list of terms one time in five.
func randomSum(r *rand.Rand, heaviest int64) (linear.Sum, [][]int64) {
	weights := func(n int) []int64 {
		list := make([]int64, n)
		for i := range list {
			list[i] = (1 + r.Int64N(heaviest)) * (1 - 2*r.Int64N(2))
		}
		return list
	}
	sum, size := linear.Sum{Coeffs: weights(r.IntN(4)), Weights: weights(r.IntN(2) * r.IntN(3))}, 4
	if r.IntN(5) == 0 {
		sum.Coeffs, size = weights(6), 2
	}
	sum.Min = r.Int64N(9) - 4
	sum.Max = sum.Min + r.Int64N(2)*r.Int64N(5)
	return sum, harness.Domains(r, len(sum.Coeffs)+len(sum.Weights), -1, int64(size), size)
}

func TestAnySumIsSound(t *testing.T) {
	harness.Run(t, 1200, func(r *rand.Rand) harness.Case {
		sum, domains := randomSum(r, 1+2*r.Int64N(2))
		sum.Outside = r.IntN(2) == 0
		c, post := sumCase(r, sum, domains)
		if r.IntN(4) == 0 && len(domains) < 5 {
			c.Wide = harness.SomeWide(r, len(domains))
		}
		return logictest.SometimesWithRepeats(r, logictest.Guarded(r, c, post))
	})
}

func TestInequalityIsAC(t *testing.T) {
	harness.Run(t, 600, func(r *rand.Rand) harness.Case {
		sum, domains := randomSum(r, 1+2*r.Int64N(2))
		if sum.Outside = r.IntN(2) == 0; r.IntN(2) == 0 {
			sum.Min = math.MinInt64
		} else {
			sum.Max = math.MaxInt64
		}
		c, post := sumCase(r, sum, domains)
		c.Strength = harness.AC
		return logictest.Guarded(r, c, post)
	})
}

func TestDisequalityIsACAndUnitEqualityReachesBounds(t *testing.T) {
	harness.Run(t, 600, func(r *rand.Rand) harness.Case {
		outside := r.IntN(2) == 0
		sum, domains := randomSum(r, map[bool]int64{true: 3, false: 1}[outside])
		if sum.Outside = outside; outside {
			sum.Max = sum.Min
		} else {
			domains, sum.Weights = domains[len(sum.Weights):], nil
		}
		c, post := sumCase(r, sum, domains)
		c.Post = func(s *core.Store, vars []core.Var) { post(s, vars, logic.Guard{}) }
		c.Strength = map[bool]harness.Strength{true: harness.AC, false: harness.Bounds}[outside]
		return c
	})
}

func TestEqualIsAC(t *testing.T) {
	harness.Run(t, 600, func(r *rand.Rand) harness.Case {
		span, offset := []int64{3, 3, 80, 300}[r.IntN(4)], r.Int64N(2)*(r.Int64N(7)-3)
		sum := linear.Sum{Coeffs: []int64{1, -1}, Min: offset, Max: offset, Outside: r.IntN(2) == 0}
		c, post := sumCase(r, sum, harness.Domains(r, 2, -span, span, min(int(span), 40)))
		if c.Strength = harness.AC; span == 3 {
			c.Wide = harness.SomeWide(r, 2)
		}
		return logictest.Guarded(r, c, post)
	})
}

// denseCase copies each of three variables to one with a dense layout of one word or more.
func denseCase(r *rand.Rand, holds func([]int64) bool, post func(s *core.Store, x, y, z core.Var)) harness.Case {
	span, margin := []int64{5, 20, 70}[r.IntN(3)], r.Int64N(2)*r.Int64N(100)
	return harness.Case{
		Domains: harness.Domains(r, 3, -span, span, 16), Holds: holds, Strength: harness.AC, Explained: true,
		Post: func(s *core.Store, vars []core.Var) {
			var dense [3]core.Var
			for i, x := range vars {
				dense[i] = s.NewVar(core.RangeLayout(-span-margin*int64(i), span))
				linear.Post(s, linear.Sum{Coeffs: []int64{1, -1}, Vars: []core.Var{x, dense[i]}}, logic.Guard{})
			}
			post(s, dense[0], dense[1], dense[2])
		},
	}
}

func TestAddition(t *testing.T) {
	harness.Run(t, 400, func(r *rand.Rand) harness.Case {
		sign, offset := 1-2*r.Int64N(2), r.Int64N(11)-5
		return denseCase(r, func(v []int64) bool { return v[0]+v[1] == sign*v[2]+offset },
			func(s *core.Store, x, y, z core.Var) { linear.PostAddition(s, x, y, z, sign < 0, offset) })
	})
}

func TestDistance(t *testing.T) {
	harness.Run(t, 400, func(r *rand.Rand) harness.Case {
		inner, outer := r.Int64N(7)-3, r.Int64N(7)-3
		return denseCase(r, func(v []int64) bool { return max(v[0]-v[1]+inner, v[1]-v[0]-inner) == v[2]+outer },
			func(s *core.Store, x, y, z core.Var) {
				s.SetMin(z, -outer)
				linear.PostDistance(s, x, y, z, inner, outer)
			})
	})
}
