package regular

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// layer is the edges of one variable: a trailed sparse set, with those on an accepting path first.
type layer struct {
	edges              []edge
	dense              *denseLayer // if not nil, it stands in for edges
	x                  core.Var
	live, seen         core.Cell // the number of live edges, and the size of x when they were last scanned
	from, to           core.Cell // bitsets of the live nodes on each side
	fromWords, toWords int32
	narrow             bool // one word holds the domain, and one each side
}

// regular scans only the layers whose domain has changed or that have lost a node.
type regular struct {
	layers   []layer
	scratch  []uint64
	backward []bool // the layers that have lost a node on their far side
	cut      *cut   // from the first explanation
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
			edges: slices.Clone(g.layers[i]), dense: g.dense[i], x: x, live: s.NewInt(int64(len(g.layers[i]))), seen: s.NewInt(0),
			from: from, to: newLevel(s, g.nodes[i+1]),
			fromWords: int32(core.WordsFor(g.nodes[i])), toWords: int32(core.WordsFor(g.nodes[i+1])),
		}
		l.narrow = l.dense == nil && l.fromWords == 1 && l.toWords == 1 && len(s.Bits(x)) == 1
		p.layers = append(p.layers, l)
		from, edges, widest = l.to, edges+len(l.edges), max(widest, len(s.Bits(x)))
	}
	p.scratch = make([]uint64, 2*core.WordsFor(slices.Max(g.nodes))+widest)
	spec := core.Spec{Kind: "regular", Priority: core.Linear, Idempotent: true, Cost: len(vars) + edges/16}
	s.Post(p, spec, core.On(core.OnDomain, vars...))
}

// newLevel adds a full bitset of nodes.
func newLevel(s *core.Store, nodes int) core.Cell {
	first := s.NewCells(core.WordsFor(nodes))
	for w := range core.WordsFor(nodes) {
		s.SetCell(first+core.Cell(w), ^uint64(0)>>uint(max(0, (w+1)*64-nodes)))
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
	if l.narrow {
		return scanNarrow(s, l)
	}
	live := sets{s.Cells(l.from, int(l.fromWords)), s.Cells(l.to, int(l.toWords)), s.Bits(l.x)}
	all := p.scratch[:int(l.fromWords+l.toWords)+len(live[valueEnd])]
	clear(all)
	supported := sets{all[:l.fromWords], all[l.fromWords : l.fromWords+l.toWords], all[l.fromWords+l.toWords:]}
	if l.dense != nil {
		l.dense.mark(s, &live, &supported)
	} else {
		s.SetInt(l.live, int64(sift(l.edges[:s.Int(l.live)], &live, &supported)))
	}
	if !s.Keep(l.x, supported[valueEnd]) {
		return false, false, false
	}
	s.SetInt(l.seen, int64(s.Size(l.x)))
	return true, shrink(s, l.from, supported[sourceEnd]), shrink(s, l.to, supported[targetEnd])
}

// scanNarrow is scan in registers.
func scanNarrow(s *core.Store, l *layer) (ok, lostSource, lostTarget bool) {
	liveSources, liveTargets, domain := uint64(s.Int(l.from)), uint64(s.Int(l.to)), s.Word(l.x)
	var sources, targets, indices uint64
	edges, n := l.edges, s.Int(l.live)
	for k := n - 1; k >= 0; k-- {
		e := &edges[k]
		from, to := uint64(1)<<uint(e.from&63), uint64(1)<<uint(e.to&63)
		if e.indices&domain == 0 || from&^liveSources|to&^liveTargets != 0 {
			n--
			*e, edges[n] = edges[n], *e
			continue
		}
		sources, targets, indices = sources|from, targets|to, indices|e.indices
	}
	if !s.KeepWord(l.x, indices) {
		return false, false, false
	}
	s.SetInt(l.live, n)
	s.SetInt(l.seen, int64(s.Size(l.x)))
	s.SetCell(l.from, sources)
	s.SetCell(l.to, targets)
	return true, sources != liveSources, targets != liveTargets
}

// sift moves the edges that lie within live to the front, adds their ends to supported, and counts them.
func sift(edges []edge, live, supported *sets) int {
	liveSources, liveTargets, domain := live[sourceEnd], live[targetEnd], live[valueEnd]
	n := len(edges)
	for k := n - 1; k >= 0; k-- {
		e := &edges[k]
		from, to := uint64(1)<<uint(e.from&63), uint64(1)<<uint(e.to&63)
		if e.indices&domain[e.word] == 0 || from&^liveSources[e.from>>6]|to&^liveTargets[e.to>>6] != 0 {
			n--
			*e, edges[n] = edges[n], *e
			continue
		}
		supported[sourceEnd][e.from>>6] |= from
		supported[targetEnd][e.to>>6] |= to
		supported[valueEnd][e.word] |= e.indices
	}
	return n
}

// shrink writes the nodes that a level keeps, and reports whether it had more.
func shrink(s *core.Store, level core.Cell, kept []uint64) (shrunk bool) {
	for w, word := range s.Cells(level, len(kept)) {
		if word != kept[w] {
			s.SetCell(level+core.Cell(w), kept[w])
			shrunk = true
		}
	}
	return shrunk
}
