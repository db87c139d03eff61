package tables

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/pairs"
	"github.com/gosac/gosac/solver/model"
)

// place tells how a table sees one term of its list.
type place struct {
	layout propagation.Layout // zero for a wide variable
	column int                // which of the distinct, open variables it is; -1 for a constant
}

// indexedTable is a table over the indices of the distinct, open variables of a list.
type indexedTable struct {
	places      []place
	ranked      [][]int64       // by column: the values that the table names for a wide variable
	relation    *pairs.Relation // for two columns, if it fits
	disequality bool            // whether that relation is better stated as x ≠ y
	tuples      propagation.Tuples
	cells       []int32 // for one column
	matched     bool    // whether a tuple is left, for no column
}

// rankWide lists the values of the wide columns, and returns the layout of each column.
func (t *indexedTable) rankWide(table *model.Table, columns int) []propagation.Layout {
	layouts := make([]propagation.Layout, columns)
	for i, p := range t.places {
		switch {
		case p.column < 0:
		case p.layout != propagation.Layout{}:
			layouts[p.column] = p.layout
		default:
			if t.ranked == nil {
				t.ranked = make([][]int64, columns)
			}
			values := t.ranked[p.column]
			for k := i; k < len(table.Cells); k += table.Arity {
				if table.Cells[k] != model.Star {
					values = append(values, table.Cells[k])
				}
			}
			slices.Sort(values)
			t.ranked[p.column] = slices.Compact(values)
			layouts[p.column] = propagation.RangeLayout(0, int64(len(t.ranked[p.column])))
		}
	}
	return layouts
}

// appendCells appends the tuples that the layouts can match, by column and by index.
func (t *indexedTable) appendCells(cells []int32, table *model.Table, columns int) (_ []int32, matched bool) {
	cells = slices.Grow(cells, len(table.Cells))
	for tuple := range slices.Chunk(table.Cells, table.Arity) {
		row := cells[len(cells):][:columns]
		if t.indexTuple(row, tuple) {
			cells, matched = cells[:len(cells)+columns], true
		}
	}
	return cells, matched
}

func (t *indexedTable) indexTuple(row []int32, tuple []int64) bool {
	fill(row, propagation.Star)
	for i, p := range t.places {
		if tuple[i] == model.Star {
			continue
		}
		var a int
		if p.layout == (propagation.Layout{}) {
			a, _ = slices.BinarySearch(t.ranked[p.column], tuple[i])
		} else if a = p.layout.IndexOf(tuple[i]); a < 0 {
			return false
		}
		if p.column >= 0 {
			if row[p.column] != propagation.Star && row[p.column] != int32(a) {
				return false
			}
			row[p.column] = int32(a)
		}
	}
	return true
}
