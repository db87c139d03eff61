package compile

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

func (c *compiler) unaryTable(x Var, cells []int32, conflicts bool) {
	mask := make([]uint64, rowWords(c.net.Layout(x)))
	for _, a := range cells {
		setCell(mask, a)
	}
	c.check(c.net.Keep(x, allowed(mask, conflicts)))
}

func relationOf(x, y propagation.Layout, cells []int32, conflicts bool) *relation {
	stride := rowWords(y)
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
	return newRelation(x, y, allowed(rows, conflicts))
}

// denseRelation is the short cut for plain pairs of values over dense layouts, which files hold by the million.
// It returns nil if it meets a star.
func denseRelation(x, y propagation.Layout, values []int64, conflicts bool) *relation {
	stride, height, width := uint64(rowWords(y)), uint64(x.Width()), uint64(y.Width())
	rows, xBase, yBase := make([]uint64, height*stride), x.ValueAt(0), y.ValueAt(0)
	for ; len(values) > 1; values = values[2:] {
		if a, b := uint64(values[0]-xBase), uint64(values[1]-yBase); a < height && b < width {
			rows[a*stride+b>>6] |= 1 << (b & 63)
		} else if values[0] == model.Star || values[1] == model.Star {
			return nil
		}
	}
	return newRelation(x, y, allowed(rows, conflicts))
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

// isDisequality reports whether a relation is x ≠ y, which is faster than a matrix and shows up in cliques.
func isDisequality(r *relation) bool {
	stride := rowWords(r.y)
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
