package circuit

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
	"github.com/gosac/gosac/propagation/internal/universe"
)

// Explain cites a subtour and a mandatory node off it (Francis and Stuckey, 2014), or else fixed arcs
// that enter one node or leave too few in the circuit.
func (p *paths) Explain(s *core.Store, r *core.Reason) bool {
	if target := slices.Index(p.next, r.Target()); target >= 0 && p.explainSubtour(s, r, int32(target)) {
		return true
	}
	if p.explainClash(s, r) || p.explainLoops(s, r) {
		return true
	}
	// As no two fixed arcs meet, a node that an earlier walk has visited starts no new subtour.
	seen := p.entered
	clear(seen)
	for node := range int32(len(p.next)) {
		if !seen[node] && p.walk(s, node, seen) && p.explainSubtour(s, r, node) {
			return true
		}
	}
	return false
}

// walk marks the nodes along the fixed arcs from one, and reports whether they are a cycle of two or more.
func (g *graph) walk(s *core.Store, from int32, marked []bool) bool {
	node := from
	for ; !marked[node] && s.Fixed(g.next[node]); node = int32(s.Min(g.next[node]) - g.start) {
		marked[node] = true
	}
	return node == from && marked[from] && g.mandatory(s, from)
}

func (p *paths) explainSubtour(s *core.Store, r *core.Reason, from int32) bool {
	if clear(p.visited); !p.walk(s, from, p.visited) || !p.citeWitness(s, r, p.visited, false) {
		return false
	}
	for node, x := range p.next {
		if p.visited[node] {
			r.Bounds(x)
		}
	}
	return true
}

func (p *paths) explainClash(s *core.Store, r *core.Reason) bool {
	predecessor := p.successor
	clear(p.entered)
	for node, x := range p.next {
		if !s.Fixed(x) {
			continue
		}
		successor := s.Min(x) - p.start
		if p.entered[successor] {
			r.Bounds(x)
			r.Bounds(p.next[predecessor[successor]])
			return true
		}
		p.entered[successor], predecessor[successor] = true, int32(node)
	}
	return false
}

func (p *paths) explainLoops(s *core.Store, r *core.Reason) bool {
	loops := p.successor[:0]
	for node, x := range p.next {
		if s.Fixed(x) && !p.mandatory(s, int32(node)) {
			loops = append(loops, int32(node))
		}
	}
	if len(loops) < len(p.next)-1 {
		return false
	}
	for _, node := range loops[:len(p.next)-1] {
		r.Bounds(p.next[node])
	}
	return true
}

// citeWitness cites the node that has been mandatory for longest, among those with a given mark, if there is one.
func (g *graph) citeWitness(s *core.Store, r *core.Reason, marked []bool, mark bool) bool {
	witness, earliest := int32(-1), s.Now()+1
	for node := int32(0); int(node) < len(g.next) && earliest > 0; node++ {
		if marked[node] != mark || !g.mandatory(s, node) {
			continue
		}
		x, since := g.next[node], core.Position(0)
		if lo, hi := r.FreeBounds(x); lo <= g.value(node) && g.value(node) <= hi {
			since = r.Since(core.Predicate{X: x, Relation: core.NotEqual, Value: g.value(node)})
		}
		if since < earliest {
			witness, earliest = node, since
		}
	}
	if witness >= 0 {
		r.Lacks(g.next[witness], g.value(witness))
	}
	return witness >= 0
}

// Explain cites a set of nodes that no arc leaves, with a mandatory node in it and another outside.
// It is what the target reaches, or else what the root of Propagate does.
func (p *connected) Explain(s *core.Store, r *core.Reason) bool {
	target := int32(slices.Index(p.next, r.Target()))
	if target >= 0 && p.mandatory(s, target) && p.explainClosed(s, r, target) {
		return true
	}
	for root := range int32(len(p.next)) {
		if root != target && p.mandatory(s, root) {
			return p.explainClosed(s, r, root)
		}
	}
	return false
}

// explainClosed takes a mandatory node.
func (p *connected) explainClosed(s *core.Store, r *core.Reason, from int32) bool {
	reached := p.reach(s, from)
	if !p.citeWitness(s, r, p.marked, false) {
		return false
	}
	p.citeWitness(s, r, p.marked, true)
	if p.closed == nil {
		p.nodes = universe.Over(s, core.RangeLayout(p.start, p.value(int32(len(p.next)-1))), p.next, nil)
		p.closed = make([]uint64, p.nodes.Words)
	}
	clear(p.closed)
	for _, node := range reached {
		bitset.Add(p.closed, int(node))
	}
	for _, node := range reached {
		p.nodes.CiteWithin(s, r, node, p.closed)
	}
	return true
}
