package core

import (
	"math/bits"
	"slices"
)

// Matrix is a binary relation between two layouts, kept in both directions.
type Matrix struct {
	x, y              *Layout
	forward, backward half
}

// half is one direction of a matrix: for each index of its source, the supports in its target.
type half struct {
	rows     int32 // in binaries.rows
	residues int32 // in binaries.residues: for each row, the word where it last met the target's domain
	limit    int32 // the most conflicts that a value of the target has
}

type matrixKey struct {
	x, y *Layout
	hash uint64
}

// NewMatrix stores a relation, unless an equal one is stored. For each index of x, rows holds the bitset
// of its supports in y. NewMatrix may change rows, and does not keep it.
func (s *Store) NewMatrix(x, y *Layout, rows []uint64) *Matrix {
	stride := len(y.initial)
	rows = rows[:x.width*stride]
	key := matrixKey{x: x, y: y}
	for a := range x.width {
		present := -(x.initial[a>>6] >> uint(a&63) & 1)
		for i, w := range y.initial {
			rows[a*stride+i] &= w & present
			key.hash = bits.RotateLeft64(key.hash^rows[a*stride+i], 29) * 0x9e3779b97f4a7c15
		}
	}
	if m := s.matrices[key]; m != nil && slices.Equal(rows, s.rows[m.forward.rows:][:len(rows)]) {
		return m
	}
	m := &Matrix{x: x, y: y, forward: s.newHalf(x, y), backward: s.newHalf(y, x)}
	copy(s.rows[m.forward.rows:], rows)
	transpose(s.rows[m.backward.rows:], rows, x.width, y.width)
	m.forward.limit = mostConflicts(s.rows[m.backward.rows:], y.initial, x.initial)
	m.backward.limit = mostConflicts(rows, x.initial, y.initial)
	if s.matrices == nil {
		s.matrices = map[matrixKey]*Matrix{}
	}
	s.matrices[key] = m
	return m
}

// Allows reports whether a matrix has the pair of indices (a, b).
func (s *Store) Allows(m *Matrix, a, b int) bool {
	return s.rows[int(m.forward.rows)+a*len(m.y.initial)+b>>6]>>uint(b&63)&1 != 0
}

// ReserveRows makes room for so many more words of matrices.
func (s *Store) ReserveRows(words int) { s.rows = extend(s.rows, words)[:len(s.rows)] }

func (s *Store) newHalf(source, target *Layout) half {
	h := half{rows: int32(len(s.rows)), residues: int32(len(s.residues))}
	s.rows = extend(s.rows, source.width*len(target.initial))
	if len(target.initial) > wordsWithoutResidue {
		s.residues = extend(s.residues, source.width)
	}
	return h
}

// extend appends n zeros. It doubles, where append would copy a large slice many more times.
func extend[T any](items []T, n int) []T {
	if len(items)+n > cap(items) {
		items = append(make([]T, 0, 2*len(items)+n), items...)
	}
	return items[:len(items)+n]
}

// push is append for what grows with the model while it is built.
func push[T any](items []T, item T) []T { return append(extend(items, 1)[:len(items)], item) }

// mostConflicts returns the most values of target that the row of a value of source lacks.
func mostConflicts(rows, source, target []uint64) int32 {
	most := 0
	for i, w := range source {
		for ; w != 0; w &= w - 1 {
			row := rows[(i<<6+bits.TrailingZeros64(w))*len(target):]
			conflicts := 0
			for j, values := range target {
				conflicts += bits.OnesCount64(values &^ row[j])
			}
			most = max(most, conflicts)
		}
	}
	return int32(most)
}

// transpose fills dst, block by block, from src, which has height rows of width bits.
func transpose(dst, src []uint64, height, width int) {
	srcStride, dstStride := WordsFor(width), WordsFor(height)
	for top := 0; top < height; top += 64 {
		for left := 0; left < width; left += 64 {
			var block [64]uint64
			rows, columns := min(64, height-top), min(64, width-left)
			for i := range rows {
				block[i] = src[(top+i)*srcStride+left>>6]
			}
			transposeBlock(&block, max(rows, columns))
			for j := range columns {
				dst[(left+j)*dstStride+top>>6] = block[j]
			}
		}
	}
}

// transposeBlock swaps ever smaller off-diagonal squares, within the corner of the given side that is in use.
func transposeBlock(block *[64]uint64, side int) {
	masks := [...]uint64{
		0x5555555555555555, 0x3333333333333333, 0x0f0f0f0f0f0f0f0f,
		0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff,
	}
	steps := bits.Len(uint(side - 1))
	for step := range steps {
		span := 1 << step
		for i := 0; i < 1<<steps; i = (i + span + 1) &^ span {
			swapped := (block[i&63]>>uint(span&63) ^ block[(i+span)&63]) & masks[step]
			block[i&63] ^= swapped << uint(span&63)
			block[(i+span)&63] ^= swapped
		}
	}
}
