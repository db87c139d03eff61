package counting_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/counting"
)

func occurrences(list []int64, values ...int64) (count int64) {
	for _, v := range list {
		if slices.Contains(values, v) {
			count++
		}
	}
	return count
}

func randomRange(r *rand.Rand, most int64) counting.Amount {
	lo := r.Int64N(most)
	return counting.Amount{Var: counting.NoVar, Min: lo, Max: lo + r.Int64N(most+1)}
}

// sometimesWithRepeats repeats variables in a third of the cases.
func sometimesWithRepeats(r *rand.Rand, c harness.Case) harness.Case {
	if r.IntN(3) == 0 {
		return harness.WithRepeats(r, c, false)
	}
	return c
}

func TestCount(t *testing.T) {
	harness.Run(t, 500, func(r *rand.Rand) harness.Case {
		n, scale, variable := r.IntN(6), harness.Scale(r), r.IntN(2) == 0
		values, amount := harness.Scaled(scale, harness.Domain(r, -2, 2, 2))[0], randomRange(r, 4)
		return sometimesWithRepeats(r, harness.Case{
			Domains: append(harness.Scaled(scale, harness.Domains(r, n, -2, 2, 4)...), harness.Domain(r, -1, 5, 4)),
			Post: func(s *core.Store, x []core.Var) {
				if variable {
					amount.Var = x[n]
				}
				counting.PostCount(s, x[:n], values, amount)
			},
			Holds: func(v []int64) bool {
				count := occurrences(v[:n], values...)
				return variable && count == v[n] || !variable && amount.Min <= count && count <= amount.Max
			},
			Strength: harness.AC, Explained: true, Name: fmt.Sprint(values, amount, variable),
		})
	})
}

func TestOccurring(t *testing.T) {
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		n := r.IntN(4)
		return sometimesWithRepeats(r, harness.Case{
			Domains:   append(harness.Scaled(harness.Scale(r), harness.Domains(r, n+1, -2, 2, 4)...), harness.Domain(r, -1, 2, 3)),
			Post:      func(s *core.Store, x []core.Var) { counting.PostOccurring(s, x[:n], x[n], x[n+1]) },
			Holds:     func(v []int64) bool { return v[n+1] <= 0 || slices.Contains(v[:n], v[n]) },
			Explained: true,
		})
	})
}

// cardinality has one last variable, which may be the amount of the first value.
func cardinality(r *rand.Rand, scale func(int64) int64, variable bool) harness.Case {
	n, values := r.IntN(7), harness.Scaled(scale, harness.Domain(r, -1, 2, 5))[0]
	amounts := make([]counting.Amount, len(values))
	for k := range amounts {
		amounts[k] = randomRange(r, 2)
	}
	return harness.Case{
		Domains: append(harness.Scaled(scale, harness.Domains(r, n, -1, 2, 3)...), harness.Domain(r, 0, 3, 3)),
		Post: func(s *core.Store, x []core.Var) {
			posted := slices.Clone(amounts)
			if variable {
				posted[0].Var = x[n]
			}
			counting.PostCardinality(s, x[:n], values, posted)
		},
		Holds: func(v []int64) bool {
			for k, a := range amounts {
				if variable && k == 0 {
					a.Min, a.Max = v[n], v[n]
				}
				if count := occurrences(v[:n], values[k]); count < a.Min || count > a.Max {
					return false
				}
			}
			return true
		},
		Explained: true, Name: fmt.Sprint(values, amounts, variable),
	}
}

func TestCardinalityByFlow(t *testing.T) {
	harness.Run(t, 500, func(r *rand.Rand) harness.Case {
		c := cardinality(r, harness.Scale(r), false)
		c.Strength = harness.AC
		return c
	})
}

func TestCardinalityWithVariableAmounts(t *testing.T) {
	harness.Run(t, 400, func(r *rand.Rand) harness.Case {
		return sometimesWithRepeats(r, cardinality(r, harness.Scale(r), true))
	})
}

func TestCardinalityOfManyValues(t *testing.T) {
	harness.Run(t, 100, func(r *rand.Rand) harness.Case {
		values, amounts := make([]int64, 70), make([]counting.Amount, 70)
		for k := range values {
			values[k], amounts[k] = int64(k), counting.Amount{Var: counting.NoVar, Max: 1}
		}
		amounts[64].Min = 1
		return harness.Case{
			Domains:   harness.Domains(r, 4, 62, 66, 4),
			Post:      func(s *core.Store, x []core.Var) { counting.PostCardinality(s, x, values, amounts) },
			Holds:     func(v []int64) bool { return harness.Distinct(v, nil) == 4 && slices.Contains(v, 64) },
			Explained: true,
		}
	})
}

func nValues(r *rand.Rand, scale func(int64) int64, results []int64) harness.Case {
	n, except := r.IntN(6), []int64(nil)
	if r.IntN(3) == 0 {
		except = harness.Scaled(scale, harness.Domain(r, -2, 3, 2))[0]
	}
	return harness.Case{
		Domains:   append(harness.Scaled(scale, harness.Domains(r, n, -2, 3, 3)...), results),
		Post:      func(s *core.Store, x []core.Var) { counting.PostNValues(s, x[:n], except, x[n]) },
		Holds:     func(v []int64) bool { return int64(harness.Distinct(v[:n], except)) == v[n] },
		Explained: true, Name: fmt.Sprint("except ", except),
	}
}

func TestNValues(t *testing.T) {
	harness.Run(t, 500, func(r *rand.Rand) harness.Case {
		return sometimesWithRepeats(r, nValues(r, harness.Scale(r), harness.Domain(r, 0, 5, 3)))
	})
}

func TestNValuesOfWideVariables(t *testing.T) {
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		c := nValues(r, func(v int64) int64 { return v }, harness.Domain(r, 0, 5, 3))
		if r.IntN(2) == 0 {
			return harness.WithRepeats(r, c, true)
		}
		c.Wide = harness.SomeWide(r, len(c.Domains))
		return c
	})
}
