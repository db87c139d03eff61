// Package packing ties the loads of bins to the bins of items (Shaw, CP 2004).
package packing

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

type item struct {
	size  int64
	x     core.Var
	seen  core.Cell // the size of x at the last call; the words of its domain follow
	binOf []int32   // by index of x
}

type bin struct {
	value      int64
	load       core.Var
	low, high  core.Cell // the least and the greatest load that the items allow
	candidates core.Cell // the bitset of the items that may or may not go here
}

// packing updates its sums from the values that each item has lost.
type packing struct {
	items []item // by decreasing magnitude
	bins  []bin
	total int64

	suspect int // the bin that Explain searches first
}

// Post makes loads[b] the summed sizes of the items whose variable is values[b]. The values increase and
// cover the domains of those variables, which are not wide. The magnitudes of the sizes sum to at most
// MaxMagnitude, and so do those of the loads.
func Post(s *core.Store, vars []core.Var, sizes, values []int64, loads []core.Var) {
	p := &packing{}
	binsOf := map[*core.Layout][]int32{}
	var scope []core.Var
	for i, x := range vars {
		if sizes[i] == 0 {
			continue
		}
		layout := s.Layout(x)
		for a := len(binsOf[layout]); a < layout.Width(); a++ {
			b, _ := slices.BinarySearch(values, layout.ValueAt(a))
			binsOf[layout] = append(binsOf[layout], int32(b))
		}
		p.items = append(p.items, item{sizes[i], x, s.NewCells(1 + len(s.Bits(x))), binsOf[layout]})
		p.total += sizes[i]
		scope = append(scope, x)
	}
	slices.SortStableFunc(p.items, func(a, b item) int { return cmp.Compare(max(b.size, -b.size), max(a.size, -a.size)) })
	for b, load := range loads {
		p.bins = append(p.bins, bin{values[b], load, s.NewInt(0), s.NewInt(0), s.NewCells(core.WordsFor(len(p.items)))})
	}
	for i := range p.items {
		p.addCandidate(s, i)
	}
	s.Post(p, core.Spec{Kind: "binPacking", Priority: core.Linear}, core.On(core.OnDomain, scope...), core.On(core.OnBounds, loads...))
}

// addCandidate makes item i a candidate for each of its bins.
func (p *packing) addCandidate(s *core.Store, i int) {
	it := &p.items[i]
	for w, word := range s.Bits(it.x) {
		s.SetCell(it.seen+1+core.Cell(w), word)
		for ; word != 0; word &= word - 1 {
			p.bins[it.binOf[w<<6+bits.TrailingZeros64(word)]].toggle(s, i, min(it.size, 0), max(it.size, 0))
		}
	}
}

// toggle adds item i to the candidates or takes it out, and moves the bounds.
func (b *bin) toggle(s *core.Store, i int, low, high int64) {
	word := b.candidates + core.Cell(i>>6)
	s.SetInt(word, s.Int(word)^1<<uint(i&63))
	s.SetInt(b.low, s.Int(b.low)+low)
	s.SetInt(b.high, s.Int(b.high)+high)
}

func (p *packing) Propagate(s *core.Store) bool {
	for i := range p.items {
		if it := &p.items[i]; int64(s.Size(it.x)) != s.Int(it.seen) {
			p.update(s, i)
		}
	}
	spare, missing := p.total, p.total // what is left once each load is at its minimum, and at its maximum
	for k := range p.bins {
		b := &p.bins[k]
		if !s.SetBounds(b.load, s.Int(b.low), s.Int(b.high)) {
			return false
		}
		spare, missing = spare-s.Min(b.load), missing-s.Max(b.load)
	}
	if spare < 0 || missing > 0 {
		return false
	}
	for k := range p.bins {
		b := &p.bins[k]
		lo, hi := s.Bounds(b.load)
		if !s.SetBounds(b.load, hi+missing, lo+spare) || !p.filter(s, b) {
			return false
		}
	}
	return true
}

func (p *packing) update(s *core.Store, i int) {
	it := &p.items[i]
	negative, positive := min(it.size, 0), max(it.size, 0)
	s.SetInt(it.seen, int64(s.Size(it.x)))
	for w, word := range s.Bits(it.x) {
		seen := it.seen + 1 + core.Cell(w)
		for lost := uint64(s.Int(seen)) &^ word; lost != 0; lost &= lost - 1 {
			p.bins[it.binOf[w<<6+bits.TrailingZeros64(lost)]].toggle(s, i, -negative, -positive)
		}
		s.SetCell(seen, word)
		if word != 0 && s.Fixed(it.x) {
			p.bins[it.binOf[w<<6+bits.TrailingZeros64(word)]].toggle(s, i, positive, negative)
		}
	}
}

// filter decides the candidates whose presence, or absence, would take the load out of its bounds.
func (p *packing) filter(s *core.Store, b *bin) bool {
	up, down := s.Max(b.load)-s.Int(b.low), s.Int(b.high)-s.Min(b.load)
	for w, word := range s.Cells(b.candidates, core.WordsFor(len(p.items))) {
		for ; word != 0; word &= word - 1 {
			it := &p.items[w<<6+bits.TrailingZeros64(word)]
			magnitude, with, without := it.size, up, down
			if it.size < 0 {
				magnitude, with, without = -it.size, down, up
			}
			if magnitude <= min(up, down) {
				return true
			}
			if magnitude > with && !s.Remove(it.x, b.value) || magnitude > without && !s.Assign(it.x, b.value) {
				return false
			}
		}
	}
	return true
}
