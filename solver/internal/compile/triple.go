package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
)

// Shifting costs a product of two widths on each call, which reformulation accepts on small domains only.
const (
	widestShifted     = 1 << 12
	widestFastShifted = 1 << 7
)

// enforceTriple posts ±x ± y ± z = k and |x - y + i| = z + j, by shifts of bitsets.
func (c *compiler) enforceTriple(t *term.Term) bool {
	if !testsSum(t) || !isEquality(t) {
		return false
	}
	sum, k := t.Args[0], t.Set.Min()
	switch {
	case len(sum.Args) == 3 && allOf(sum.Args, isLeaf):
		return c.addition(sum.Coeffs, []Var{Var(sum.Args[0].Value), Var(sum.Args[1].Value), Var(sum.Args[2].Value)}, k)
	case !isDifference(sum):
		return false
	case isLeaf(sum.Args[1]):
		return c.distance(sum.Args[0], Var(sum.Args[1].Value), k)
	default:
		return isLeaf(sum.Args[0]) && c.distance(sum.Args[1], Var(sum.Args[0].Value), -k)
	}
}

// addition posts that a weighted sum of three variables is k, if each weight is 1 or -1.
func (c *compiler) addition(coeffs []int64, vars []Var, k int64) bool {
	if slices.ContainsFunc(coeffs, func(coeff int64) bool { return coeff != 1 && coeff != -1 }) || !c.shiftable(vars[0], vars[1], vars[2]) {
		return false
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
	c.b.Addition(vars[x], vars[y], vars[z], coeffs[z] == coeffs[x], k*coeffs[x])
	return true
}

// distance posts t = z + outer, if t is the distance of two variables.
func (c *compiler) distance(t *term.Term, z Var, outer int64) bool {
	if t.Kind != term.Abs || !isDifference(t.Args[0]) || !allOf(t.Args[0].Args, isLeaf) {
		return false
	}
	x, y := Var(t.Args[0].Args[0].Value), Var(t.Args[0].Args[1].Value)
	if !c.shiftable(x, y, z) {
		return false
	}
	c.check(c.net.SetBounds(z, -outer, maxMagnitude))
	c.b.Distance(x, y, z, t.Args[0].Value, outer)
	return true
}

func (c *compiler) shiftable(x, y, z Var) bool {
	widest := widestShifted
	if c.opts.Reformulate {
		widest = widestFastShifted
	}
	return x != y && y != z && x != z && !slices.ContainsFunc([]Var{x, y, z}, func(v Var) bool {
		return c.net.Wide(v) || !c.net.Layout(v).Dense() || c.net.Layout(v).Width() > widest
	})
}
