package compile

import (
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// The sizes up to which an expression is enumerated. The manual states them.
const (
	maxEnumeratedWeight = 1 << 12
	maxMatrixCells      = 1 << 24
	maxTableCells       = 1 << 20
	maxTableArity       = 20
	// Reformulation wants the fastest propagation, for which a large table seldom pays.
	maxFastTableCells = 1 << 12

	// The budgets are for a whole model. Whatever is within the free amounts is built even past them.
	enumerationBytes    = 64 << 20
	enumerationWork     = 1 << 31
	fastEnumerationWork = 1 << 27
	freeBytes           = 1 << 11
	freeWork            = 1 << 14
)

// termState is what the compiler has made of the terms seen so far.
type termState struct {
	g          *term.Graph
	axes       map[propagation.Layout]*term.Axis
	termVars   map[*term.Term]Var
	atoms      map[*term.Term]propagation.Atom
	reified    []*term.Term // the tests on sums that have a variable
	spentBytes int64

	// These are by term of slots, and so are shared by all scopes with the same layouts.
	pairForms map[*term.Term]pairForm
	tabulated map[tabulationKey]*tabulation
	images    map[*term.Term]*model.Domain

	shapes map[shapeKey]pairForm
	shape  shape
}

func (c *compiler) startTerms() {
	c.termState = termState{
		g: term.NewGraph(c.net.Stopped), axes: map[propagation.Layout]*term.Axis{},
		termVars: map[*term.Term]Var{}, atoms: map[*term.Term]propagation.Atom{},
		pairForms: map[*term.Term]pairForm{}, tabulated: map[tabulationKey]*tabulation{},
		images: map[*term.Term]*model.Domain{}, shapes: map[shapeKey]pairForm{},
	}
}

// leaf returns the term of a variable. It has the bounds of the layout, which its slot has too.
func (c *compiler) leaf(x Var) *term.Term {
	if c.net.Fixed(x) || c.net.Wide(x) {
		return c.g.Var(int64(x), c.net.Min(x), c.net.Max(x))
	}
	layout := c.net.Layout(x)
	return c.g.Var(int64(x), layout.ValueAt(0), layout.ValueAt(layout.Width()-1))
}

// translate returns the term of an expression, and whether the expression is defined.
func (c *compiler) translate(e model.Expr) (value, defined *term.Term) {
	return c.g.Translate(e, func(number int64) *term.Term { return c.leaf(Var(number)) })
}

// definedTerm returns the term of an expression, and requires the expression to be defined.
func (c *compiler) definedTerm(e model.Expr) *term.Term {
	if e.Op == model.OpVar {
		return c.leaf(Var(e.Value))
	}
	value, defined := c.translate(e)
	c.enforce(defined)
	return value
}

func (c *compiler) axis(layout propagation.Layout) *term.Axis {
	axis := c.axes[layout]
	if axis == nil {
		values := make([]int64, layout.Width())
		for a := range values {
			values[a] = layout.ValueAt(a)
		}
		axis = c.g.NewAxis(values)
		c.axes[layout] = axis
	}
	return axis
}

// grid is the tuples over which a term can be enumerated.
type grid struct {
	leaves []*term.Term
	vars   []Var
	cells  int64
}

// gridOf fails on a term that is too long, has a wide variable, or has more than the given variables or tuples.
func (c *compiler) gridOf(t *term.Term, mostVars int, mostCells int64) (grid, bool) {
	if t.Weight > maxEnumeratedWeight {
		return grid{}, false
	}
	g := grid{leaves: t.Scope(mostVars), cells: 1}
	g.vars = make([]Var, len(g.leaves))
	for i, leaf := range g.leaves {
		if g.vars[i] = Var(leaf.Value); c.net.Wide(g.vars[i]) {
			return grid{}, false
		}
		if g.cells *= int64(c.net.Layout(g.vars[i]).Width()); g.cells > mostCells {
			return grid{}, false
		}
	}
	return g, len(g.leaves) > 0
}

// overSlots returns a term with a slot for each variable of its grid, and the axes of those.
func (c *compiler) overSlots(t *term.Term, g grid) (*term.Term, []*term.Axis) {
	slots, axes := make([]*term.Term, len(g.vars)), make([]*term.Axis, len(g.vars))
	for i, x := range g.vars {
		axes[i] = c.axis(c.net.Layout(x))
		slots[i] = c.g.Slot(i, axes[i])
	}
	return c.g.Substitute(t, g.leaves, slots), axes
}

// unary reports whether a term can be evaluated over the values of its only variable.
func (c *compiler) unary(t *term.Term) bool {
	return t.Only != nil && t.Weight <= maxEnumeratedWeight && !c.net.Wide(Var(t.Only.Value))
}

// overSlot is overSlots for a unary term.
func (c *compiler) overSlot(t *term.Term) (*term.Term, *term.Axis) {
	slotted, axes := c.overSlots(t, grid{leaves: []*term.Term{t.Only}, vars: []Var{Var(t.Only.Value)}})
	return slotted, axes[0]
}

// afford reports whether an enumeration is within the budgets, and if so charges its memory.
func (c *compiler) afford(work, bytes int64) bool {
	budget := int64(enumerationWork)
	if c.opts.Reformulate {
		budget = fastEnumerationWork
	}
	if work > freeWork && c.g.Work+work > budget || bytes > freeBytes && c.spentBytes+bytes > enumerationBytes {
		return false
	}
	c.spentBytes += bytes
	return true
}

// classicAC reports whether the paper's algorithms replace matrices and tables, which then take all that they can.
func (c *compiler) classicAC() bool { return c.opts.AC != "" && c.opts.AC != "bit" }
