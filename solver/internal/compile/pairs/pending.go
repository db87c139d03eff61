// Package pairs holds back the binary constraints until all are known, so that those on one scope can be merged.
package pairs

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
)

// Equal matrices are stored once, so an estimate of their size is trusted only this far.
const mostReservedWords = 1 << 21

// Merging says when the constraints on one scope become one matrix.
type Merging uint8

// The ways to merge.
const (
	Never      Merging = iota
	WithMatrix         // if one of them is a matrix: disequalities alone are faster than theirs
	Always
)

// pair is a binary constraint. There are millions, so a disequality keeps only the offset of its view.
type pair struct {
	x, y     build.Var
	relation *Relation // nil for x ≠ y + offset
	offset   int64
	origin   int32
	next     int32 // another pair with the same scope, or -1
}

// Pending is the binary constraints that are not posted yet.
type Pending struct {
	b           *build.Builder
	merging     Merging
	constraints int
	pairs       []pair
}

// NewPending serves a model with so many constraints.
func NewPending(b *build.Builder, merging Merging, constraints int) *Pending {
	return &Pending{b: b, merging: merging, constraints: constraints}
}

// Relate enforces AC on a relation between two distinct variables that have its layouts.
func (p *Pending) Relate(x, y build.Var, r *Relation) { p.add(pair{x: x, y: y, relation: r}) }

// NotEqual enforces AC on x ≠ y, for a view of scale 1. The variables are distinct and not wide.
func (p *Pending) NotEqual(x build.Var, y build.View) { p.add(pair{x: x, y: y.Var, offset: y.Offset}) }

func (p *Pending) add(k pair) {
	if len(p.pairs) == cap(p.pairs) {
		p.pairs = slices.Grow(p.pairs, max(len(p.pairs), p.constraints-p.b.Origin()))
	}
	k.origin, k.next = int32(p.b.Origin()), -1
	p.pairs = append(p.pairs, k)
}

// Post posts the constraints, scope by scope. Nothing may be added afterwards.
func (p *Pending) Post() {
	follows := make([]bool, len(p.pairs))
	if p.merging != Never {
		p.chainScopes(follows)
	}
	p.b.Post.ReserveMatrices(min(p.matrixWords(follows), mostReservedWords))
	var scratch []uint64
	for i := range p.pairs {
		if follows[i] || p.b.Stopped() {
			continue
		}
		first := &p.pairs[i]
		p.b.SetOrigin(int(first.origin))
		if p.worthMerging(first) {
			scratch = p.postMerged(int32(i), scratch)
			continue
		}
		for at := int32(i); at >= 0; at = p.pairs[at].next {
			p.postAlone(&p.pairs[at])
		}
	}
	p.b.SetOrigin(-1)
}

func (p *Pending) postAlone(k *pair) {
	r := k.relation
	if r == nil {
		p.b.Post.NotEqual(k.x, k.y, k.offset)
		return
	}
	if !r.stored {
		r.matrix, r.stored = p.b.Post.NewMatrix(r.x, r.y, r.rows), true
	}
	p.b.Post.Binary(k.x, k.y, r.matrix)
}

// postMerged posts a chain as one matrix. It builds that in rows, which it returns for the next call.
func (p *Pending) postMerged(chain int32, rows []uint64) []uint64 {
	first := &p.pairs[chain]
	x, y := p.b.Net.Layout(first.x), p.b.Net.Layout(first.y)
	rows = slices.Grow(rows[:0], x.Width()*build.Words(y))[:x.Width()*build.Words(y)]
	for i := range rows {
		rows[i] = ^uint64(0)
	}
	for at := chain; at >= 0; at = p.pairs[at].next {
		switch k := &p.pairs[at]; {
		case k.relation == nil && k.x == first.x:
			intersectNotEqual(rows, x, y, k.offset)
		case k.relation == nil:
			intersectNotEqual(rows, x, y, -k.offset)
		case k.x == first.x:
			k.relation.intersect(rows)
		default:
			k.relation.intersectTransposed(rows)
		}
	}
	p.b.Post.Binary(first.x, first.y, p.b.Post.NewMatrix(x, y, rows))
	return rows
}

// matrixWords bounds the words that the network will need for its matrices.
func (p *Pending) matrixWords(follows []bool) (words int) {
	for i := range p.pairs {
		k := &p.pairs[i]
		if follows[i] || !p.worthMerging(k) && (k.relation == nil || k.relation.counted) {
			continue
		}
		if k.next < 0 {
			k.relation.counted = true
		}
		x, y := p.b.Net.Layout(k.x), p.b.Net.Layout(k.y)
		words += x.Width()*build.Words(y) + y.Width()*build.Words(x)
	}
	return words
}

// chainScopes chains the pairs that share a scope, and marks all but the first of each chain.
func (p *Pending) chainScopes(follows []bool) {
	// Pairs are listed under their smaller variable; within one list, the larger one identifies a scope.
	head := slices.Repeat([]int32{-1}, p.b.Net.NumVars())
	later := make([]int32, len(p.pairs))
	for i := len(p.pairs) - 1; i >= 0; i-- {
		low := min(p.pairs[i].x, p.pairs[i].y)
		later[i], head[low] = head[low], int32(i)
	}
	last := slices.Repeat([]int32{-1}, len(head))
	for low := range build.Var(len(head)) {
		for i := head[low]; i >= 0; i = later[i] {
			high := max(p.pairs[i].x, p.pairs[i].y)
			if at := last[high]; at >= 0 && min(p.pairs[at].x, p.pairs[at].y) == low {
				p.pairs[at].next, follows[i] = i, true
			}
			last[high] = i
		}
	}
}

func (p *Pending) worthMerging(first *pair) bool {
	if first.next < 0 {
		return false
	}
	for k := first; k.relation == nil; k = &p.pairs[k.next] {
		if k.next < 0 {
			return p.merging == Always
		}
	}
	return true
}
