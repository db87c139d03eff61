package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/encode"
	"github.com/gosac/gosac/solver/internal/compile/tables"
	"github.com/gosac/gosac/solver/model"
)

// element posts the choice of a cell by its indices.
type element struct {
	tools
	tables *tables.Poster
}

// index chooses among length positions, from 0.
type index struct {
	build.View
	length int
}

func (f element) newIndex(e model.Expr, start int64, length int) index {
	return index{f.exprs.Index(e, start, length), length}
}

func (f element) ofList(k model.Element) {
	i := f.newIndex(k.Index, k.Start, len(k.List))
	if f.b.Failed() {
		return
	}
	cond := k.Condition
	if k.Rank != model.AnyRank {
		cond = f.exprs.Flattened(cond)
		f.stopAtMatch(k.List, i, k.Rank, cond)
	}
	if values, constant := constantsOf(k.List); constant {
		f.lookUp(values, cond, i)
		return
	}
	cells := f.exprs.Vars(k.List)
	f.b.Post.Element(cells, i.Var, i.Inverse(0), f.chosenCell(cells, cond))
}

// stopAtMatch keeps the index from going past a term that meets the condition.
func (f element) stopAtMatch(list []model.Expr, i index, rank model.Rank, cond model.Condition) {
	notPast := model.Le
	if rank == model.LastRank {
		notPast = model.Ge
	}
	for j, e := range list {
		f.exprs.Require(model.Imp.Of(f.exprs.Holds(e, cond), notPast.Of(build.Expr(i.Var), model.Const(i.Inverse(int64(j))))))
	}
}

func (f element) ofMatrix(k model.ElementMatrix) {
	if len(k.Matrix) == 0 {
		f.b.Check(false)
		return
	}
	row, column := f.newIndex(k.Row, k.RowStart, len(k.Matrix)), f.newIndex(k.Column, k.ColumnStart, len(k.Matrix[0]))
	if f.b.Failed() {
		return
	}
	if values, constant := constantsOf(slices.Concat(k.Matrix...)); constant {
		f.lookUp(values, k.Condition, row, column)
		return
	}
	rows := f.exprs.Rows(k.Matrix)
	f.b.Post.ElementMatrix(rows, row.Var, row.Inverse(0), column.Var, column.Inverse(0), f.chosenCell(slices.Concat(rows...), k.Condition))
}

// chosenCell returns a variable, on which cond is imposed, for the value of one of the cells.
func (f element) chosenCell(cells []Var, cond model.Condition) Var {
	if cond.Op == model.Eq {
		return f.exprs.Var(cond.Operand)
	}
	d := f.vars.Union(cells)
	if build.NeedsWide(d) {
		d = model.Range(d.Min(), d.Max())
	}
	return f.exprs.Meeting(f.vars.NewOver(d), cond)
}

// lookUp imposes a condition on the constant that the indices choose, the last index varying fastest.
func (f element) lookUp(values []int64, cond model.Condition, indices ...index) {
	var vars []Var
	for _, i := range indices {
		vars = append(vars, i.Var)
	}
	wanted, plain := encode.Admitted(cond)
	switch {
	case plain:
	case cond.Op == model.Eq:
		vars = append(vars, f.exprs.Var(cond.Operand))
	default:
		vars = append(vars, f.exprs.Meeting(f.vars.NewOver(model.Values(values...)), cond))
	}
	table := &model.Table{Arity: len(vars), Cells: make([]int64, 0, len(vars)*len(values))}
	for at, value := range values {
		if plain && !wanted.Contains(value) {
			continue
		}
		stride := len(values)
		for _, i := range indices {
			stride /= i.length
			table.Cells = append(table.Cells, i.Inverse(int64(at/stride%i.length)))
		}
		if !plain {
			table.Cells = append(table.Cells, value)
		}
	}
	f.tables.Post(vars, f.tables.Shared(table), false)
}
