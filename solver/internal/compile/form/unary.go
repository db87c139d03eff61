package form

import (
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Constant is a constraint on no variable.
type Constant struct{ Holds bool }

func constant(_ *Chooser, t *term.Term) Form {
	if t.Kind != term.Const {
		return nil
	}
	return Constant{t.Value != 0}
}

// Unary is Var ∈ Set.
type Unary struct {
	Var build.Var
	Set *model.Domain
}

func unary(c *Chooser, t *term.Term) Form {
	if f, ok := c.Unary(t); ok {
		return f
	}
	return nil
}

// Unary recognises a Boolean term that comes down to a set of values of one variable.
func (c *Chooser) Unary(t *term.Term) (Unary, bool) {
	switch {
	case t.Kind == term.In && isLeaf(t.Args[0]):
		return Unary{varOf(t.Only), t.Set}, true
	case c.enumerator.Unary(t):
		return Unary{varOf(t.Only), c.enumerator.Satisfying(t)}, true
	}
	return Unary{}, false
}
