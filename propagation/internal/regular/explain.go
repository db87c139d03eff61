package regular

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
	"github.com/gosac/gosac/propagation/internal/indices"
)

// cut is the scratch space of an explainer.
type cut struct {
	edges       [][]edge   // by layer
	accepting   [][]uint64 // by level, the nodes with a path to the end within the domains
	open, next  []uint64   // the nodes of a level with a path from the start that avoids all that is cited
	cited, room []uint64   // domains
}

func newCut(s *core.Store, layers []layer) *cut {
	c, nodes, widest := &cut{accepting: [][]uint64{{0}}}, 0, 0
	for _, l := range layers {
		if l.dense != nil {
			l.edges = l.dense.asEdges()
		}
		c.edges, c.accepting = append(c.edges, l.edges), append(c.accepting, make([]uint64, l.toWords))
		nodes, widest = max(nodes, int(l.toWords)), max(widest, len(s.Bits(l.x)))
	}
	for w := range c.accepting[len(layers)] {
		c.accepting[len(layers)][w] = ^uint64(0)
	}
	c.open, c.next, c.cited, c.room = make([]uint64, nodes), make([]uint64, nodes), make([]uint64, widest), make([]uint64, widest)
	return c
}

func (d *denseLayer) asEdges() []edge {
	if d.edges == nil {
		d.edges = make([]edge, 0, d.total)
		for _, links := range d.links[sourceEnd] {
			for _, l := range links {
				d.edges = append(d.edges, edge{1 << uint(l[valueEnd]&63), l[sourceEnd], l[targetEnd], l[valueEnd] >> 6})
			}
		}
	}
	return d.edges
}

// Explain cites a minimal cut (Gange, Stuckey and Szymanek, 2011). It goes from the start through lost values
// as well, and cites one only where it would lead to a node that still has a path to the end.
func (p *regular) Explain(s *core.Store, r *core.Reason) bool {
	if p.cut == nil {
		p.cut = newCut(s, p.layers)
	}
	c := p.cut
	dead := len(p.layers) - 1 // the last level without an accepting node
	for dead >= 0 && c.markAccepting(s, dead, s.Bits(p.layers[dead].x)) {
		dead--
	}
	if dead < 0 {
		return false
	}
	c.open[0] = 1
	for i := range p.layers {
		x := p.layers[i].x
		free := indices.Free(s, r, x, c.room)
		cited := c.cited[:len(free)]
		clear(cited)
		if i >= dead && bitset.Count(free) > s.Size(x) && c.findCrossing(s, i, free, cited) {
			indices.Exclude(s, r, x, cited)
		}
		if !c.advance(s, i, free, cited) {
			break
		}
	}
	return true
}

// markAccepting fills level i from the next, and reports whether it has a node.
func (c *cut) markAccepting(s *core.Store, i int, domain []uint64) bool {
	sources, targets := c.accepting[i], c.accepting[i+1]
	clear(sources)
	for _, e := range c.read(s, i) {
		sources[e.from>>6] |= bit(targets, e.to) & oneIfAny(e.indices&domain[e.word]) << uint(e.from&63)
	}
	return bitset.Count(sources) > 0
}

// findCrossing adds the values that lead from an open node to an accepting one, and reports whether there are any.
func (c *cut) findCrossing(s *core.Store, i int, free, values []uint64) bool {
	open, targets := c.open, c.accepting[i+1]
	for _, e := range c.read(s, i) {
		values[e.word] |= e.indices & free[e.word] & -(bit(open, e.from) & bit(targets, e.to))
	}
	return bitset.Count(values) > 0
}

// advance moves the open nodes across layer i, and reports whether any are left.
func (c *cut) advance(s *core.Store, i int, free, cited []uint64) bool {
	open, next := c.open, c.next[:len(c.accepting[i+1])]
	clear(next)
	for _, e := range c.read(s, i) {
		next[e.to>>6] |= bit(open, e.from) & oneIfAny(e.indices&free[e.word]&^cited[e.word]) << uint(e.to&63)
	}
	c.open, c.next = next, open
	return bitset.Count(next) > 0
}

// read returns the edges of a layer, and counts the work of a pass over them.
func (c *cut) read(s *core.Store, i int) []edge {
	s.AddWork(len(c.edges[i]) >> 4)
	return c.edges[i]
}

// bit and oneIfAny spare branches that cannot be predicted.
func bit(set []uint64, node int32) uint64 { return set[node>>6] >> uint(node&63) & 1 }

func oneIfAny(w uint64) uint64 { return (w | -w) >> 63 }
