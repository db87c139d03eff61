package tables

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/pairs"
	"github.com/gosac/gosac/solver/model"
)

func postUnary(b *build.Builder, x build.Var, cells []int32, conflicts bool) {
	mask := make([]uint64, build.Words(b.Net.Layout(x)))
	for _, a := range cells {
		setCell(mask, a)
	}
	b.Check(b.Net.Keep(x, allowed(mask, conflicts)))
}

func relationOf(x, y propagation.Layout, cells []int32, conflicts bool) *pairs.Relation {
	stride := build.Words(y)
	rows, everyRow := make([]uint64, x.Width()*stride), make([]uint64, stride)
	for pair := range slices.Chunk(cells, 2) {
		if pair[0] == propagation.Star {
			setCell(everyRow, pair[1])
		} else {
			setCell(rows[int(pair[0])*stride:][:stride], pair[1])
		}
	}
	for i := range rows {
		rows[i] |= everyRow[i%stride]
	}
	return pairs.NewRelation(x, y, allowed(rows, conflicts))
}

// denseRelation is the short cut for plain pairs of values over dense layouts, which files hold by the million.
// It returns nil if it meets a star.
func denseRelation(x, y propagation.Layout, values []int64, conflicts bool) *pairs.Relation {
	stride, height, width := uint64(build.Words(y)), uint64(x.Width()), uint64(y.Width())
	rows, xBase, yBase := make([]uint64, height*stride), x.ValueAt(0), y.ValueAt(0)
	for ; len(values) > 1; values = values[2:] {
		if a, b := uint64(values[0]-xBase), uint64(values[1]-yBase); a < height && b < width {
			rows[a*stride+b>>6] |= 1 << (b & 63)
		} else if values[0] == model.Star || values[1] == model.Star {
			return nil
		}
	}
	return pairs.NewRelation(x, y, allowed(rows, conflicts))
}

func setCell(set []uint64, a int32) {
	if a == propagation.Star {
		fill(set, ^uint64(0))
	} else {
		set[a>>6] |= 1 << uint(a&63)
	}
}

// allowed complements a bitset of conflicts in place.
func allowed(set []uint64, conflicts bool) []uint64 {
	if conflicts {
		for i := range set {
			set[i] = ^set[i]
		}
	}
	return set
}

func fill[T any](items []T, value T) {
	for i := range items {
		items[i] = value
	}
}
