package compile

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/propagation"
)

// Equal matrices are stored once, so an estimate of their size is trusted only this far.
const mostReservedWords = 1 << 21

// relation is a bit matrix between two layouts, which any number of constraints may use.
type relation struct {
	x, y    propagation.Layout
	rows    []uint64 // for each index of x, its supports in y, in whole words
	matrix  propagation.Matrix
	stored  bool
	counted bool // by matrixWords
}

// newRelation keeps rows.
func newRelation(x, y propagation.Layout, rows []uint64) *relation {
	return &relation{x: x, y: y, rows: rows}
}

func rowWords(l propagation.Layout) int { return (l.Width() + 63) >> 6 }

// pair is a binary constraint that waits for the others on its scope.
type pair struct {
	x, y     Var
	relation *relation // nil for x ≠ y + offset
	offset   int64
	origin   int32
	next     int32 // another pair with the same scope, or -1
}

type pairState struct {
	pairs []pair
}

// relate enforces AC on a relation between two distinct variables that have its layouts.
func (c *compiler) relate(x, y Var, r *relation) {
	c.addPair(pair{x: x, y: y, relation: r})
}

// notEqual enforces AC on x ≠ y + offset, for two distinct variables that are not wide.
func (c *compiler) notEqual(x, y Var, offset int64) {
	c.addPair(pair{x: x, y: y, offset: offset})
}

func (c *compiler) addPair(p pair) {
	if len(c.pairs) == cap(c.pairs) {
		c.pairs = slices.Grow(c.pairs, max(len(c.pairs), len(c.model.Constraints())-c.origin))
	}
	p.origin, p.next = int32(c.origin), -1
	c.pairs = append(c.pairs, p)
}

func (c *compiler) postPair(p *pair) {
	r := p.relation
	if r == nil {
		c.b.NotEqual(p.x, p.y, p.offset)
		return
	}
	if !r.stored {
		r.matrix, r.stored = c.b.NewMatrix(r.x, r.y, r.rows), true
	}
	c.b.Binary(p.x, p.y, r.matrix)
}

// postPairs posts the waiting pairs, one matrix for each scope.
func (c *compiler) postPairs() {
	follows := make([]bool, len(c.pairs))
	if c.opts.Normalize || c.opts.Reformulate {
		c.linkPairs(follows)
	}
	c.b.ReserveMatrices(min(c.matrixWords(follows), mostReservedWords))
	var rows []uint64
	for i := range c.pairs {
		if follows[i] || c.stopped() {
			continue
		}
		first := &c.pairs[i]
		c.setOrigin(int(first.origin))
		if !c.worthMerging(first) {
			for at := int32(i); at >= 0; at = c.pairs[at].next {
				c.postPair(&c.pairs[at])
			}
			continue
		}
		x, y := c.net.Layout(first.x), c.net.Layout(first.y)
		rows = slices.Grow(rows[:0], x.Width()*rowWords(y))[:x.Width()*rowWords(y)]
		fill(rows, ^uint64(0))
		for at := int32(i); at >= 0; at = c.pairs[at].next {
			c.pairs[at].intersect(rows, first.x, x, y)
		}
		c.b.Binary(first.x, first.y, c.b.NewMatrix(x, y, rows))
	}
	c.setOrigin(-1)
}

// matrixWords bounds the words that the network will need for its matrices.
func (c *compiler) matrixWords(follows []bool) (words int) {
	for i := range c.pairs {
		p := &c.pairs[i]
		if follows[i] || !c.worthMerging(p) && (p.relation == nil || p.relation.counted) {
			continue
		}
		if p.next < 0 {
			p.relation.counted = true
		}
		x, y := c.net.Layout(p.x), c.net.Layout(p.y)
		words += x.Width()*rowWords(y) + y.Width()*rowWords(x)
	}
	return words
}

// linkPairs chains the pairs that share a scope, and marks all but the first of each chain.
func (c *compiler) linkPairs(follows []bool) {
	// Pairs are listed under their smaller variable; within one list, the larger one identifies a scope.
	head := slices.Repeat([]int32{-1}, c.net.NumVars())
	later := make([]int32, len(c.pairs))
	for i := len(c.pairs) - 1; i >= 0; i-- {
		low := min(c.pairs[i].x, c.pairs[i].y)
		later[i], head[low] = head[low], int32(i)
	}
	last := slices.Repeat([]int32{-1}, c.net.NumVars())
	for low := range Var(len(head)) {
		for i := head[low]; i >= 0; i = later[i] {
			high := max(c.pairs[i].x, c.pairs[i].y)
			if at := last[high]; at >= 0 && min(c.pairs[at].x, c.pairs[at].y) == low {
				c.pairs[at].next, follows[i] = i, true
			}
			last[high] = i
		}
	}
}

// worthMerging leaves disequalities alone unless asked, as they are faster than their matrix.
func (c *compiler) worthMerging(first *pair) bool {
	if first.next < 0 {
		return false
	}
	for p := first; ; p = &c.pairs[p.next] {
		if p.relation != nil {
			return true
		}
		if p.next < 0 {
			return c.opts.Normalize
		}
	}
}

// intersect clears what the pair forbids in rows, which go from the variable source, of layout x, to layout y.
func (p *pair) intersect(rows []uint64, source Var, x, y propagation.Layout) {
	stride := rowWords(y)
	switch {
	case p.relation == nil:
		offset := p.offset
		if p.x != source {
			offset = -offset
		}
		for a := range x.Width() {
			if b := y.IndexOf(x.ValueAt(a) - offset); b >= 0 {
				rows[a*stride+b>>6] &^= 1 << (b & 63)
			}
		}
	case p.x == source:
		for i, w := range p.relation.rows[:len(rows)] {
			rows[i] &= w
		}
	default:
		back := rowWords(x)
		for b := range y.Width() {
			for i, w := range p.relation.rows[b*back:][:back] {
				for w = ^w; w != 0; w &= w - 1 {
					if a := i<<6 + bits.TrailingZeros64(w); a < x.Width() {
						rows[a*stride+b>>6] &^= 1 << (b & 63)
					}
				}
			}
		}
	}
}

func fill[T any](items []T, value T) {
	for i := range items {
		items[i] = value
	}
}
