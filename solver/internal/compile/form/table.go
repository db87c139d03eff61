package form

import (
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/enumerate"
	"github.com/gosac/gosac/solver/internal/term"
)

const (
	maxTableArity = 20
	// When only speed matters, a larger table seldom pays.
	maxFastTableCells = 1 << 12
)

// Table is a constraint in extension.
type Table struct {
	Vars []build.Var
	enumerate.Table
}

// table takes a term of three variables or more.
func table(c *Chooser, t *term.Term) Form {
	if t.Kind == term.And && c.opts.Fast {
		return nil
	}
	g, ok := tableGrid(c, t)
	if !ok || len(g.Vars) <= 2 {
		return nil
	}
	if made := c.enumerator.Relation(t, g); made.Tuples != nil {
		return Table{g.Vars, made}
	}
	return nil
}

// tableFunction makes a Pair of a function of one variable, and a Table of any other.
func tableFunction(c *Chooser, t *term.Term, result build.Var) Form {
	switch {
	case t.Only != nil && t.Boolean():
		return nil
	case t.Only != nil:
		return pair(c, equation(c, t, result))
	}
	g, ok := tableGrid(c, t)
	if !ok || g.Cells > maxFastTableCells || c.net.Wide(result) {
		return nil
	}
	if made := c.enumerator.Function(t, g); made.Tuples != nil {
		return Table{append(g.Vars, result), made}
	}
	return nil
}

// tableGrid fails on a term that is too large for a table, or that decomposes with no loss.
func tableGrid(c *Chooser, t *term.Term) (enumerate.Grid, bool) {
	if c.opts.Fast {
		g, ok := c.enumerator.GridOf(t, maxTableArity, maxFastTableCells)
		return g, ok && flatLeaves(t) != len(g.Vars)
	}
	g, ok := c.enumerator.GridOf(t, maxTableArity, enumerate.MaxTableCells)
	return g, ok && !isInequality(t) && !isClause(t)
}
