package form

import (
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/term"
)

// Disjunction is X ≤ Y.Var or Y ≤ X.Var, for views of scale 1, with a variable for the choice.
type Disjunction struct{ X, Y build.View }

func disjunction(c *Chooser, t *term.Term) Form {
	if !c.opts.Disjunctions || !testsDifference(t) || len(t.Set.Intervals()) != 2 {
		return nil
	}
	gap, ok := onlyGap(t)
	if !ok || gap.Min == gap.Max {
		return nil
	}
	x, y := build.ViewOf(varOf(t.Args[0].Args[0])), build.ViewOf(varOf(t.Args[0].Args[1]))
	return Disjunction{x.Plus(1 - gap.Min), y.Plus(gap.Max + 1)}
}
