package logic_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/logic"
	"github.com/gosac/gosac/propagation/internal/logic/logictest"
)

// overAtoms returns an AC case whose meaning depends on the number of true atoms.
func overAtoms(r *rand.Rand, holds func(trues int) bool) (harness.Case, []logictest.Set) {
	sets := make([]logictest.Set, r.IntN(5))
	for i := range sets {
		sets[i] = logictest.RandomSet(r, -2, 3)
	}
	c := harness.Case{Domains: harness.Domains(r, len(sets), -2, 3, 4), Strength: harness.AC, Explained: true, Name: fmt.Sprint(sets)}
	if r.IntN(4) == 0 {
		c.Wide = harness.SomeWide(r, len(sets))
	}
	c.Holds = func(values []int64) bool {
		trues := 0
		for i, set := range sets {
			if set.Has(values[i]) {
				trues++
			}
		}
		return holds(trues)
	}
	return c, sets
}

func TestClause(t *testing.T) {
	harness.Run(t, 800, func(r *rand.Rand) harness.Case {
		c, sets := overAtoms(r, func(trues int) bool { return trues > 0 })
		return logictest.SometimesWithRepeats(r, logictest.Guarded(r, c, func(s *core.Store, vars []core.Var, guard logic.Guard) {
			logic.PostClause(s, logictest.Atoms(s, sets, vars), guard)
		}))
	})
}

func TestParity(t *testing.T) {
	harness.Run(t, 500, func(r *rand.Rand) harness.Case {
		odd := r.IntN(2) == 0
		c, sets := overAtoms(r, func(trues int) bool { return (trues%2 == 1) == odd })
		c.Post = func(s *core.Store, vars []core.Var) { logic.PostParity(s, logictest.Atoms(s, sets, vars), odd) }
		return logictest.SometimesWithRepeats(r, c)
	})
}

func TestAtomOnSparseAndLongDomains(t *testing.T) {
	harness.Run(t, 100, func(r *rand.Rand) harness.Case {
		var set logictest.Set
		for from := int64(-300); from < 300; from += 8 + r.Int64N(40) {
			set = append(set, logic.Interval{Min: from, Max: from + r.Int64N(6)})
		}
		c := harness.Case{
			Domains: harness.Domains(r, 1, -300, 300, 150), Wide: harness.SomeWide(r, 1), Strength: harness.AC, Explained: true,
			Holds: func(values []int64) bool { return set.Has(values[0]) },
		}
		return logictest.Guarded(r, c, func(s *core.Store, vars []core.Var, guard logic.Guard) {
			logic.PostClause(s, []logic.Atom{logic.NewAtom(s, vars[0], set)}, guard)
		})
	})
}
