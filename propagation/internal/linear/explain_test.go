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
	type facts = []core.Predicate
	ge, le, is := logictest.AtLeast, logictest.AtMost, logictest.Is
	sum := func(lo, hi int64, coeffs ...int64) func(*core.Store) {
		vars := []core.Var{0, 1, 2, 3}[:len(coeffs)]
		return func(s *core.Store) {
			linear.Post(s, linear.Sum{Coeffs: coeffs, Vars: vars, Min: lo, Max: hi}, logic.Guard{})
		}
	}
	addition := func(s *core.Store) { linear.PostAddition(s, 0, 1, 2, false, 0) }
	for _, c := range []struct {
		name      string
		post      func(*core.Store)
		decisions facts
		implied   core.Predicate
		want      string
	}{
		{"the latest term goes", sum(math.MinInt64, 10, 1, 1, 1, 1), facts{ge(1, 2), ge(0, 2), ge(2, 2)}, le(3, 6), "x0 ≥ 2, x1 ≥ 2"},
		{"two small terms go before a large one", sum(math.MinInt64, 10, 1, 1, 1, 1), facts{ge(0, 1), ge(1, 1), ge(2, 2)}, le(3, 8), "x2 ≥ 2"},
		{"the latest bound is lifted", sum(math.MinInt64, 20, 2, 2, 1), facts{ge(1, 4), ge(0, 5)}, le(2, 6), "x0 ≥ 3, x1 ≥ 4"},
		{"a precedence is lifted", sum(math.MinInt64, -2, 1, -1), facts{ge(0, 6)}, ge(1, 5), "x0 ≥ 3"},
		{"an equality copies a bound", sum(1, 1, 1, -1), facts{ge(0, 6)}, ge(1, 3), "x0 ≥ 4"},
		{"an equality copies a removal", sum(1, 1, 1, -1), facts{is(0, 6)}, is(1, 3).Not(), "x0 ≠ 4"},
		{"an addition by bounds", addition, facts{ge(0, 2), ge(1, 4)}, ge(2, 5), "x0 ≥ 2, x1 ≥ 3"},
		{"an addition by values", addition, facts{is(0, 2), is(1, 3).Not(), is(1, 5).Not()}, is(2, 5).Not(), "x0 = 2, x1 ≠ 3"},
	} {
		q := logictest.Question{Highest: []int64{9, 9, 9, 9}, Post: c.post, Decisions: c.decisions, Implied: c.implied}
		if got := q.Reason(); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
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
