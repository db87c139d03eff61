// Package regular enforces AC on the words of an automaton, over its unfolding into layers (Pesant, CP 2004).
package regular

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Transition leads from one state to another on a value.
type Transition struct {
	From  int
	Value int64
	To    int
}

// Automaton is a finite automaton, deterministic or not, whose states are numbered from 0.
type Automaton struct {
	States      int
	Start       int
	Finals      []int
	Transitions []Transition
}

// edge joins a node of one level to a node of the next, on some indices within one word of a domain.
type edge struct {
	indices  uint64
	from, to int32
	word     int32
}

// Graph is the accepting paths of an automaton over some layouts. Constraints can share it.
type Graph struct {
	layers [][]edge
	dense  []*denseLayer // by layer; nil unless it is dense, and then it has no edges
	nodes  []int         // by level; layer i joins level i to level i+1
}

// Unfold returns the graph of an automaton, whose transitions it sorts.
// It returns nil if there would be more than maxEdges edges, or once the store is stopped.
func Unfold(s *core.Store, a Automaton, layouts []*core.Layout, maxEdges int) *Graph {
	slices.SortFunc(a.Transitions, func(t, u Transition) int {
		return cmp.Or(cmp.Compare(t.From, u.From), cmp.Compare(t.To, u.To), cmp.Compare(t.Value, u.Value))
	})
	first := make([]int, a.States+1)
	for _, t := range a.Transitions {
		first[t.From+1]++
	}
	for q := range a.States {
		first[q+1] += first[q]
	}
	g := &Graph{layers: make([][]edge, len(layouts)), nodes: make([]int, len(layouts)+1)}
	states := newNumbering(a.States)
	states.number(int32(a.Start))
	var edges []edge
	for i, layout := range layouts {
		edges = edges[:0]
		for from, q := range states.restart() {
			edges = appendEdges(edges, int32(from), a.Transitions[first[q]:first[q+1]], layout, states)
		}
		if maxEdges -= len(edges); maxEdges < 0 || s.Stopped() {
			return nil
		}
		g.layers[i] = slices.Clone(edges)
	}
	accepting := newNumbering(a.States)
	for _, q := range a.Finals {
		if node := states.numbers[q]; node >= 0 {
			accepting.number(node)
		}
	}
	g.trim(accepting, states)
	g.dense = make([]*denseLayer, len(layouts))
	for i, layout := range layouts {
		if g.dense[i] = newDenseLayer(g.layers[i], [ends]int{g.nodes[i], g.nodes[i+1], layout.Width()}); g.dense[i] != nil {
			g.layers[i] = nil
		}
	}
	return g
}

func appendEdges(edges []edge, from int32, transitions []Transition, layout *core.Layout, states *numbering) []edge {
	for _, t := range transitions {
		a := layout.IndexOf(t.Value)
		if a < 0 {
			continue
		}
		e := edge{1 << uint(a&63), from, states.number(int32(t.To)), int32(a >> 6)}
		if n := len(edges) - 1; n >= 0 && edges[n].from == from && edges[n].to == e.to && edges[n].word == e.word {
			edges[n].indices |= e.indices
		} else {
			edges = append(edges, e)
		}
	}
	return edges
}

// trim drops, from the last layer back, the edges that lead to no accepting node, and renumbers the nodes.
func (g *Graph) trim(targets, sources *numbering) {
	for i := len(g.layers) - 1; i >= 0; i-- {
		g.nodes[i+1] = len(targets.items)
		sources.restart()
		kept := g.layers[i][:0]
		for _, e := range g.layers[i] {
			if e.to = targets.numbers[e.to]; e.to >= 0 {
				e.from = sources.number(e.from)
				kept = append(kept, e)
			}
		}
		g.layers[i] = kept
		targets, sources = sources, targets
	}
	g.nodes[0] = len(targets.items)
}

// numbering numbers items from 0 as they are first met.
type numbering struct {
	numbers []int32 // by item, or -1
	items   []int32
	spare   []int32
}

func newNumbering(n int) *numbering { return &numbering{numbers: slices.Repeat([]int32{-1}, n)} }

func (n *numbering) number(item int32) int32 {
	if n.numbers[item] < 0 {
		n.numbers[item] = int32(len(n.items))
		n.items = append(n.items, item)
	}
	return n.numbers[item]
}

// restart forgets the items met so far, and returns them until the next restart.
func (n *numbering) restart() []int32 {
	items := n.items
	for _, item := range items {
		n.numbers[item] = -1
	}
	n.items, n.spare = n.spare[:0], items
	return items
}
