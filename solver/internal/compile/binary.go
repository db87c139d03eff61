package compile

import (
	"encoding/binary"

	"github.com/gosac/gosac/propagation"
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

// pairForm is the way to post a binary expression on any two variables with certain layouts.
// The zero value leaves it to be decomposed.
type pairForm struct {
	relation *relation
	differ   bool // x ≠ y + offset
	offset   int64
}

// shape is an expression of up to two variables, encoded without their names.
type shape struct {
	code []byte
	vars []Var
}

type shapeKey struct {
	code string
	x, y propagation.Layout
}

// add fails on a third variable, and on an expression too long to enumerate.
func (s *shape) add(e *model.Expr) bool {
	value := e.Value
	if e.Op == model.OpVar {
		for value = 0; int(value) < len(s.vars) && s.vars[value] != Var(e.Value); {
			value++
		}
		if int(value) == len(s.vars) {
			s.vars = append(s.vars, Var(e.Value))
		}
	}
	s.code = binary.AppendVarint(binary.AppendUvarint(s.code, uint64(len(e.Args))<<5|uint64(e.Op)), value)
	for i := range e.Args {
		if !s.add(&e.Args[i]) {
			return false
		}
	}
	return len(s.vars) <= 2 && len(s.code) <= maxEnumeratedWeight
}

// requirePair is the short cut for binary expressions: a shape seen before costs one look-up.
func (c *compiler) requirePair(e *model.Expr) bool {
	s := &c.shape
	if s.code, s.vars = s.code[:0], s.vars[:0]; !s.add(e) || len(s.vars) != 2 {
		return false
	}
	x, y := s.vars[0], s.vars[1]
	if c.net.Wide(x) || c.net.Wide(y) {
		return false
	}
	if e.Op == model.Ne && len(e.Args) == 2 && e.Args[0].Op == model.OpVar && e.Args[1].Op == model.OpVar {
		return c.postForm(pairForm{differ: true}, x, y) // whatever the layouts
	}
	lx, ly := c.net.Layout(x), c.net.Layout(y)
	form, known := c.shapes[shapeKey{string(s.code), lx, ly}]
	if !known {
		first, second := c.g.Slot(0, c.axis(lx)), c.g.Slot(1, c.axis(ly))
		value, defined := c.g.Translate(*e, func(number int64) *term.Term {
			if Var(number) == x {
				return first
			}
			return second
		})
		form = c.pairFormOf(c.g.And(defined, c.g.Truth(value)), lx, ly)
		c.shapes[shapeKey{string(s.code), lx, ly}] = form
	}
	return c.postForm(form, x, y)
}

// enforcePair posts a term of two variables as a matrix or a disequality, if that suits it.
func (c *compiler) enforcePair(t *term.Term) bool {
	g, ok := c.gridOf(t, 2, maxMagnitude)
	if !ok || len(g.vars) != 2 {
		return false
	}
	slotted, _ := c.overSlots(t, g)
	return c.postForm(c.pairFormOf(slotted, c.net.Layout(g.vars[0]), c.net.Layout(g.vars[1])), g.vars[0], g.vars[1])
}

func (c *compiler) postForm(form pairForm, x, y Var) bool {
	switch {
	case form.differ:
		c.notEqual(x, y, form.offset)
	case form.relation != nil:
		c.relate(x, y, form.relation)
	default:
		return false
	}
	return true
}

func (c *compiler) pairFormOf(t *term.Term, x, y propagation.Layout) pairForm {
	if t.Kind == term.Const || t.Only != nil || t.Weight > maxEnumeratedWeight {
		return pairForm{}
	}
	form, known := c.pairForms[t]
	if !known {
		form = c.choosePairForm(t, x, y)
		c.pairForms[t] = form
	}
	return form
}

func (c *compiler) choosePairForm(t *term.Term, x, y propagation.Layout) pairForm {
	if testsDifference(t) {
		if gap, ok := onlyGap(t); ok && gap.Min == gap.Max {
			if t.Args[0].Args[0].Value == 1 {
				return pairForm{differ: true, offset: -gap.Min}
			}
			return pairForm{differ: true, offset: gap.Min}
		}
	}
	if c.betterDecomposed(t, x, y) || int64(x.Width())*int64(y.Width()) > maxMatrixCells {
		return pairForm{}
	}
	// The rows are held here, and in both directions by the network.
	words := 2*x.Width()*rowWords(y) + y.Width()*rowWords(x)
	if !c.afford(term.MatrixWork(t, c.axis(x), c.axis(y)), 8*int64(words)) {
		return pairForm{}
	}
	return pairForm{relation: newRelation(x, y, c.g.Matrix(t, c.axis(x), c.axis(y)))}
}

func (c *compiler) betterDecomposed(t *term.Term, x, y propagation.Layout) bool {
	dense, width := x.Dense() && y.Dense(), max(x.Width(), y.Width())
	switch {
	case c.opts.Normalize || c.classicAC() || width <= widestPlainMatrix:
		return false
	case c.opts.Matrices && width <= widestPreferredMatrix:
		return false
	case width <= widestLooseMatrix && (isClause(t) || hasNarrowGap(t)):
		return false
	case isInequality(t) || isClause(t) || dense && testsDifference(t) && isEquality(t):
		return true
	default:
		return dense && c.reformulates("disjunctions") && flatLeaves(t) > 0
	}
}

func hasNarrowGap(t *term.Term) bool {
	return testsDifference(t) && !isInequality(t) && t.Args[0].Max-t.Args[0].Min-t.Set.Size() < narrowGap
}
