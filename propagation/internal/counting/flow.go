package counting

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/universe"
)

// others is the node that stands for all the values that are not counted.
const others = 63

// flow enforces AC on a cardinality by Régin's method, on a graph of values alone: each open variable
// is placed on a value, and a leads to b when a variable on a could move to b.
type flow struct {
	*cardinality

	rows  []uint64 // by variable
	place []uint8  // by variable; kept between calls, as a hint
	nodes uint64

	load, least, most [64]int64
	leads             [64]uint64
	parent            [64]uint8

	twin *flow // for Explain, which must not disturb the places
	all  []int32
}

func newFlow(c *cardinality) *flow {
	p := &flow{cardinality: c, rows: make([]uint64, len(c.vars)), place: make([]uint8, len(c.vars))}
	p.nodes, p.most[others] = c.counted[0], int64(len(c.vars))
	if !c.closed {
		p.nodes |= 1 << others
	}
	return p
}

func (p *flow) Propagate(s *core.Store) bool {
	open := p.open.Load(s)
	p.read(s, open)
	return p.repair(s, open) && p.prune(s, open)
}

func (p *flow) read(s *core.Store, open []int32) {
	for k, a := range p.indices {
		lo, hi := p.amounts[k].bounds(s)
		sure := s.Int(p.sure + core.Cell(a))
		p.least[a], p.most[a] = max(lo-sure, 0), hi-sure
	}
	p.readRows(s, open)
}

func (p *flow) readRows(s *core.Store, open []int32) {
	for _, i := range open {
		row := p.universe.Word(s, i) & p.counted[0]
		if !p.closed && bits.OnesCount64(row) < s.Size(p.vars[i]) {
			row |= 1 << others
		}
		if p.rows[i] = row; row>>(p.place[i]&63)&1 == 0 {
			p.place[i] = uint8(bits.TrailingZeros64(row))
		}
	}
	p.link(open)
}

func (p *flow) link(open []int32) {
	for rest := p.nodes; rest != 0; rest &= rest - 1 {
		a := bits.TrailingZeros64(rest) & 63
		p.load[a], p.leads[a] = 0, 0
	}
	for _, i := range open {
		a := p.place[i] & 63
		p.load[a]++
		p.leads[a] |= p.rows[i]
	}
}

// slack returns the values that can take one more variable, and those that can spare one.
func (p *flow) slack() (belowMax, spare uint64) {
	for rest := p.nodes; rest != 0; rest &= rest - 1 {
		a := bits.TrailingZeros64(rest) & 63
		if p.load[a] < p.most[a] {
			belowMax |= 1 << a
		}
		if p.load[a] > p.least[a] {
			spare |= 1 << a
		}
	}
	return belowMax, spare
}

// repair moves variables until every load is within its bounds.
func (p *flow) repair(s *core.Store, open []int32) bool {
	for rest := p.nodes; rest != 0; rest &= rest - 1 {
		a := bits.TrailingZeros64(rest) & 63
		for (p.load[a] > p.most[a] || p.load[a] < p.least[a]) && !s.Stopped() {
			to, from := p.slack()
			if p.load[a] > p.most[a] {
				from = 1 << a
			} else {
				to = 1 << a
			}
			if p.least[a] > p.most[a] || !p.move(open, from, to) {
				return false
			}
		}
	}
	return true
}

// move shifts one variable along each edge of a shortest path between two disjoint sets of values.
func (p *flow) move(open []int32, from, to uint64) bool {
	seen := from
	for front := from; seen&to == 0; {
		if front == 0 {
			return false
		}
		before := seen
		for ; front != 0; front &= front - 1 {
			a := bits.TrailingZeros64(front) & 63
			for fresh := p.leads[a] &^ seen; fresh != 0; fresh &= fresh - 1 {
				p.parent[bits.TrailingZeros64(fresh)&63] = uint8(a)
			}
			seen |= p.leads[a]
		}
		front = seen &^ before
	}
	for b := uint8(bits.TrailingZeros64(seen & to)); from>>b&1 == 0; b = p.parent[b] {
		for _, i := range open {
			if p.place[i] == p.parent[b] && p.rows[i]>>b&1 != 0 {
				p.place[i] = b
				break
			}
		}
	}
	p.link(open)
	return true
}

// prune keeps each variable within the strongly connected component of its place.
func (p *flow) prune(s *core.Store, open []int32) bool {
	if s.Stopped() {
		return true
	}
	belowMax, spare := p.slack()
	for ; belowMax != 0; belowMax &= belowMax - 1 {
		p.leads[bits.TrailingZeros64(belowMax)&63] |= spare
	}
	for rest := p.nodes; rest != 0; {
		component := p.component(rest&-rest, rest)
		rest &^= component
		for members := component; members != 0; members &= members - 1 {
			p.leads[bits.TrailingZeros64(members)&63] = component
		}
	}
	for _, i := range open {
		kept := p.leads[p.place[i]&63]
		lost := p.rows[i] &^ kept
		if lost == 0 {
			continue
		}
		p.scratch[0] = kept & p.counted[0]
		if lost>>others != 0 && !universe.Keep(s, p.vars[i], p.universe.Layout, p.scratch) ||
			lost>>others == 0 && !p.universe.RemoveWord(s, i, lost) {
			return false
		}
	}
	return true
}

// component returns the values, among within, that root leads to and that lead back to it.
func (p *flow) component(root, within uint64) uint64 { return p.behind(root, p.ahead(root, within)) }

// ahead returns the values, among within, that root leads to.
func (p *flow) ahead(root, within uint64) uint64 {
	ahead := root
	for done := uint64(0); done != ahead; {
		a := bits.TrailingZeros64(ahead&^done) & 63
		done |= 1 << a
		ahead |= p.leads[a] & within
	}
	return ahead
}

// behind returns the values, among within, that lead to root.
func (p *flow) behind(root, within uint64) uint64 {
	back := root
	for before := uint64(0); before != back; {
		before = back
		for rest := within &^ back; rest != 0; rest &= rest - 1 {
			if p.leads[bits.TrailingZeros64(rest)&63]&back != 0 {
				back |= rest & -rest
			}
		}
	}
	return back
}
