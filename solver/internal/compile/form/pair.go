package form

import (
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/enumerate"
	"github.com/gosac/gosac/solver/internal/compile/pairs"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Past one word, a propagator that reasons on bounds or by shifts is faster than a matrix.
const widestPlainMatrix = 64

// With Options.Matrices, that holds only past this width.
const widestPreferredMatrix = 256

// A clause, or a narrow gap between two variables, makes a matrix that is seldom revised and merges well.
const (
	widestLooseMatrix = 256
	narrowGap         = 8
)

// Pair is a Relation between X and Y.Var or, if that is nil, X ≠ Y.
type Pair struct {
	X        build.Var
	Y        build.View
	Relation *pairs.Relation
}

func pair(c *Chooser, t *term.Term) Form {
	g, ok := c.enumerator.GridOf(t, 2, build.MaxMagnitude)
	if !ok || len(g.Vars) != 2 {
		return nil
	}
	x, y := g.Vars[0], g.Vars[1]
	if p := c.pairs.ofTerm(c.enumerator.OverSlots(t, g), c.net.Layout(x), c.net.Layout(y)); p.suits {
		return p.on(x, y)
	}
	return nil
}

// Pair is the short cut for binary expressions: a shape seen before costs one look-up, and makes no term.
func (c *Chooser) Pair(e *model.Expr) (Pair, bool) { return c.pairs.ofExpr(e) }

// pairPattern is the Pair for any two variables with certain layouts, if a Pair suits them.
type pairPattern struct {
	relation *pairs.Relation
	offset   int64
	suits    bool
}

func (p pairPattern) on(x, y build.Var) Pair {
	return Pair{x, build.ViewOf(y).Plus(p.offset), p.relation}
}

type shapeKey struct {
	code string
	x, y propagation.Layout
}

// pairChooser decides once for all the binary constraints that differ only in their variables.
type pairChooser struct {
	net        build.Reader
	enumerator *enumerate.Enumerator
	opts       Options

	byTerm  map[*term.Term]pairPattern // of slots
	byShape map[shapeKey]pairPattern
	shape   shape // scratch
}

func newPairChooser(net build.Reader, enumerator *enumerate.Enumerator, opts Options) *pairChooser {
	return &pairChooser{
		net: net, enumerator: enumerator, opts: opts,
		byTerm: map[*term.Term]pairPattern{}, byShape: map[shapeKey]pairPattern{},
	}
}

func (c *pairChooser) ofExpr(e *model.Expr) (Pair, bool) {
	if !c.shape.read(e) {
		return Pair{}, false
	}
	x, y := c.shape.vars[0], c.shape.vars[1]
	if c.net.Wide(x) || c.net.Wide(y) {
		return Pair{}, false
	}
	if e.Op == model.Ne && len(e.Args) == 2 && e.Args[0].Op == model.OpVar && e.Args[1].Op == model.OpVar {
		return Pair{X: x, Y: build.ViewOf(y)}, true // whatever the layouts
	}
	lx, ly := c.net.Layout(x), c.net.Layout(y)
	p, known := c.byShape[shapeKey{string(c.shape.code), lx, ly}]
	if !known {
		first, second := c.enumerator.Slot(0, lx), c.enumerator.Slot(1, ly)
		g := c.net.Graph()
		value, defined := g.Translate(*e, func(number int64) *term.Term {
			if build.Var(number) == x {
				return first
			}
			return second
		})
		p = c.ofTerm(g.And(defined, g.Truth(value)), lx, ly)
		c.byShape[shapeKey{string(c.shape.code), lx, ly}] = p
	}
	return p.on(x, y), p.suits
}

// ofTerm takes a term of slots.
func (c *pairChooser) ofTerm(t *term.Term, x, y propagation.Layout) pairPattern {
	if t.Kind == term.Const || t.Only != nil || t.Size > enumerate.MaxTermSize {
		return pairPattern{}
	}
	p, known := c.byTerm[t]
	if !known {
		p = c.choose(t, x, y)
		c.byTerm[t] = p
	}
	return p
}

func (c *pairChooser) choose(t *term.Term, x, y propagation.Layout) pairPattern {
	if testsDifference(t) {
		if gap, ok := onlyGap(t); ok && gap.Min == gap.Max {
			if t.Args[0].Args[0].Value == 1 { // the difference is y - x
				return pairPattern{offset: -gap.Min, suits: true}
			}
			return pairPattern{offset: gap.Min, suits: true}
		}
	}
	if c.betterDecomposed(t, x, y) {
		return pairPattern{}
	}
	if rows := c.enumerator.Matrix(t, x, y); rows != nil {
		return pairPattern{relation: pairs.NewRelation(x, y, rows), suits: true}
	}
	return pairPattern{}
}

func (c *pairChooser) betterDecomposed(t *term.Term, x, y propagation.Layout) bool {
	dense, width := x.Dense() && y.Dense(), max(x.Width(), y.Width())
	switch {
	case c.opts.Merged || c.opts.Extension || width <= widestPlainMatrix:
		return false
	case c.opts.Matrices && width <= widestPreferredMatrix:
		return false
	case width <= widestLooseMatrix && (isClause(t) || hasNarrowGap(t)):
		return false
	case isInequality(t) || isClause(t) || dense && testsDifference(t) && IsEquality(t):
		return true
	default:
		return dense && c.opts.Disjunctions && flatLeaves(t) > 0
	}
}

func hasNarrowGap(t *term.Term) bool {
	return testsDifference(t) && !isInequality(t) && t.Args[0].Max-t.Args[0].Min-t.Set.Size() < narrowGap
}
