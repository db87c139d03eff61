package linear_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/linear"
	"github.com/gosac/gosac/propagation/internal/logic"
	"github.com/gosac/gosac/propagation/internal/logic/logictest"
)

func TestTypicalReasons(t *testing.T) {
	sum := func(lo, hi int64, coeffs ...int64) func(*core.Store, []core.Var) {
		return func(s *core.Store, x []core.Var) {
			linear.Post(s, linear.Sum{Coeffs: coeffs, Vars: x[:len(coeffs)], Min: lo, Max: hi}, logic.Guard{})
		}
	}
	addition := func(s *core.Store, x []core.Var) { linear.PostAddition(s, x[0], x[1], x[2], false, 0) }
	for name, e := range map[string]harness.Example{
		"the latest term goes": {
			Post: sum(math.MinInt64, 10, 1, 1, 1, 1), After: "x1 ≥ 2 and x0 ≥ 2 and x2 ≥ 2", Why: "x3 ≤ 6", Want: "x0 ≥ 2, x1 ≥ 2",
		},
		"two small terms go before a large one": {
			Post: sum(math.MinInt64, 10, 1, 1, 1, 1), After: "x0 ≥ 1 and x1 ≥ 1 and x2 ≥ 2", Why: "x3 ≤ 8", Want: "x2 ≥ 2",
		},
		"the latest bound is lifted": {
			Post: sum(math.MinInt64, 20, 2, 2, 1), After: "x1 ≥ 4 and x0 ≥ 5", Why: "x2 ≤ 6", Want: "x0 ≥ 3, x1 ≥ 4",
		},
		"a precedence is lifted": {
			Post: sum(math.MinInt64, -2, 1, -1), After: "x0 ≥ 6", Why: "x1 ≥ 5", Want: "x0 ≥ 3",
		},
		"an equality copies a bound": {
			Post: sum(1, 1, 1, -1), After: "x0 ≥ 6", Why: "x1 ≥ 3", Want: "x0 ≥ 4",
		},
		"an equality copies a removal": {
			Post: sum(1, 1, 1, -1), After: "x0 = 6", Why: "x1 ≠ 3", Want: "x0 ≠ 4",
		},
		"an addition by bounds": {
			Post: addition, After: "x0 ≥ 2 and x1 ≥ 4", Why: "x2 ≥ 5", Want: "x0 ≥ 2, x1 ≥ 3",
		},
		"an addition by values": {
			Post: addition, After: "x0 = 2 and x1 ≠ 3 and x1 ≠ 5", Why: "x2 ≠ 5", Want: "x0 = 2, x1 ≠ 3",
		},
	} {
		e.Ranges = [][2]int64{{0, 9}, {0, 9}, {0, 9}, {0, 9}}
		t.Run(name, e.Check)
	}
}

// With heavy weights, the last open term often jumps over the range.
func TestReasonsOfASumThatMissesItsRange(t *testing.T) {
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		sum := linear.Sum{Coeffs: []int64{1 + r.Int64N(2)}, Weights: []int64{2 + r.Int64N(3), -2}, Min: r.Int64N(4)}
		sum.Max = sum.Min + r.Int64N(2)
		c, post := sumCase(r, sum, harness.Domains(r, 3, -2, 3, 6))
		return logictest.Guarded(r, c, post)
	})
}
