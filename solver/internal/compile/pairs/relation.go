package pairs

import (
	"math/bits"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
)

// Relation is a bit matrix between two layouts, which any number of constraints may use.
type Relation struct {
	x, y    propagation.Layout
	rows    []uint64
	matrix  propagation.Matrix
	stored  bool // in the network, as matrix
	counted bool // by Pending.matrixWords
}

// NewRelation keeps rows, which hold for each index of x its supports in y, in whole words.
func NewRelation(x, y propagation.Layout, rows []uint64) *Relation {
	return &Relation{x: x, y: y, rows: rows}
}

// IsDisequality reports whether the relation is x ≠ y, which is faster than a matrix.
func (r *Relation) IsDisequality() bool {
	stride := build.Words(r.y)
	for a := range r.x.Width() {
		same := r.y.IndexOf(r.x.ValueAt(a))
		for w, word := range r.rows[a*stride:][:stride] {
			if same>>6 == w {
				word ^= 1 << uint(same&63)
			}
			if ^word<<uint(max(0, (w+1)*64-r.y.Width())) != 0 {
				return false
			}
		}
	}
	return true
}

// intersect clears what the relation forbids in rows that go from its x to its y.
func (r *Relation) intersect(rows []uint64) {
	for i, w := range r.rows[:len(rows)] {
		rows[i] &= w
	}
}

// intersectTransposed clears what the relation forbids in rows that go from its y to its x.
func (r *Relation) intersectTransposed(rows []uint64) {
	stride, own := build.Words(r.x), build.Words(r.y)
	for a := range r.x.Width() {
		for i, w := range r.rows[a*own:][:own] {
			for w = ^w; w != 0; w &= w - 1 {
				if b := i<<6 + bits.TrailingZeros64(w); b < r.y.Width() {
					rows[b*stride+a>>6] &^= 1 << (a & 63)
				}
			}
		}
	}
}

// intersectNotEqual clears what x ≠ y + offset forbids in rows that go from x to y.
func intersectNotEqual(rows []uint64, x, y propagation.Layout, offset int64) {
	stride := build.Words(y)
	for a := range x.Width() {
		if b := y.IndexOf(x.ValueAt(a) - offset); b >= 0 {
			rows[a*stride+b>>6] &^= 1 << (b & 63)
		}
	}
}
