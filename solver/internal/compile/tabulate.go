package compile

import (
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// A tuple is held as values here, and as indices and bits by the network.
const bytesPerCell = 16

type tabulationKey struct {
	t        *term.Term
	function bool
}

// tabulation is a term as a table. Its table is nil if that was past a budget.
type tabulation struct {
	table     *model.Table
	conflicts bool
}

// tabulate posts a Boolean term of three variables or more as a table, if that suits it.
func (c *compiler) tabulate(t *term.Term) bool {
	if t.Kind == term.And && c.opts.Reformulate {
		return false
	}
	g, ok := c.tableGrid(t)
	return ok && len(g.vars) > 2 && c.postTabulation(t, g, g.vars)
}

// tabulateFunction posts t = result as a table, if that suits it.
func (c *compiler) tabulateFunction(t *term.Term, result Var) bool {
	if t.Only != nil {
		return !t.Boolean() && c.enforcePair(c.g.Compare(model.Eq, t, c.leaf(result)))
	}
	g, ok := c.tableGrid(t)
	return ok && g.cells <= maxFastTableCells && !c.net.Wide(result) && c.postTabulation(t, g, append(g.vars, result))
}

// tableGrid fails on a term that is too large for a table, or that decomposes with no loss.
func (c *compiler) tableGrid(t *term.Term) (grid, bool) {
	if c.opts.Reformulate {
		g, ok := c.gridOf(t, maxTableArity, maxFastTableCells)
		return g, ok && flatLeaves(t) != len(g.vars)
	}
	g, ok := c.gridOf(t, maxTableArity, maxTableCells)
	return g, ok && !isInequality(t) && !isClause(t)
}

// postTabulation posts a table over the variables of the grid, followed by the result for a function.
func (c *compiler) postTabulation(t *term.Term, g grid, vars []Var) bool {
	slotted, axes := c.overSlots(t, g)
	key := tabulationKey{slotted, len(vars) > len(g.vars)}
	made := c.tabulated[key]
	if made == nil {
		made = &tabulation{}
		if c.afford(g.cells*int64(t.Weight), 0) {
			made = c.enumerate(key, axes, g.cells)
		}
		c.tabulated[key] = made
	}
	// Each use keeps a bit for each tuple, and trails it.
	if made.table == nil || !c.afford(0, int64(len(made.table.Cells)/len(vars))/4) {
		return false
	}
	c.table(vars, made.table, made.conflicts)
	return true
}

func (c *compiler) enumerate(key tabulationKey, axes []*term.Axis, cells int64) *tabulation {
	if !key.function {
		return c.tabulationOf(c.truths(key.t, axes, cells), axes)
	}
	table := &model.Table{Arity: len(axes) + 1}
	if !c.afford(0, cells*int64(table.Arity)*bytesPerCell) {
		return &tabulation{}
	}
	table.Cells = make([]int64, 0, cells*int64(table.Arity))
	c.g.Enumerate(key.t, axes, func(values []int64, indices [][]int32) {
		for i, value := range values {
			for slot, axis := range axes {
				table.Cells = append(table.Cells, axis.Values[indices[slot][i]])
			}
			table.Cells = append(table.Cells, value)
		}
	})
	return &tabulation{table: table}
}

// truths evaluates a Boolean term of slots on each tuple, the last slot varying fastest.
func (c *compiler) truths(t *term.Term, axes []*term.Axis, cells int64) []bool {
	truths := make([]bool, 0, cells)
	c.g.Enumerate(t, axes, func(values []int64, _ [][]int32) {
		for _, value := range values {
			truths = append(truths, value != 0)
		}
	})
	return truths
}

// tabulationOf lists the supports, or the conflicts if they are far fewer.
func (c *compiler) tabulationOf(truths []bool, axes []*term.Axis) *tabulation {
	tuples := 0
	for _, truth := range truths {
		if truth {
			tuples++
		}
	}
	conflicts := 4*(len(truths)-tuples) < tuples
	if conflicts {
		tuples = len(truths) - tuples
	}
	if c.stopped() || !c.afford(0, int64(tuples*len(axes))*bytesPerCell) {
		return &tabulation{}
	}
	table := &model.Table{Arity: len(axes), Cells: make([]int64, tuples*len(axes))}
	tuple := table.Cells
	for cell, truth := range truths {
		if truth == conflicts {
			continue
		}
		for slot := len(axes) - 1; slot >= 0; slot-- {
			values := axes[slot].Values
			tuple[slot], cell = values[cell%len(values)], cell/len(values)
		}
		tuple = tuple[len(axes):]
	}
	return &tabulation{table, conflicts}
}
