package arith_test

import (
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/arith"
	"github.com/gosac/gosac/propagation/internal/logic/logictest"
)

func TestReasonsAreLifted(t *testing.T) {
	maximum := exactHull(func(x, y int64) int64 { return max(x, y) })
	for want, post := range map[string]func(*core.Store){
		"x0 ≥ 1, x1 ≥ 5": func(s *core.Store) { arith.PostProduct(s, 0, 1, 2) },
		"x1 ≥ 5":         func(s *core.Store) { arith.PostFunction(s, "max", maximum, 0, 1, 2) },
	} {
		got := logictest.Question{
			Highest: []int64{9, 9, 81}, Post: post,
			Decisions: []core.Predicate{logictest.AtLeast(0, 3), logictest.AtLeast(1, 6)},
			Implied:   logictest.AtLeast(2, 5),
		}.Reason()
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
