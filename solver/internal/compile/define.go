package compile

import (
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// A function of one variable gets a domain of just its values while their matrix has at most this many cells.
const maxImageCells = 1 << 20

// variable returns a variable that equals e, and requires e to be defined.
func (c *compiler) variable(e model.Expr) Var {
	if e.Op == model.OpVar {
		return Var(e.Value)
	}
	return c.variableOf(c.definedTerm(e))
}

func (c *compiler) variableOf(t *term.Term) Var {
	switch t.Kind {
	case term.Const:
		return c.constant(t.Value)
	case term.Var:
		return Var(t.Value)
	}
	x, known := c.termVars[t]
	if !known {
		x = c.newResult(t)
		c.define(t, x)
	}
	return x
}

// boundsOf is variableOf where only the bounds of a sum matter.
func (c *compiler) boundsOf(t *term.Term) Var {
	if _, known := c.termVars[t]; known || t.Kind != term.Linear {
		return c.variableOf(t)
	}
	x := c.b.NewWideVar(t.Min, t.Max)
	c.define(t, x)
	return x
}

// newResult adds a variable that has all the values of a term.
func (c *compiler) newResult(t *term.Term) Var {
	if !c.unary(t) || t.Boolean() {
		return c.newVar(t.Min, t.Max)
	}
	slotted, axis := c.overSlot(t)
	image := c.images[slotted]
	if image == nil {
		image = model.Values(c.g.Values(slotted, axis)...)
		c.images[slotted] = image
	}
	if image.Size()*int64(len(axis.Values)) > maxImageCells {
		return c.newVar(t.Min, t.Max)
	}
	return c.newVarOf(image)
}

// define posts t = x, and makes x the variable of t.
func (c *compiler) define(t *term.Term, x Var) {
	c.check(c.net.SetBounds(x, t.Min, t.Max))
	switch {
	case c.stopped() || c.failed:
	case t.Kind <= term.Linear:
		c.enforceSum(c.g.Compare(model.Eq, t, c.leaf(x)))
	case c.distance(t, x, 0):
	case c.tabulateFunction(t, x):
	case t.Kind == term.Xor:
		c.imposeXor(t, guard{equivalentTo, c.isOne(x)})
	case t.Boolean():
		c.impose(t, guard{equivalentTo, c.isOne(x)})
	case c.defineThroughCore(t, x):
	case t.Kind == term.If:
		c.b.Element([]Var{c.variableOf(t.Args[2]), c.variableOf(t.Args[1])}, c.variableOf(t.Args[0]), 0, x)
	default:
		c.definePrimitive(t, x)
	}
	if !t.Boolean() || !c.net.Wide(x) { // a Boolean may serve as an index
		if c.termVars[t] = x; testsSum(t) {
			c.reified = append(c.reified, t)
		}
	}
	if _, known := c.knownAtom(t); !known && t.Boolean() {
		c.atoms[t] = c.isOne(x)
	}
}

// defineThroughCore posts a function of one small subterm as a matrix, however often the subterm occurs in it.
func (c *compiler) defineThroughCore(t *term.Term, x Var) bool {
	core := t.Core
	if core == t || isLeaf(core) || core.Boolean() || t.Weight > maxEnumeratedWeight || core.Max-core.Min >= maxAuxiliaryValues {
		return false
	}
	leaf := c.leaf(c.variableOf(core))
	return leaf.Min == core.Min && leaf.Max == core.Max &&
		c.tabulateFunction(c.g.Substitute(t, []*term.Term{core}, []*term.Term{leaf}), x)
}

var primitiveNames = [...]string{term.Mul: "mul", term.Div: "div", term.Mod: "mod", term.Pow: "pow", term.Abs: "abs"}

// definePrimitive gives each argument a variable, and reasons on bounds unless the operator over those is small.
func (c *compiler) definePrimitive(t *term.Term, result Var) {
	vars, leaves, flat := make([]Var, len(t.Args)), make([]*term.Term, len(t.Args)), true
	for i, arg := range t.Args {
		vars[i] = c.variableOf(arg)
		leaves[i] = c.leaf(vars[i])
		flat = flat && leaves[i] == arg
	}
	x, y := vars[0], vars[len(vars)-1]
	switch {
	case !flat:
		c.define(c.g.Rebuild(t, leaves), result)
	case t.Kind == term.Min || t.Kind == term.Max:
		c.extremum(vars, t.Kind == term.Max, result)
	case t.Kind == term.Mul && c.net.Min(x) >= 0 && c.net.Min(y) >= 0:
		c.b.Product(x, y, result)
	case t.Kind == term.Abs:
		c.b.Function(primitiveNames[t.Kind], t.Kind.Hull(), x, c.constant(0), result)
	default:
		c.b.Function(primitiveNames[t.Kind], t.Kind.Hull(), x, y, result)
	}
}
