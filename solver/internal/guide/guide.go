// Package guide branches as the search annotations of a model ask.
package guide

import (
	"math/rand/v2"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/solver/model"
	"github.com/gosac/gosac/weighting"
)

// Guide goes through the phases of a search, over the network compiled from its model.
type Guide struct {
	store     *core.Store
	phases    []phase
	variables variableChooser
	values    valueChooser

	observer *core.FixedObserver
	marks    []mark
}

type phase struct {
	model.Phase
	vars []core.Var
}

// place is that of a variable in the phases.
type place struct{ phase, at int }

// mark is what the guide knew at a node. It holds for as long as the variables fixed by then stay so.
type mark struct {
	fixed int
	open  place // all before it are fixed, which spares a deep search a quadratic number of looks
	pursuit
}

// pursuit is a choice of a variable that may take more than one decision.
type pursuit struct {
	x       core.Var // -1 for none
	value   int64    // that a wide variable is on its way to
	ascends bool     // through all its values
}

// New returns the guide of some phases.
func New(store *core.Store, weights *weighting.Table, phases []model.Phase, seed uint64) *Guide {
	g := &Guide{
		store: store, variables: variableChooser{store: store, weights: weights},
		values:   valueChooser{store, rand.New(rand.NewPCG(seed, 2))},
		observer: store.NewFixedObserver(), marks: []mark{{pursuit: pursuit{x: -1}}},
	}
	for _, p := range phases {
		vars := make([]core.Var, len(p.Vars))
		for i, x := range p.Vars {
			vars[i] = core.Var(x)
		}
		g.phases = append(g.phases, phase{p, vars})
	}
	return g
}

// Next returns the decision of the first phase that has one. Warm starts end once the problem is solved.
func (g *Guide) Next(solved bool) (core.Predicate, bool) {
	m := g.currentMark()
	switch {
	case m.x < 0 || g.store.Fixed(m.x):
	case m.ascends:
		return g.values.assign(m.x, g.store.Min(m.x)), true
	case g.store.Contains(m.x, m.value):
		return g.values.assign(m.x, m.value), true
	}
	for from := m.open; from.phase < len(g.phases); from = (place{from.phase + 1, 0}) {
		p := &g.phases[from.phase]
		if p.Hints == nil {
			if x, ok := g.variables.choose(p.vars[from.at:], p.Variable); ok {
				return g.decide(m, x, p.Value), true
			}
			continue
		}
		for i := from.at; i < len(p.vars) && !solved; i++ {
			if x := p.vars[i]; !g.store.Fixed(x) && g.store.Contains(x, p.Hints[i]) {
				return g.values.assign(x, p.Hints[i]), true
			}
		}
	}
	return core.Predicate{}, false
}

func (g *Guide) decide(m *mark, x core.Var, choice model.ValueChoice) core.Predicate {
	p := g.values.decide(x, choice)
	if choice == model.Indomain || p.Relation == core.Equal && g.store.Wide(x) {
		m.pursuit = pursuit{x, p.Value, choice == model.Indomain}
	}
	if p.Relation == core.Equal {
		return g.values.assign(x, p.Value)
	}
	return p
}

func (g *Guide) currentMark() *mark {
	for kept := g.observer.CatchUp(); g.marks[len(g.marks)-1].fixed > kept; {
		g.marks = g.marks[:len(g.marks)-1]
	}
	if last := g.marks[len(g.marks)-1]; last.fixed < g.store.NumFixed() {
		last.fixed, last.open = g.store.NumFixed(), g.firstOpen(last.open)
		g.marks = append(g.marks, last)
	}
	return &g.marks[len(g.marks)-1]
}

func (g *Guide) firstOpen(from place) place {
	for ; from.phase < len(g.phases); from = (place{from.phase + 1, 0}) {
		for vars := g.phases[from.phase].vars; from.at < len(vars); from.at++ {
			if !g.store.Fixed(vars[from.at]) {
				return from
			}
		}
	}
	return from
}
