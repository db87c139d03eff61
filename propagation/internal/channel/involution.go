package channel

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

const none = -1

// involution enforces AC on a channel over one list, whose solutions are the matchings of a graph that leave
// out only positions that can point at themselves. Those are the perfect matchings of two copies of the graph,
// in which each such position is joined to its copy. Edmonds's search, from the mate of a vertex that is
// taken away, finds all the vertices that it could be matched with instead.
type involution struct {
	List
	open         []int32 // the vertices of the positions that are not fixed; i + n is the copy of i
	mate         []int32 // kept between calls, as a hint
	parent, base []int32
	outer        []bool
	mark         []int64
	clock        int64
	queue        []int32

	twin       *involution // for Explain, which must not disturb the matching
	asymmetric bool        // the pairs are not at their fixpoint: an edge needs both its ends, and a fixed position is open
}

func postInvolution(s *core.Store, list List) {
	s.Post(newInvolution(list), core.Spec{Kind: "channel matching", Priority: core.Costly}, core.On(core.OnDomain, list.Vars...))
}

func newInvolution(list List) *involution {
	n := 2 * len(list.Vars)
	p := &involution{
		List: list, open: make([]int32, 0, n), mate: make([]int32, n), parent: make([]int32, n), base: make([]int32, n),
		outer: make([]bool, n), mark: make([]int64, n), queue: make([]int32, 0, n),
	}
	for v := range p.mate {
		p.mate[v] = none
	}
	return p
}

func (p *involution) Propagate(s *core.Store) bool { return p.match(s) && p.prune(s) }

func (p *involution) position(v int32) int32 { return v % int32(len(p.Vars)) }

// neighbour returns the vertex that v is joined to when its variable points at position j.
func (p *involution) neighbour(v, j int32) int32 {
	switch n := int32(len(p.Vars)); {
	case j == v:
		return v + n
	case v < n || j == v-n:
		return j
	default:
		return j + n
	}
}

func (p *involution) match(s *core.Store) bool {
	p.open = p.open[:0]
	for v := range int32(len(p.mate)) {
		x := p.Vars[p.position(v)]
		closed := s.Fixed(x) && !p.asymmetric
		if w := p.mate[v]; w != none && (closed || !s.Contains(x, p.Start+int64(p.position(w)))) {
			p.mate[v], p.mate[w] = none, none
		}
		if !closed {
			p.open = append(p.open, v)
		}
	}
	for _, root := range p.open {
		if p.mate[root] != none || s.Stopped() {
			continue
		}
		v := p.search(s, root, none)
		if v == none {
			return false
		}
		for v != none {
			w := p.parent[v]
			next := p.mate[w]
			p.mate[v], p.mate[w] = w, v
			v = next
		}
	}
	return true
}

// prune stops at the first variable that loses a value, as the graph is symmetric again only once
// the propagator on pairs has run.
func (p *involution) prune(s *core.Store) bool {
	pruned := false
	for _, u := range p.open[:len(p.open)/2] {
		if pruned || s.Stopped() {
			return true
		}
		root := p.mate[u]
		p.mate[root] = none
		p.search(s, root, u)
		p.mate[root] = u
		x := p.Vars[u]
		for value := s.Min(x); value <= s.Max(x); value = s.Next(x, value) {
			if !p.outer[p.neighbour(u, int32(value-p.Start))] {
				if pruned = true; !s.Remove(x, value) {
					return false
				}
			}
		}
	}
	return true
}

// search grows an alternating tree from root, without the vertex absent, and marks its outer vertices.
// It returns an unmatched vertex if it reaches one.
func (p *involution) search(s *core.Store, root, absent int32) int32 {
	for _, v := range p.open {
		p.parent[v], p.base[v], p.outer[v] = none, v, false
	}
	p.queue = p.queue[:0]
	p.reach(root)
	for head := 0; head < len(p.queue) && (absent == none || len(p.queue) < len(p.open)-1); head++ {
		v := p.queue[head]
		x := p.Vars[p.position(v)]
		s.AddWork(s.Size(x) / 2)
		for k, word := range s.Bits(x) {
			for ; word != 0; word &= word - 1 {
				switch w := p.neighbour(v, int32(s.Layout(x).ValueAt(k<<6+bits.TrailingZeros64(word))-p.Start)); {
				case w == absent || p.base[v] == p.base[w]:
				case p.asymmetric && !s.Contains(p.Vars[p.position(w)], p.Start+int64(p.position(v))):
				case p.outer[w]:
					p.shrink(v, w)
				case p.parent[w] == none:
					if p.parent[w] = v; p.mate[w] == none {
						return w
					}
					p.reach(p.mate[w])
				}
			}
		}
	}
	return none
}

func (p *involution) reach(v int32) {
	if !p.outer[v] {
		p.outer[v] = true
		p.queue = append(p.queue, v)
	}
}

// shrink makes one blossom of the odd cycle that the edge between two outer vertices closes.
func (p *involution) shrink(v, w int32) {
	stem := p.commonAncestor(v, w)
	p.clock++
	for _, end := range [2][2]int32{{v, w}, {w, v}} {
		for u, child := end[0], end[1]; p.base[u] != stem; u = p.parent[child] {
			p.mark[p.base[u]], p.mark[p.base[p.mate[u]]] = p.clock, p.clock
			p.parent[u], child = child, p.mate[u]
		}
	}
	for _, u := range p.open {
		if p.mark[p.base[u]] == p.clock {
			p.base[u] = stem
			p.reach(u)
		}
	}
}

func (p *involution) commonAncestor(v, w int32) int32 {
	p.clock++
	for v = p.base[v]; ; v = p.base[p.parent[p.mate[v]]] {
		if p.mark[v] = p.clock; p.mate[v] == none {
			break
		}
	}
	for w = p.base[w]; p.mark[w] != p.clock; {
		w = p.base[p.parent[p.mate[w]]]
	}
	return w
}
