package logic_test

import (
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/logic"
	"github.com/gosac/gosac/propagation/internal/logic/logictest"
)

func TestATrueClauseCitesOnlyItsEarliestAtom(t *testing.T) {
	for _, highest := range []int64{9, 200} {
		got := logictest.Question{
			Highest: []int64{highest, highest, highest, 1},
			Post: func(s *core.Store) {
				large := logictest.Set{{Min: 5, Max: highest}}
				guard := logic.NewAtom(s, 3, logictest.Set{{Min: 1, Max: 1}}).Equivalent()
				logic.PostClause(s, logictest.Atoms(s, []logictest.Set{large, large, large}, []core.Var{0, 1, 2}), guard)
			},
			Decisions: []core.Predicate{logictest.AtLeast(1, 8), logictest.AtLeast(0, 6), logictest.AtLeast(2, 7)},
			Implied:   logictest.AtLeast(3, 1),
		}.Reason()
		if want := "x1 ≥ 5"; got != want {
			t.Errorf("up to %d: got %s, want %s", highest, got, want)
		}
	}
}
