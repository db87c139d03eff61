package propagation

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/regular"
)

// Automaton is a finite automaton, deterministic or not, whose states are numbered from 0.
type Automaton = regular.Automaton

// Transition leads from one state of an Automaton to another on a value.
type Transition = regular.Transition

// Diagram is an automaton unfolded over some layouts. Constraints of one builder can share it.
type Diagram struct {
	graph *regular.Graph
}

// NewDiagram unfolds an automaton, whose transitions it sorts. It gives up past maxEdges edges, or once stopped.
func (b *Builder) NewDiagram(a Automaton, layouts []Layout, maxEdges int) (d Diagram, ok bool) {
	inner := make([]*core.Layout, len(layouts))
	for i, l := range layouts {
		inner[i] = l.layout
	}
	graph := regular.Unfold(b.store, a, inner, maxEdges)
	return Diagram{graph}, graph != nil
}

// Regular requires that variables with the layouts of the diagram spell one of its words.
// It enforces AC if they are distinct.
func (b *Builder) Regular(vars []Var, d Diagram) { regular.Post(b.store, vars, d.graph) }
