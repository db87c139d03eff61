package regular

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

func randomAutomaton(r *rand.Rand, states, transitions int) Automaton {
	a := Automaton{States: states, Start: r.IntN(states)}
	for range transitions {
		a.Transitions = append(a.Transitions, Transition{r.IntN(states), r.Int64N(6) - 2, r.IntN(states)})
	}
	for range 1 + states/8 {
		a.Finals = append(a.Finals, r.IntN(states))
	}
	return a
}

func accepts(a Automaton) func(word []int64) bool {
	leaving := make([][]Transition, a.States)
	for _, t := range a.Transitions {
		leaving[t.From] = append(leaving[t.From], t)
	}
	var from func(state int, word []int64) bool
	from = func(state int, word []int64) bool {
		if len(word) == 0 {
			return slices.Contains(a.Finals, state)
		}
		return slices.ContainsFunc(leaving[state], func(t Transition) bool { return t.Value == word[0] && from(t.To, word[1:]) })
	}
	return func(word []int64) bool { return from(a.Start, word) }
}

func pick[T any](items []T, places []int) []T {
	picked := make([]T, len(places))
	for i, at := range places {
		picked[i] = items[at]
	}
	return picked
}

func TestRegular(t *testing.T) {
	harness.Run(t, 500, func(r *rand.Rand) harness.Case {
		states := []int{1, 3, 6, 6, 6, 200}[r.IntN(6)]
		a, n := randomAutomaton(r, states, states*(2+r.IntN(8))), 1+r.IntN(5)
		places, strength := r.Perm(n), harness.AC
		if r.IntN(4) == 0 {
			places, strength = append(places, r.IntN(n)), harness.Checking
		}
		holds := accepts(a)
		return harness.Case{
			Name: fmt.Sprint(a, places), Domains: harness.Domains(r, n, -2, 3, 6), Strength: strength, Explained: true,
			Post: func(s *core.Store, vars []core.Var) {
				var layouts []*core.Layout
				for _, x := range pick(vars, places) {
					layouts = append(layouts, s.Layout(x))
				}
				Post(s, pick(vars, places), Unfold(s, a, layouts, 1<<20))
			},
			Holds: func(values []int64) bool { return holds(pick(values, places)) },
		}
	})
}

// sums accepts the words whose weighted sum, modulo states, is 0. Its middle layers are dense.
func sums(states int, values int64) Automaton {
	a := Automaton{States: states, Finals: []int{0}}
	for q := range states {
		for v := range values {
			a.Transitions = append(a.Transitions, Transition{q, v, (7*q + int(v)) % states})
		}
	}
	return a
}

func TestDenseLayers(t *testing.T) {
	dense := 0
	harness.Run(t, 8, func(r *rand.Rand) harness.Case {
		const values = 40
		states, all := 40+r.IntN(40), make([]int64, values)
		a := sums(states, values)
		for v := range all {
			all[v] = int64(v)
		}
		a.Finals = r.Perm(states)[:states/2]
		return harness.Case{
			Domains: [][]int64{all, all}, Strength: harness.AC, Explained: true, Holds: accepts(a),
			Post: func(s *core.Store, vars []core.Var) {
				g := Unfold(s, a, []*core.Layout{s.Layout(vars[0]), s.Layout(vars[1])}, 1<<20)
				dense += len(slices.DeleteFunc(slices.Clone(g.dense), func(d *denseLayer) bool { return d == nil }))
				Post(s, vars, g)
			},
		}
	})
	if dense == 0 {
		t.Error("no layer was dense enough to test")
	}
}

func TestUnfoldGivesUpPastItsLimit(t *testing.T) {
	a := Automaton{States: 1, Finals: []int{0}, Transitions: []Transition{{0, 0, 0}}}
	s, layouts := core.NewStore(new(atomic.Bool)), slices.Repeat([]*core.Layout{core.RangeLayout(0, 1)}, 5)
	if Unfold(s, a, layouts, 5) == nil || Unfold(s, a, layouts, 4) != nil {
		t.Error("five edges must fit a limit of five, and not one of four")
	}
}
