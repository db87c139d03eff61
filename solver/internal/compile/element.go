package compile

import (
	"encoding/binary"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// index is a variable, not wide, that chooses among length positions numbered from start.
type index struct {
	x      Var
	start  int64
	length int
}

func (c *compiler) newIndex(e model.Expr, start int64, length int) index {
	if start < -maxMagnitude/2 || start > maxMagnitude/2 {
		return index{c.listed(c.variable(e), positions(start, length)), start, length}
	}
	x, offset := c.shiftedVariable(e)
	return index{c.listed(x, positions(start-offset, length)), start - offset, length}
}

func (c *compiler) element(k model.Element) {
	i := c.newIndex(k.Index, k.Start, len(k.List))
	if c.failed {
		return
	}
	cond := k.Condition
	if k.Rank != model.AnyRank {
		cond = c.withVariableOperand(cond)
		c.excludeRivals(k.List, i, k.Rank, cond)
	}
	if values, constant := constantsOf(k.List); constant {
		c.lookUp(values, cond, i)
		return
	}
	cells := c.variables(k.List)
	c.b.Element(cells, i.x, i.start, c.chosenCell(cells, cond))
}

// excludeRivals keeps the index from going past a term that meets the condition.
func (c *compiler) excludeRivals(list []model.Expr, i index, rank model.Rank, cond model.Condition) {
	notPast := model.Le
	if rank == model.LastRank {
		notPast = model.Ge
	}
	for j, e := range list {
		c.require(model.Imp.Of(c.holds(e, cond), notPast.Of(c.expr(i.x), model.Const(i.start+int64(j)))))
	}
}

func (c *compiler) elementMatrix(k model.ElementMatrix) {
	if len(k.Matrix) == 0 {
		c.check(false)
		return
	}
	row, column := c.newIndex(k.Row, k.RowStart, len(k.Matrix)), c.newIndex(k.Column, k.ColumnStart, len(k.Matrix[0]))
	if c.failed {
		return
	}
	if values, constant := constantsOf(slices.Concat(k.Matrix...)); constant {
		c.lookUp(values, k.Condition, row, column)
		return
	}
	rows := c.variableRows(k.Matrix)
	c.b.ElementMatrix(rows, row.x, row.start, column.x, column.start, c.chosenCell(slices.Concat(rows...), k.Condition))
}

// chosenCell returns a variable, on which cond is imposed, for the value of one of the cells.
func (c *compiler) chosenCell(cells []Var, cond model.Condition) Var {
	if cond.Op == model.Eq {
		return c.variable(cond.Operand)
	}
	var intervals []model.Interval
	for _, x := range cells {
		intervals = append(intervals, c.domain(x).Intervals()...)
	}
	d := model.Union(intervals...)
	if needsWide(d) {
		d = model.Range(d.Min(), d.Max())
	}
	return c.meeting(d, cond)
}

// meeting returns a new variable over d, on which cond is imposed.
func (c *compiler) meeting(d *model.Domain, cond model.Condition) Var {
	x := c.newVarOf(d)
	c.require(c.holds(c.expr(x), cond))
	return x
}

// lookUp imposes a condition on the constant that the indices choose, the last index varying fastest.
func (c *compiler) lookUp(values []int64, cond model.Condition, indices ...index) {
	var vars []Var
	for _, i := range indices {
		vars = append(vars, i.x)
	}
	wanted, plain := admitted(cond)
	switch {
	case plain:
	case cond.Op == model.Eq:
		vars = append(vars, c.variable(cond.Operand))
	default:
		vars = append(vars, c.meeting(model.Values(values...), cond))
	}
	table := &model.Table{Arity: len(vars), Cells: make([]int64, 0, len(vars)*len(values))}
	for at, value := range values {
		if plain && !wanted.Contains(value) {
			continue
		}
		stride := len(values)
		for _, i := range indices {
			stride /= i.length
			table.Cells = append(table.Cells, i.start+int64(at/stride%i.length))
		}
		if !plain {
			table.Cells = append(table.Cells, value)
		}
	}
	c.table(vars, c.sharedTable(table), false)
}

// sharedTable returns the first table that was equal to this one, so that what is built from it is shared.
func (c *compiler) sharedTable(table *model.Table) *model.Table {
	key := binary.AppendVarint(nil, int64(table.Arity))
	for _, cell := range table.Cells {
		key = binary.AppendVarint(key, cell)
	}
	if c.lookUps == nil {
		c.lookUps = map[string]*model.Table{}
	}
	if c.lookUps[string(key)] == nil {
		c.lookUps[string(key)] = table
	}
	return c.lookUps[string(key)]
}
