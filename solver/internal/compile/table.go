package compile

import (
	"hash/maphash"
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

// A binary table becomes a matrix while that takes at most matrixWordsPerTuple. One of up to sparseMatrixWords
// may take more, until all of those together have taken sparseMatricesWords.
const (
	matrixWordsPerTuple = 16
	sparseMatrixWords   = 1 << 16
	sparseMatricesWords = 1 << 22
)

// place tells how a table sees one term of its list.
type place struct {
	layout propagation.Layout // zero for a wide variable
	column int                // which of the distinct, open variables it is; -1 for a constant
}

// indexedTable is a table over the indices of the distinct, open variables of a list.
type indexedTable struct {
	places      []place
	ranked      [][]int64 // by column: the values that the table names for a wide variable
	relation    *relation // for two columns, if it fits
	disequality bool      // whether that relation is better stated as x ≠ y
	tuples      propagation.Tuples
	cells       []int32 // for one column
	matched     bool    // whether a tuple is left, for no column
}

type tableKey struct {
	table     *model.Table
	conflicts bool
	places    uint64 // a hash
}

type tableState struct {
	tables      map[tableKey]*indexedTable
	tableSeed   maphash.Seed
	tablePlaces []place // scratch, like tableCells
	tableCells  []int32
	sparseWords int // taken by matrices with few tuples
}

// table enforces AC on a table, which must not change afterwards. Variables may repeat, and be wide.
// Uses of one table over the same layouts share all that is built from it.
func (c *compiler) table(vars []Var, table *model.Table, conflicts bool) {
	open, places := c.placesOf(vars)
	t := c.indexed(table, conflicts, places, len(open))
	for i, x := range open {
		if c.net.Wide(x) {
			open[i] = c.b.NewRank(x, t.ranked[i])
		}
	}
	switch {
	case len(open) == 0:
		c.check(t.matched != conflicts)
	case len(open) == 1:
		c.unaryTable(open[0], t.cells, conflicts)
	case t.disequality:
		c.notEqual(open[0], open[1], 0)
	case t.relation != nil:
		c.relate(open[0], open[1], t.relation)
	default:
		c.b.Table(open, t.tuples)
	}
}

// placesOf returns the distinct variables of a list but its constants, and the place of each term.
func (c *compiler) placesOf(vars []Var) (open []Var, places []place) {
	open, places = make([]Var, 0, len(vars)), c.tablePlaces[:0]
	for _, x := range vars {
		var layout propagation.Layout
		if !c.net.Wide(x) {
			layout = c.net.Layout(x)
		}
		column := slices.Index(open, x)
		if column < 0 && (c.net.Wide(x) || layout.Width() > 1) {
			column, open = len(open), append(open, x)
		}
		places = append(places, place{layout, column})
	}
	c.tablePlaces = places
	return open, places
}

func (c *compiler) indexed(table *model.Table, conflicts bool, places []place, columns int) *indexedTable {
	if c.tables == nil {
		c.tables, c.tableSeed = map[tableKey]*indexedTable{}, maphash.MakeSeed()
	}
	key := tableKey{table: table, conflicts: conflicts}
	for _, p := range places {
		key.places = key.places*31 + maphash.Comparable(c.tableSeed, p)
	}
	t := c.tables[key]
	if t == nil || !slices.Equal(t.places, places) {
		t = &indexedTable{places: slices.Clone(places)}
		c.index(t, table, conflicts, columns)
		t.disequality = t.relation != nil && c.opts.Reformulate && isDisequality(t.relation)
		c.tables[key] = t
	}
	return t
}

// index fills t from a table.
func (c *compiler) index(t *indexedTable, table *model.Table, conflicts bool, columns int) {
	layouts := t.rankWide(table, columns)
	isMatrix := columns == 2 && t.ranked == nil && c.affordsMatrix(layouts[0], layouts[1], len(table.Cells)/table.Arity)
	if isMatrix && table.Arity == 2 && layouts[0].Dense() && layouts[1].Dense() {
		if t.relation = denseRelation(layouts[0], layouts[1], table.Cells, conflicts); t.relation != nil {
			return
		}
	}
	c.tableCells, t.matched = t.appendCells(c.tableCells[:0], table, columns)
	switch {
	case isMatrix:
		t.relation = relationOf(layouts[0], layouts[1], c.tableCells, conflicts)
	case columns == 1:
		t.cells = slices.Clone(c.tableCells)
	case columns > 1:
		t.tuples = propagation.NewTuples(layouts, slices.Clone(c.tableCells), conflicts)
	}
}

func (c *compiler) affordsMatrix(x, y propagation.Layout, tuples int) bool {
	words := max(x.Width()*rowWords(y), y.Width()*rowWords(x))
	if words <= matrixWordsPerTuple*(tuples+4) {
		return true
	}
	if words > sparseMatrixWords || c.sparseWords+words > sparseMatricesWords {
		return false
	}
	c.sparseWords += words
	return true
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
