package arith

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
)

func (c *product) Split(_ *core.Store, p *exact.Point) { splitProduct(p, c.x, c.y, c.z) }

// splitProduct requires the envelopes of McCormick (1976) over the bounds, and has the factors halved
// until they are exact.
func splitProduct(p *exact.Point, x, y, z core.Var) {
	xLo, xHi := p.Bounds(x)
	yLo, yHi := p.Bounds(y)
	for i, a := range [...]int64{xLo, xHi} {
		for j, b := range [...]int64{yLo, yHi} {
			if overflows(a, b) {
				continue
			}
			// (x - a)(y - b) has a known sign.
			row := exact.Row{Terms: []exact.Term{{Coeff: 1, X: z}, {Coeff: -b, X: x}, {Coeff: -a, X: y}}, Min: -a * b, Max: exact.NoMax}
			if i != j {
				row.Min, row.Max = exact.NoMin, -a*b
			}
			p.Require(row, exact.Within(x, xLo, xHi).Outside()[i], exact.Within(y, yLo, yHi).Outside()[j])
		}
	}
	if a, b := p.Value(x), p.Value(y); overflows(a, b) || a*b != p.Value(z) {
		p.Halve(x, y)
	}
}

func overflows(a, b int64) bool {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return high > 0 || low > core.MaxMagnitude
}

// Split is exact for the operators that are linear piece by piece. The others get their hull, over a box that is halved.
func (c *function) Split(_ *core.Store, p *exact.Point) {
	x, y, z := c.args[0], c.args[1], c.z
	xLo, xHi := p.Bounds(x)
	yLo, yHi := p.Bounds(y)
	otherY := exact.Within(y, yLo, yHi).Outside()
	switch constant := yLo == yHi; {
	case c.kind == "mul":
		splitProduct(p, x, y, z)
	case c.kind == "abs":
		sum := exact.AtLeast(z, 0).Plus(1, x)
		p.Require(exact.Before(x, z, 0))
		p.Require(sum)
		p.Require(exact.Before(z, x, 0), exact.AtMost(z, 0).Plus(1, x))
	case (c.kind == "div" || c.kind == "mod") && constant && yLo != 0:
		c.splitDivision(p, yLo, otherY)
	default:
		if c.kind == "pow" && constant && yLo == 2 {
			c.splitSquare(p, otherY)
		} else if c.kind == "div" || c.kind == "mod" {
			c.boundDivision(p)
		}
		lo, hi := c.hull(xLo, xHi, yLo, yHi)
		p.Require(slices.Concat(otherY, exact.Within(x, xLo, xHi).Outside(), []exact.Row{exact.Within(z, lo, hi)})...)
		if lo, _ = c.hull(p.Value(x), p.Value(x), p.Value(y), p.Value(y)); lo != p.Value(z) {
			p.Halve(y, x)
		}
	}
}

// splitSquare requires the square to be above the chord of two neighbouring values, and below that of the bounds.
func (c *function) splitSquare(p *exact.Point, otherY []exact.Row) {
	x, z := c.args[0], c.z
	if a := p.Value(x); !overflows(a, a+1) {
		p.Require(append(otherY, exact.AtLeast(z, -a*(a+1)).Plus(-2*a-1, x))...)
	}
	if lo, hi := p.Bounds(x); !overflows(lo, hi) {
		p.Require(slices.Concat(otherY, exact.Within(x, lo, hi).Outside(), []exact.Row{exact.AtMost(z, -lo*hi).Plus(-lo-hi, x)})...)
	}
}

// splitDivision requires x = divisor × quotient + remainder, where the remainder has the sign of x.
func (c *function) splitDivision(p *exact.Point, divisor int64, otherY []exact.Row) {
	type division struct {
		x       core.Var
		divisor int64
	}
	x, quotient, largest := c.args[0], c.z, max(divisor, -divisor)-1
	if c.kind == "mod" {
		quotient = p.Auxiliary(division{x, divisor}, -core.MaxMagnitude, core.MaxMagnitude)
		p.Require(append(otherY, exact.Equal(c.z, x, 0).Plus(-divisor, quotient))...)
	}
	remainder := func(lo, hi int64) exact.Row {
		if c.kind == "mod" {
			return exact.Within(c.z, lo, hi)
		}
		return exact.Within(x, lo, hi).Plus(-divisor, quotient)
	}
	p.Require(append(otherY, remainder(-largest, largest))...)
	p.Require(append(otherY, remainder(0, largest), exact.AtMost(x, -1))...)
	p.Require(append(otherY, remainder(-largest, 0), exact.AtLeast(x, 0))...)
}

// boundDivision requires, unless the divisor is 0, that |z| ≤ |x|, and of a remainder that |z| < |y|.
func (c *function) boundDivision(p *exact.Point) {
	x, y, z := c.args[0], c.args[1], c.z
	for _, sign := range [...]int64{1, -1} {
		within := func(limit core.Var, gap int64) {
			above := exact.Row{Terms: []exact.Term{{Coeff: -sign, X: z}}, Min: gap, Max: exact.NoMax}
			p.Require(exact.Is(y, 0), above.Plus(1, limit), above.Plus(-1, limit))
		}
		if within(x, 0); c.kind == "mod" {
			within(y, 1)
		}
	}
}
