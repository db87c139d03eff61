package logic_test

import (
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/logic"
	"github.com/gosac/gosac/propagation/internal/logic/logictest"
)

func TestATrueClauseCitesOnlyItsEarliestAtom(t *testing.T) {
	for _, highest := range []int64{9, 200} {
		harness.Example{
			Ranges: [][2]int64{{0, highest}, {0, highest}, {0, highest}, {0, 1}},
			Post: func(s *core.Store, x []core.Var) {
				large := logictest.Set{{Min: 5, Max: highest}}
				guard := logic.NewAtom(s, x[3], logictest.Set{{Min: 1, Max: 1}}).Equivalent()
				logic.PostClause(s, logictest.Atoms(s, []logictest.Set{large, large, large}, x[:3]), guard)
			},
			After: "x1 ≥ 8 and x0 ≥ 6 and x2 ≥ 7", Why: "x3 ≥ 1", Want: "x1 ≥ 5",
		}.Check(t)
	}
}
