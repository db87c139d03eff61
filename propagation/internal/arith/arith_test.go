package arith_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/arith"
)

func TestProduct(t *testing.T) {
	harness.Run(t, 500, func(r *rand.Rand) harness.Case {
		c := harness.Case{
			Domains: append(harness.Domains(r, 2, 0, 6, 6), harness.Domain(r, 0, 30, 12)),
			Post:    func(s *core.Store, x []core.Var) { arith.PostProduct(s, x[0], x[1], x[2]) },
			Holds:   func(v []int64) bool { return v[0]*v[1] == v[2] },
		}
		c = harness.WithRepeats(r, c, r.IntN(2) == 0)
		c.Explained = true
		return c
	})
}

// exactHull bounds a function by trying every point.
func exactHull(f func(x, y int64) int64) arith.Hull {
	return func(xMin, xMax, yMin, yMax int64) (lo, hi int64) {
		lo, hi = f(xMin, yMin), f(xMin, yMin)
		for x := xMin; x <= xMax; x++ {
			for y := yMin; y <= yMax; y++ {
				lo, hi = min(lo, f(x, y)), max(hi, f(x, y))
			}
		}
		return lo, hi
	}
}

func TestFunction(t *testing.T) {
	functions := []func(x, y int64) int64{
		func(x, y int64) int64 { return max(x, y) },
		func(x, y int64) int64 { return x * y },
		func(x, y int64) int64 { return (x*x + y) % 5 },
	}
	harness.Run(t, 600, func(r *rand.Rand) harness.Case {
		which := r.IntN(len(functions))
		c := harness.Case{
			Domains: harness.Domains(r, 3, -6, 6, 8),
			Post: func(s *core.Store, x []core.Var) {
				arith.PostFunction(s, "f", exactHull(functions[which]), x[0], x[1], x[2])
			},
			Holds: func(v []int64) bool { return functions[which](v[0], v[1]) == v[2] },
		}
		if which == 0 {
			c.Strength, c.Explained = harness.Bounds, true // the maximum takes every value within its hull
			return c
		}
		c = harness.WithRepeats(r, c, r.IntN(2) == 0)
		c.Explained = true
		return c
	})
}

func TestOperatorsThatAreSplitByKind(t *testing.T) {
	operators := []struct {
		kind  string
		apply func(x, y int64) int64
	}{
		{"mul", func(x, y int64) int64 { return x * y }},
		{"div", func(x, y int64) int64 { return x / cmp.Or(y, 1) }},
		{"mod", func(x, y int64) int64 { return x % cmp.Or(y, 1) }},
		{"abs", func(x, _ int64) int64 { return max(x, -x) }},
		{"pow", func(x, y int64) int64 { return int64(math.Pow(float64(x), float64(max(y, 0)))) }},
	}
	harness.Run(t, 600, func(r *rand.Rand) harness.Case {
		op := operators[r.IntN(len(operators))]
		return harness.Case{
			Domains: [][]int64{harness.Domain(r, -9, 9, 8), harness.Domain(r, -3, 3, 3), harness.Domain(r, -9, 16, 12)},
			Wide:    harness.SomeWide(r, 3), Name: op.kind,
			Post: func(s *core.Store, x []core.Var) {
				arith.PostFunction(s, op.kind, exactHull(op.apply), x[0], x[1], x[2])
			},
			Holds: func(v []int64) bool { return op.apply(v[0], v[1]) == v[2] },
		}
	})
}
