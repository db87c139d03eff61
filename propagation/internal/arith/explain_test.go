package arith_test

import (
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/arith"
)

func TestReasonsAreLifted(t *testing.T) {
	maximum := exactHull(func(x, y int64) int64 { return max(x, y) })
	for want, post := range map[string]func(*core.Store, []core.Var){
		"x0 ≥ 1, x1 ≥ 5": func(s *core.Store, x []core.Var) { arith.PostProduct(s, x[0], x[1], x[2]) },
		"x1 ≥ 5":         func(s *core.Store, x []core.Var) { arith.PostFunction(s, "max", maximum, x[0], x[1], x[2]) },
	} {
		harness.Example{
			Ranges: [][2]int64{{0, 9}, {0, 9}, {0, 81}}, Post: post,
			After: "x0 ≥ 3 and x1 ≥ 6", Why: "x2 ≥ 5", Want: want,
		}.Check(t)
	}
}
