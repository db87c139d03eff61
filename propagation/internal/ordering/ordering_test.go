package ordering_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/ordering"
)

func TestLex(t *testing.T) {
	harness.RunVariants(t, 200, func(r *rand.Rand, scale func(int64) int64) harness.Case {
		n, strict := r.IntN(4), r.IntN(2) == 0
		return harness.Case{
			Domains: harness.Scaled(scale, harness.Domains(r, 2*n, -1, 1+r.Int64N(2), 3)...),
			Post:    func(s *core.Store, x []core.Var) { ordering.PostLex(s, x[:n], x[n:], strict) },
			Holds: func(v []int64) bool {
				order := slices.Compare(v[:n], v[n:])
				return order < 0 || order == 0 && !strict
			},
			Strength: harness.AC, Explained: true, Name: fmt.Sprint("strict ", strict),
		}
	})
}

func TestPrecedence(t *testing.T) {
	harness.RunVariants(t, 300, func(r *rand.Rand, scale func(int64) int64) harness.Case {
		values, covered := harness.Scaled(scale, harness.Domain(r, -1, 2, 5))[0], r.IntN(3) == 0
		if r.IntN(2) == 0 {
			r.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
		}
		return harness.Case{
			Domains: harness.Scaled(scale, harness.Domains(r, r.IntN(7), -1, 2, 4)...),
			Post:    func(s *core.Store, x []core.Var) { ordering.PostPrecedence(s, x, values, covered) },
			Holds: func(v []int64) bool {
				for k, value := range values {
					at := slices.Index(v, value)
					if at < 0 && covered || at >= 0 && k > 0 && !slices.Contains(v[:at], values[k-1]) {
						return false
					}
				}
				return true
			},
			Strength: harness.AC, Explained: true, Name: fmt.Sprint(values, covered),
		}
	})
}

func best(list []int64, maximum bool) int64 {
	if maximum {
		return slices.Max(list)
	}
	return slices.Min(list)
}

func TestExtremum(t *testing.T) {
	harness.Run(t, 500, func(r *rand.Rand) harness.Case {
		n, maximum := 1+r.IntN(3), r.IntN(2) == 0
		c := harness.Case{
			Domains: harness.Domains(r, n+1, -3, 3, 4), Wide: harness.SomeWide(r, n+1),
			Post:     func(s *core.Store, x []core.Var) { ordering.PostExtremum(s, x[:n], maximum, x[n]) },
			Holds:    func(v []int64) bool { return best(v[:n], maximum) == v[n] },
			Strength: harness.Bounds, Explained: true, Name: fmt.Sprint("maximum ", maximum),
		}
		if r.IntN(3) == 0 {
			return harness.WithRepeats(r, c, true)
		}
		return c
	})
}

func TestArgExtremum(t *testing.T) {
	harness.Run(t, 500, func(r *rand.Rand) harness.Case {
		n, maximum, rank, start := 1+r.IntN(4), r.IntN(2) == 0, r.IntN(3)-1, r.Int64N(3)-1
		c := harness.Case{
			Domains: append(harness.Domains(r, n, -2, 2, 3), harness.Domain(r, -1, 4, 5)), Wide: append(harness.SomeWide(r, n), false),
			Post: func(s *core.Store, x []core.Var) { ordering.PostArgExtremum(s, x[:n], maximum, rank, x[n], start) },
			Holds: func(v []int64) bool {
				i, top := int(v[n]-start), best(v[:n], maximum)
				return i >= 0 && i < n && v[i] == top &&
					(rank >= 0 || !slices.Contains(v[:i], top)) && (rank <= 0 || !slices.Contains(v[i+1:n], top))
			},
			Strength: harness.AC, Explained: true, Name: fmt.Sprint("maximum ", maximum, " rank ", rank, " start ", start),
		}
		if r.IntN(3) == 0 {
			return harness.WithRepeats(r, c, false)
		}
		return c
	})
}
