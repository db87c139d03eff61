package form

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/term"
)

// Additions and distances are propagated by shifts of bitsets. That costs a product of two widths on each call,
// which pays on small domains only when speed is all that matters.
const (
	widestShifted     = 1 << 12
	widestFastShifted = 1 << 7
)

// Addition is X + Y = Z, where Z has a scale of 1 or -1.
type Addition struct {
	X, Y build.Var
	Z    build.View
}

func addition(c *Chooser, t *term.Term) Form {
	if !TestsSum(t) || !IsEquality(t) {
		return nil
	}
	sum := t.Args[0]
	if len(sum.Args) != 3 || !allOf(sum.Args, isLeaf) {
		return nil
	}
	return c.Addition(sum.Coeffs, []build.Var{varOf(sum.Args[0]), varOf(sum.Args[1]), varOf(sum.Args[2])}, t.Set.Min())
}

// Addition returns the form of a weighted sum of three variables that equals k, or nil if it is no Addition.
func (c *Chooser) Addition(coeffs []int64, vars []build.Var, k int64) Form {
	if slices.ContainsFunc(coeffs, func(coeff int64) bool { return coeff != 1 && coeff != -1 }) || !shiftable(c, vars[0], vars[1], vars[2]) {
		return nil
	}
	// Two of the three signs agree.
	x, y, z := 0, 1, 2
	switch coeffs[0] {
	case coeffs[1]:
	case coeffs[2]:
		y, z = 2, 1
	default:
		x, z = 2, 0
	}
	return Addition{vars[x], vars[y], build.ViewOf(vars[z]).Times(-coeffs[z]).Plus(k).Times(coeffs[x])}
}

// Distance is |X - Y| = Z, for views of scale 1.
type Distance struct {
	X build.View
	Y build.Var
	Z build.View
}

func distance(c *Chooser, t *term.Term) Form {
	if !TestsSum(t) || !IsEquality(t) || !isDifference(t.Args[0]) {
		return nil
	}
	switch a, b, k := t.Args[0].Args[0], t.Args[0].Args[1], t.Set.Min(); {
	case isLeaf(b):
		return distanceEqualTo(c, a, build.ViewOf(varOf(b)).Plus(k))
	case isLeaf(a):
		return distanceEqualTo(c, b, build.ViewOf(varOf(a)).Plus(-k))
	}
	return nil
}

func distanceFunction(c *Chooser, t *term.Term, result build.Var) Form {
	return distanceEqualTo(c, t, build.ViewOf(result))
}

func distanceEqualTo(c *Chooser, t *term.Term, z build.View) Form {
	if t.Kind != term.Abs || !isDifference(t.Args[0]) || !allOf(t.Args[0].Args, isLeaf) {
		return nil
	}
	difference := t.Args[0]
	x, y := varOf(difference.Args[0]), varOf(difference.Args[1])
	if !shiftable(c, x, y, z.Var) {
		return nil
	}
	return Distance{build.ViewOf(x).Plus(difference.Value), y, z}
}

func shiftable(c *Chooser, x, y, z build.Var) bool {
	widest := widestShifted
	if c.opts.Fast {
		widest = widestFastShifted
	}
	return x != y && y != z && x != z && !slices.ContainsFunc([]build.Var{x, y, z}, func(v build.Var) bool {
		return c.net.Wide(v) || !c.net.Layout(v).Dense() || c.net.Layout(v).Width() > widest
	})
}
