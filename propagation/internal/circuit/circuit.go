// Package circuit prevents subtours among successor variables, which the caller keeps all different.
// A node that is its own successor is outside the circuit; one that cannot be is mandatory.
package circuit

import "github.com/gosac/gosac/internal/core"

// graph numbers its nodes from 0, and the values of their successors from start.
type graph struct {
	next  []core.Var
	start int64
}

// Post requires one cycle of two nodes or more. No variable is wide, and each value names a node.
func Post(s *core.Store, next []core.Var, start int64) {
	g, n := graph{next, start}, len(next)
	s.Post(&paths{g, make([]int32, n), make([]bool, n), make([]bool, n), make([]bool, n)},
		core.Spec{Kind: "circuit", Priority: core.Linear}, core.On(core.OnDomain, next...))
	s.Post(&connected{graph: g, queue: make([]int32, 0, n), marked: make([]bool, n)},
		core.Spec{Kind: "circuit", Priority: core.Costly, Cost: 4 * n}, core.On(core.OnDomain, next...))
}

func (g *graph) value(node int32) int64 { return g.start + int64(node) }

func (g *graph) mandatory(s *core.Store, node int32) bool {
	return !s.Contains(g.next[node], g.value(node))
}

// excludeUnmarked makes each node that is not marked its own successor.
func (g *graph) excludeUnmarked(s *core.Store, marked []bool) bool {
	for node, x := range g.next {
		if !marked[node] && !s.Assign(x, g.value(int32(node))) {
			return false
		}
	}
	return true
}
