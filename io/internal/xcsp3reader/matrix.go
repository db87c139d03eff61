package xcsp3reader

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// matrix reads rows written as tuples, or as one slice in two dimensions. Some cells may be holes.
func (r *reader) matrix(e *element) [][]model.Expr {
	return once(r, e, "matrix", func() [][]model.Expr {
		r.mode = matrixMode
		defer func() { r.mode = termMode }()
		if r.leaf(e); !isLetter(r.peek()) {
			return r.tuples(r.items(e))
		}
		base := len(r.stack)
		r.spans = r.spans[:0]
		r.item(1)
		r.finish()
		cells, spans := r.take(base), r.spans
		if len(spans) > 2 {
			spans = slices.DeleteFunc(spans, func(s span) bool { return !s.ranged })
		}
		if len(spans) != 2 || len(cells) == 0 || cells[0].Op != model.OpVar {
			r.fail("<%s> needs tuples, or a slice in two dimensions", e.Name)
		}
		return slices.Collect(slices.Chunk(cells, spans[1].count))
	})
}

func (r *reader) transpose(rows [][]model.Expr) [][]model.Expr {
	if len(rows) == 0 {
		return nil
	}
	columns := make([][]model.Expr, len(rows[0]))
	for j := range columns {
		columns[j] = r.newList(len(rows))
		for i, row := range rows {
			columns[j][i] = row[j]
		}
	}
	return columns
}

func isHole(cell model.Expr) bool { return cell.Op == model.OpVar && cell.Value == int64(model.Hole) }

func hasHoles(rows [][]model.Expr) bool {
	return slices.ContainsFunc(rows, func(row []model.Expr) bool { return slices.ContainsFunc(row, isHole) })
}

func (r *reader) withoutHoles(list []model.Expr) []model.Expr {
	if !slices.ContainsFunc(list, isHole) {
		return list
	}
	return slices.DeleteFunc(r.keep(list...), isHole)
}

// avoidHoles keeps the indexes of a look-up off the holes of its matrix, and returns the matrix with those filled.
func (r *reader) avoidHoles(c model.ElementMatrix) [][]model.Expr {
	if !hasHoles(c.Matrix) {
		return c.Matrix
	}
	holes, filled := &model.Table{Arity: 2}, make([][]model.Expr, len(c.Matrix))
	for i, row := range c.Matrix {
		filled[i] = r.keep(row...)
		for j, cell := range row {
			if isHole(cell) {
				r.reserve(2*holes.Arity, valueSize) // the slice grows
				holes.Cells, filled[i][j] = append(holes.Cells, int64(i), int64(j)), model.Const(0)
			}
		}
	}
	positions := r.keep(r.position(c.Row, c.RowStart), r.position(c.Column, c.ColumnStart))
	r.state(model.Extension{List: positions, Table: holes, Conflicts: true})
	return filled
}

// position returns an index as counted from 0.
func (r *reader) position(index model.Expr, start int64) model.Expr {
	if start == 0 {
		return index
	}
	return r.apply(model.Sub, index, model.Const(start))
}
