// Package logictest draws atoms and guards for the harness.
package logictest

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/logic"
)

// Set is the set of an atom.
type Set []logic.Interval

// RandomSet returns a set that cuts through the values from lo to hi.
func RandomSet(r *rand.Rand, lo, hi int64) Set {
	var set Set
	for from := lo + r.Int64N(3); from <= hi; from += 2 + r.Int64N(hi-lo+1) {
		to := from + r.Int64N(2)*r.Int64N(hi-lo+1)
		set, from = append(set, logic.Interval{Min: from, Max: to}), to
	}
	return set
}

// Has reports whether a value is in the set.
func (set Set) Has(value int64) bool {
	return slices.ContainsFunc(set, func(in logic.Interval) bool { return in.Min <= value && value <= in.Max })
}

// Atoms returns the atom of each set on the variable at its position.
func Atoms(s *core.Store, sets []Set, vars []core.Var) []logic.Atom {
	atoms := make([]logic.Atom, len(sets))
	for i, set := range sets {
		atoms[i] = logic.NewAtom(s, vars[i], set)
	}
	return atoms
}

// Guarded completes a case, but for its Post, with no guard, an implication or an equivalence on one more variable.
func Guarded(r *rand.Rand, c harness.Case, post func(*core.Store, []core.Var, logic.Guard)) harness.Case {
	tie, set, last, holds := r.IntN(3), RandomSet(r, 0, 3), len(c.Domains), c.Holds
	c.Name += fmt.Sprintf(", tie %d to %v", tie, set)
	c.Domains = append(c.Domains, harness.Domain(r, 0, 3, 4))
	if c.Wide != nil {
		c.Wide = append(c.Wide, false)
	}
	c.Post = func(s *core.Store, vars []core.Var) {
		atom := logic.NewAtom(s, vars[last], set)
		post(s, vars[:last], [...]logic.Guard{{}, atom.Implies(), atom.Equivalent()}[tie])
	}
	c.Holds = func(values []int64) bool {
		truth, guard := holds(values[:last]), set.Has(values[last])
		return [...]bool{truth, truth || !guard, truth == guard}[tie]
	}
	return c
}

// SometimesWithRepeats repeats variables, or makes some wide, in a third of the cases.
func SometimesWithRepeats(r *rand.Rand, c harness.Case) harness.Case {
	if r.IntN(3) == 0 {
		return harness.WithRepeats(r, c, r.IntN(2) == 0)
	}
	return c
}
