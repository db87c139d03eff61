package compile

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

// An edge takes 24 bytes, in the diagram and in each constraint over it.
const maxDiagramEdges = 1 << 25

// unfolding is the latest diagram of an automaton; the members of a group tend to have the same layouts.
type unfolding struct {
	layouts []propagation.Layout
	diagram propagation.Diagram
}

// regular posts automata, as decision diagrams.
type regular struct {
	tools
	unfoldings map[*model.Automaton]unfolding
}

func (f regular) post(k model.Regular) {
	vars, layouts := f.exprs.Vars(k.List), make([]propagation.Layout, len(k.List))
	var alphabet *model.Domain
	for i, x := range vars {
		if f.net.Wide(x) {
			if alphabet == nil {
				alphabet = alphabetOf(k.Automaton)
			}
			vars[i] = f.exprs.Bitset(x, alphabet)
		}
		layouts[i] = f.net.Layout(vars[i])
	}
	u, known := f.unfoldings[k.Automaton]
	if !known || !slices.Equal(u.layouts, layouts) {
		diagram, ok := f.b.Post.NewDiagram(automatonOf(k.Automaton), layouts, maxDiagramEdges)
		if !ok {
			if !f.b.Stopped() {
				f.b.Refuse("an automaton that unfolds into more than 2^25 edges")
			}
			return
		}
		u = unfolding{layouts, diagram}
		f.unfoldings[k.Automaton] = u
	}
	f.b.Post.Regular(vars, u.diagram)
}

func automatonOf(a *model.Automaton) propagation.Automaton {
	transitions := make([]propagation.Transition, len(a.Transitions))
	for i, t := range a.Transitions {
		transitions[i] = propagation.Transition(t)
	}
	return propagation.Automaton{States: a.States, Start: a.Start, Finals: a.Finals, Transitions: transitions}
}

func alphabetOf(a *model.Automaton) *model.Domain {
	values := make([]int64, len(a.Transitions))
	for i, t := range a.Transitions {
		values[i] = t.Value
	}
	return model.Values(values...)
}
