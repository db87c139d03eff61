package enumerate

import (
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// A tuple is held as values here, and as indices and bits by the network.
const bytesPerCell = 16

// Table is a term in extension. Tuples is nil if that was past the budget.
type Table struct {
	Tuples    *model.Table
	Conflicts bool
}

type tableKey struct {
	slotted  *term.Term
	function bool
}

// Relation returns the table of a Boolean term over its grid.
func (e *Enumerator) Relation(t *term.Term, g Grid) Table {
	return e.shared(tableKey{e.OverSlots(t, g), false}, g)
}

// Function returns the tuples of the grid of a term, each followed by the value of the term.
func (e *Enumerator) Function(t *term.Term, g Grid) Table {
	return e.shared(tableKey{e.OverSlots(t, g), true}, g)
}

// shared makes each table once, and charges each use.
func (e *Enumerator) shared(key tableKey, g Grid) Table {
	table, known := e.tables[key]
	if !known {
		if key.function {
			table = e.graphOf(key.slotted, g)
		} else if truths, ok := e.Truths(key.slotted, g); ok {
			table = e.TableOf(truths, g)
		}
		e.tables[key] = table
	}
	// Each use keeps a bit for each tuple, and trails it.
	if table.Tuples == nil || !e.budget.afford(0, int64(len(table.Tuples.Cells)/table.Tuples.Arity)/4) {
		return Table{}
	}
	return table
}

// graphOf lists the graph of a function of slots.
func (e *Enumerator) graphOf(t *term.Term, g Grid) Table {
	arity := len(g.Vars) + 1
	if !e.budget.afford(g.Cells*int64(t.Size), 0) || !e.budget.afford(0, g.Cells*int64(arity)*bytesPerCell) {
		return Table{}
	}
	axes, cells := e.axesOf(g), make([]int64, 0, g.Cells*int64(arity))
	e.evaluator.Enumerate(t, axes, func(values []int64, indices [][]int32) {
		for i, value := range values {
			for slot, axis := range axes {
				cells = append(cells, axis.Values[indices[slot][i]])
			}
			cells = append(cells, value)
		}
	})
	return Table{Tuples: &model.Table{Arity: arity, Cells: cells}}
}

// Truths evaluates a Boolean term of slots on each tuple of a grid. It fails past the budget.
func (e *Enumerator) Truths(t *term.Term, g Grid) (truths []bool, ok bool) {
	if t.Size > MaxTermSize || !e.budget.afford(g.Cells*int64(t.Size), 0) {
		return nil, false
	}
	truths = make([]bool, 0, g.Cells)
	e.evaluator.Enumerate(t, e.axesOf(g), func(values []int64, _ [][]int32) {
		for _, value := range values {
			truths = append(truths, value != 0)
		}
	})
	return truths, !e.net.Stopped()
}

// TableOf lists the true tuples of a grid, or the false ones if they are far fewer.
func (e *Enumerator) TableOf(truths []bool, g Grid) Table {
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
	axes := e.axesOf(g)
	if e.net.Stopped() || !e.budget.afford(0, int64(tuples*len(axes))*bytesPerCell) {
		return Table{}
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
	return Table{table, conflicts}
}
