package propagation

import "github.com/gosac/gosac/propagation/internal/table"

// Star is the cell of Tuples that matches any index.
const Star = table.Star

// Tuples is a relation over the indices of some layouts. Constraints of one builder can share it.
type Tuples struct {
	tuples *table.Tuples
}

// NewTuples keeps cells, which holds the allowed tuples, or the conflicts, one after the other.
// Each cell is Star or an index in the layout of its column. Tuples may repeat and overlap.
func NewTuples(layouts []Layout, cells []int32, conflicts bool) Tuples {
	widths := make([]int, len(layouts))
	for i, l := range layouts {
		widths[i] = l.Width()
	}
	return Tuples{table.NewTuples(widths, cells, conflicts)}
}

// Table enforces AC on a relation between distinct variables, at least one, with the layouts of the tuples.
func (b *Builder) Table(vars []Var, t Tuples) {
	if b.seeking == nil || !b.seekInTable(vars, t.tuples) {
		table.Post(b.store, vars, t.tuples)
	}
}

// NewRank adds a variable for the place of the wide variable x among increasing values,
// which is len(values) when x is none of them. It keeps the slice.
func (b *Builder) NewRank(x Var, values []int64) Var {
	position := b.NewVar(RangeLayout(0, int64(len(values))))
	table.PostRank(b.store, x, values, position)
	return position
}
