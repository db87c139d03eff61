package propagation

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/supports"
)

// Matrix is a binary relation between two layouts, stored in one builder.
type Matrix struct {
	matrix *core.Matrix
}

// NewMatrix stores a relation, unless an equal one is stored. For each index of x, rows holds the bitset
// of its supports in y, in whole words. NewMatrix may change rows, and does not keep it.
func (b *Builder) NewMatrix(x, y Layout, rows []uint64) Matrix {
	return Matrix{b.store.NewMatrix(x.layout, y.layout, rows)}
}

// ReserveMatrices makes room for matrices of so many words, both directions counted, which spares copying them.
func (b *Builder) ReserveMatrices(words int) { b.store.ReserveRows(words) }

// Binary enforces AC on a relation between two distinct variables with the layouts of the matrix.
func (b *Builder) Binary(x, y Var, m Matrix) {
	if b.seeking != nil {
		supports.PostMatrix(b.store, b.seeking.method, x, y, m.matrix)
		return
	}
	b.store.PostMatrix(x, y, m.matrix)
}

// NotEqual enforces AC on x ≠ y + offset, for two distinct variables that are not wide.
func (b *Builder) NotEqual(x, y Var, offset int64) {
	if b.seeking != nil {
		supports.PostNotEqual(b.store, b.seeking.method, x, y, offset)
		return
	}
	b.store.PostNotEqual(x, y, offset)
}
