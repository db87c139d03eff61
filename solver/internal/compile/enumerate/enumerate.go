// Package enumerate turns terms into sets, bit matrices and tables, by evaluating them on every tuple.
//
// A term is first rewritten over slots, so that all scopes with the same layouts share the result.
package enumerate

import (
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Enumerator evaluates terms within a budget. It does not change the network.
type Enumerator struct {
	net       build.Reader
	evaluator *term.Evaluator
	budget    budget

	axes   map[propagation.Layout]*term.Axis
	images map[*term.Term]*model.Domain
	tables map[tableKey]Table
}

// New takes the budget of work, FullWork or FastWork.
func New(net build.Reader, work int64) *Enumerator {
	evaluator := term.NewEvaluator(net.Graph())
	return &Enumerator{
		net: net, evaluator: evaluator, budget: budget{mostWork: work, spentWork: &evaluator.Work},
		axes: map[propagation.Layout]*term.Axis{}, images: map[*term.Term]*model.Domain{}, tables: map[tableKey]Table{},
	}
}

func (e *Enumerator) axis(layout propagation.Layout) *term.Axis {
	axis := e.axes[layout]
	if axis == nil {
		values := make([]int64, layout.Width())
		for a := range values {
			values[a] = layout.ValueAt(a)
		}
		axis = e.evaluator.NewAxis(values)
		e.axes[layout] = axis
	}
	return axis
}

// Slot returns the term of any variable with a layout, at a position of a scope.
func (e *Enumerator) Slot(position int, layout propagation.Layout) *term.Term {
	return e.net.Graph().Slot(position, e.axis(layout))
}

// Grid is the tuples of the layouts of some variables, the last one varying fastest.
type Grid struct {
	Vars   []build.Var
	Cells  int64
	leaves []*term.Term // of the variables, in the grid of a term
}

// GridOver fails on a wide variable, and on more than the given tuples.
func (e *Enumerator) GridOver(vars []build.Var, mostCells int64) (Grid, bool) {
	g := Grid{Vars: vars, Cells: 1}
	for _, x := range vars {
		if e.net.Wide(x) {
			return Grid{}, false
		}
		if g.Cells *= int64(e.net.Layout(x).Width()); g.Cells > mostCells {
			return Grid{}, false
		}
	}
	return g, true
}

// GridOf is GridOver the scope of a term. It also fails on a term that is too long or has too many variables.
func (e *Enumerator) GridOf(t *term.Term, mostVars int, mostCells int64) (Grid, bool) {
	if t.Size > MaxTermSize {
		return Grid{}, false
	}
	leaves := t.Scope(mostVars)
	vars := make([]build.Var, len(leaves))
	for i, leaf := range leaves {
		vars[i] = build.Var(leaf.Value)
	}
	g, ok := e.GridOver(vars, mostCells)
	g.leaves = leaves
	return g, ok && len(leaves) > 0
}

// OverSlots returns a term with a slot for each variable of its grid.
func (e *Enumerator) OverSlots(t *term.Term, g Grid) *term.Term {
	slots := make([]*term.Term, len(g.Vars))
	for i, x := range g.Vars {
		slots[i] = e.Slot(i, e.net.Layout(x))
	}
	return e.net.Graph().Substitute(t, g.leaves, slots)
}

func (e *Enumerator) axesOf(g Grid) []*term.Axis {
	axes := make([]*term.Axis, len(g.Vars))
	for i, x := range g.Vars {
		axes[i] = e.axis(e.net.Layout(x))
	}
	return axes
}

// Matrix evaluates a Boolean term of two slots, as term.Evaluator.Matrix does. It returns nil past the budget.
func (e *Enumerator) Matrix(t *term.Term, x, y propagation.Layout) []uint64 {
	// The rows are held here, and in both directions by the network.
	words := 2*x.Width()*build.Words(y) + y.Width()*build.Words(x)
	if int64(x.Width())*int64(y.Width()) > maxMatrixCells || !e.budget.afford(term.MatrixWork(t, e.axis(x), e.axis(y)), 8*int64(words)) {
		return nil
	}
	return e.evaluator.Matrix(t, e.axis(x), e.axis(y))
}
