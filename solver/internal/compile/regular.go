package compile

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

// An edge takes 24 bytes, in the diagram and in each constraint over it.
const maxDiagramEdges = 1 << 25

// unfolding is the latest diagram of an automaton; the members of a group tend to have the same layouts.
type unfolding struct {
	layouts []propagation.Layout
	diagram propagation.Diagram
}

type regularState struct {
	unfoldings map[*model.Automaton]unfolding
}

func (c *compiler) regular(k model.Regular) {
	vars, layouts := c.variables(k.List), make([]propagation.Layout, len(k.List))
	var alphabet *model.Domain
	for i, x := range vars {
		if c.net.Wide(x) {
			if alphabet == nil {
				alphabet = alphabetOf(k.Automaton)
			}
			vars[i] = c.listed(x, alphabet)
		}
		layouts[i] = c.net.Layout(vars[i])
	}
	u, known := c.unfoldings[k.Automaton]
	if !known || !slices.Equal(u.layouts, layouts) {
		diagram, ok := c.b.NewDiagram(automatonOf(k.Automaton), layouts, maxDiagramEdges)
		if !ok {
			if !c.stopped() {
				c.refuse("an automaton that unfolds into more than 2^25 edges")
			}
			return
		}
		if c.unfoldings == nil {
			c.unfoldings = map[*model.Automaton]unfolding{}
		}
		u = unfolding{layouts, diagram}
		c.unfoldings[k.Automaton] = u
	}
	c.b.Regular(vars, u.diagram)
}

func automatonOf(a *model.Automaton) propagation.Automaton {
	transitions := make([]propagation.Transition, len(a.Transitions))
	for i, t := range a.Transitions {
		transitions[i] = propagation.Transition(t)
	}
	return propagation.Automaton{States: a.States, Start: a.Start, Finals: a.Finals, Transitions: transitions}
}

func alphabetOf(a *model.Automaton) *model.Domain {
	values := make([]int64, len(a.Transitions))
	for i, t := range a.Transitions {
		values[i] = t.Value
	}
	return model.Values(values...)
}

// listed restricts x to a set that is small enough to list, and returns an equal variable that is not wide.
func (c *compiler) listed(x Var, d *model.Domain) Var {
	if !c.net.Wide(x) {
		c.restrict(x, d)
		return x
	}
	if d = d.Intersect(c.domain(x)); d.Empty() {
		return c.newVarOf(d)
	}
	y := c.b.NewVar(c.layoutOf(d))
	c.require(model.Eq.Of(c.expr(x), c.expr(y)))
	return y
}

// positions returns the numbers of n things that are numbered from start, as far as a variable can name them.
func positions(start int64, n int) *model.Domain {
	if start > maxMagnitude || n == 0 {
		return model.Values()
	}
	return model.Range(start, start+int64(n-1))
}
