package encode

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
)

// Var returns a variable that equals a term.
func (e *Terms) Var(t *term.Term) Var {
	switch t.Kind {
	case term.Const:
		return e.vars.Constant(t.Value)
	case term.Var:
		return Var(t.Value)
	}
	x, known := e.defined[t]
	if !known {
		x = e.newResult(t)
		e.define(t, x)
	}
	return x
}

// VarOf returns the variable of a term, if it has one already.
func (e *Terms) VarOf(t *term.Term) (Var, bool) {
	x, known := e.defined[t]
	return x, known
}

func (e *Terms) hasVar(t *term.Term) bool {
	_, known := e.defined[t]
	return known
}

// BoundsVar is Var where only the bounds of a sum matter.
func (e *Terms) BoundsVar(t *term.Term) Var {
	if e.hasVar(t) || t.Kind != term.Linear {
		return e.Var(t)
	}
	x := e.b.Post.NewWideVar(t.Min, t.Max)
	e.define(t, x)
	return x
}

// newResult adds a variable that has all the values of a term.
func (e *Terms) newResult(t *term.Term) Var {
	if e.enumerator.Unary(t) && !t.Boolean() {
		if image := e.enumerator.Image(t); image != nil {
			return e.vars.NewOver(image)
		}
	}
	return e.vars.New(t.Min, t.Max)
}

// define posts t = x, and makes x the variable of t.
func (e *Terms) define(t *term.Term, x Var) {
	e.vars.SetBounds(x, t.Min, t.Max)
	if !e.b.Stopped() && !e.b.Failed() {
		e.post(e.choose.Function(t, x))
	}
	if !t.Boolean() || !e.b.Net.Wide(x) { // a Boolean may serve as an index
		e.defined[t] = x
	}
	if t.Boolean() && !e.logic.hasAtom(t) {
		e.logic.setAtom(t, e.vars.IsOne(x))
	}
}

var operatorNames = [...]string{term.Mul: "mul", term.Div: "div", term.Mod: "mod", term.Pow: "pow", term.Abs: "abs"}

// postOperator gives each argument a variable, and reasons on bounds unless the operator over those is small.
func (e *Terms) postOperator(t *term.Term, result Var) {
	post, net := e.b.Post, e.b.Net
	if t.Kind == term.If {
		post.Element([]Var{e.Var(t.Args[2]), e.Var(t.Args[1])}, e.Var(t.Args[0]), 0, result)
		return
	}
	vars, leaves := make([]Var, len(t.Args)), make([]*term.Term, len(t.Args))
	for i, arg := range t.Args {
		vars[i] = e.Var(arg)
		leaves[i] = e.b.Leaf(vars[i])
	}
	x, y := vars[0], vars[len(vars)-1]
	switch {
	case !slices.Equal(leaves, t.Args):
		e.define(e.b.Graph.Rebuild(t, leaves), result)
	case t.Kind == term.Min || t.Kind == term.Max:
		e.Extremum(vars, t.Kind == term.Max, result)
	case t.Kind == term.Mul && net.Min(x) >= 0 && net.Min(y) >= 0:
		post.Product(x, y, result)
	case t.Kind == term.Abs:
		post.Function(operatorNames[t.Kind], t.Kind.Hull(), x, e.vars.Constant(0), result)
	default:
		post.Function(operatorNames[t.Kind], t.Kind.Hull(), x, y, result)
	}
}

// Extremum states that result is the maximum, or the minimum, of the variables.
func (e *Terms) Extremum(vars []Var, maximum bool, result Var) {
	e.b.Post.Extremum(slices.Compact(slices.Sorted(slices.Values(vars))), maximum, result)
}
