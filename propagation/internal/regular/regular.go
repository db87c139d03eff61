package regular

import (
	"slices"

	"github.com/gosac/gosac/propagation/internal/core"
)

// layer is the edges of one variable: a trailed sparse set, with those on an accepting path first.
type layer struct {
	edges              []edge
	x                  core.Var
	live, seen         core.Cell // the number of live edges, and the size of x when they were last scanned
	from, to           core.Cell // bitsets of the dead nodes on each side
	fromWords, toWords int32
	narrow             bool // one word holds the domain, and one each side
}

// regular scans only the layers whose domain has changed or that have lost a node.
type regular struct {
	layers           []layer
	sources, targets []uint64 // scratch, like indices
	indices          []uint64
	backward         []bool // the layers that have lost a node on their far side
}

// Post enforces AC, if they are distinct, on variables that are not wide and have the layouts of the graph.
func Post(s *core.Store, vars []core.Var, g *Graph) {
	if g.nodes[0] == 0 {
		s.Fail()
	}
	if g.nodes[0] == 0 || len(vars) == 0 {
		return
	}
	p := &regular{backward: make([]bool, len(vars))}
	from, edges, widest := newLevel(s, g.nodes[0]), 0, 0
	for i, x := range vars {
		l := layer{
			edges: slices.Clone(g.layers[i]), x: x, live: s.NewInt(int64(len(g.layers[i]))), seen: s.NewInt(0),
			from: from, to: newLevel(s, g.nodes[i+1]),
			fromWords: int32(core.WordsFor(g.nodes[i])), toWords: int32(core.WordsFor(g.nodes[i+1])),
		}
		l.narrow = l.fromWords == 1 && l.toWords == 1 && len(s.Bits(x)) == 1
		p.layers = append(p.layers, l)
		from, edges, widest = l.to, edges+len(l.edges), max(widest, len(s.Bits(x)))
	}
	words := core.WordsFor(slices.Max(g.nodes))
	p.sources, p.targets, p.indices = make([]uint64, words), make([]uint64, words), make([]uint64, widest)
	spec := core.Spec{Kind: "regular", Priority: core.Linear, Idempotent: true, Cost: len(vars) + edges/16}
	s.Post(p, spec, core.On(core.OnDomain, vars...))
}

// newLevel adds a bitset of dead nodes, in which only the spare bits are set.
func newLevel(s *core.Store, nodes int) core.Cell {
	first := s.NewCells(core.WordsFor(nodes))
	if nodes&63 != 0 {
		s.SetCell(first+core.Cell(nodes>>6), ^uint64(0)<<uint(nodes&63))
	}
	return first
}

// Propagate needs one sweep each way: a node that dies for want of a way out cuts off no live node.
func (p *regular) Propagate(s *core.Store) bool {
	var ok, lostSource, lostTarget bool
	last := -1
	for i := range p.layers {
		l := &p.layers[i]
		p.backward[i] = false
		if !lostTarget && int64(s.Size(l.x)) == s.Int(l.seen) {
			continue
		}
		if ok, lostSource, lostTarget = p.scan(s, l); !ok {
			return false
		}
		if lostSource && i > 0 {
			p.backward[i-1], last = true, i-1
		}
	}
	lostSource = false
	for i := last; i >= 0; i-- {
		if !lostSource && !p.backward[i] {
			continue
		}
		if ok, lostSource, lostTarget = p.scan(s, &p.layers[i]); !ok {
			return false
		}
		if lostTarget { // a repeated variable has shrunk, which brings another call
			s.SetInt(p.layers[i+1].seen, 0)
		}
	}
	return true
}

// scan drops the dead edges of a layer, and then the nodes and the values that are left without one.
func (p *regular) scan(s *core.Store, l *layer) (ok, lostSource, lostTarget bool) {
	sources, targets, indices := p.sources[:l.fromWords], p.targets[:l.toWords], p.indices
	edges := l.edges[:s.Int(l.live)]
	if l.narrow {
		edges, sources[0], targets[0], indices[0] = siftNarrow(edges, uint64(s.Int(l.from)), uint64(s.Int(l.to)), s.Word(l.x))
	} else {
		edges = p.sift(s, l, edges)
	}
	if !s.Keep(l.x, indices) {
		return false, false, false
	}
	s.SetInt(l.live, int64(len(edges)))
	s.SetInt(l.seen, int64(s.Size(l.x)))
	return true, killOthers(s, l.from, sources), killOthers(s, l.to, targets)
}

func siftNarrow(edges []edge, deadSources, deadTargets, domain uint64) (live []edge, sources, targets, indices uint64) {
	n := len(edges)
	for k := n - 1; k >= 0; k-- {
		e := &edges[k]
		from, to := uint64(1)<<uint(e.from&63), uint64(1)<<uint(e.to&63)
		if e.indices&domain == 0 || from&deadSources|to&deadTargets != 0 {
			n--
			*e, edges[n] = edges[n], *e
			continue
		}
		sources, targets, indices = sources|from, targets|to, indices|e.indices
	}
	return edges[:n], sources, targets, indices
}

func (p *regular) sift(s *core.Store, l *layer, edges []edge) []edge {
	deadSources, deadTargets, domain := s.Cells(l.from, int(l.fromWords)), s.Cells(l.to, int(l.toWords)), s.Bits(l.x)
	sources, targets, indices := p.sources[:l.fromWords], p.targets[:l.toWords], p.indices[:len(domain)]
	clear(sources)
	clear(targets)
	clear(indices)
	n := len(edges)
	for k := n - 1; k >= 0; k-- {
		e := &edges[k]
		from, to := uint64(1)<<uint(e.from&63), uint64(1)<<uint(e.to&63)
		if e.indices&domain[e.word] == 0 || from&deadSources[e.from>>6]|to&deadTargets[e.to>>6] != 0 {
			n--
			*e, edges[n] = edges[n], *e
			continue
		}
		sources[e.from>>6] |= from
		targets[e.to>>6] |= to
		indices[e.word] |= e.indices
	}
	return edges[:n]
}

// killOthers marks as dead the nodes of a level that are not live, and reports whether any was not already.
func killOthers(s *core.Store, level core.Cell, live []uint64) (killed bool) {
	for w, dead := range s.Cells(level, len(live)) {
		if dead != ^live[w] {
			s.SetCell(level+core.Cell(w), ^live[w])
			killed = true
		}
	}
	return killed
}
