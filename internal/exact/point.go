package exact

import (
	"math/big"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Splitter is a propagator that can state its constraint by cases, each a Row.
type Splitter interface {
	// Split calls p.Require with clauses that hold in every solution of the constraint, whatever the current
	// domains. If the values of p are no solution, they should violate one of those clauses.
	Split(s *core.Store, p *Point)
}

// Point is a candidate solution, within the bounds of the variables, and gathers the clauses that it violates.
type Point struct {
	*tableau
	values     []int64 // by column, rounded down
	fractional bool

	units        []clause
	smallest     *clause // of the others, by its rows and the columns that it would add
	smallestSize int
	halved       *clause // the last resort
	urgency      float64
}

// clause is rows of which one must hold, given some premises.
type clause struct {
	rows    []Row
	because premises
}

func newPoint(t *tableau) *Point {
	p := &Point{tableau: t, values: make([]int64, len(t.vertex))}
	var floor, rest big.Int
	for i := range t.vertex {
		floor.DivMod(&t.vertex[i], t.denominator, &rest)
		p.values[i], p.fractional = t.list[i].sign*floor.Int64(), p.fractional || rest.Sign() != 0
	}
	t.store.AddWork(productWork * len(t.vertex))
	return p
}

// Value returns that of x, rounded. It may be in a hole of the domain.
func (p *Point) Value(x core.Var) int64 {
	if p.Constrains(x) {
		return p.values[p.numbers[x]]
	}
	lo, _ := p.boundsOf(x)
	return lo
}

// Constrains reports whether x is in focus, or a row had a say in its value. Any other variable is at its lower bound.
func (p *Point) Constrains(x core.Var) bool {
	number, known := p.numbers[x]
	return known && number < len(p.values)
}

// Bounds returns those of x in the case that is being tried. A clause that relies on them must allow for the rest.
func (p *Point) Bounds(x core.Var) (lo, hi int64) {
	number, known := p.numbers[x]
	if !known {
		return p.boundsOf(x)
	}
	lo, hi = p.bounds[2*number].least.Int64(), -p.bounds[2*number+1].least.Int64()
	if p.list[number].sign < 0 {
		return -hi, -lo
	}
	return lo, hi
}

// Auxiliary returns a variable over lo..hi, the same for the same key. It must stand for a function of the others.
func (p *Point) Auxiliary(key any, lo, hi int64) core.Var { return p.auxiliary(key, lo, hi) }

// Require states that one of the rows holds. It is ignored if the tableau has no room for it.
func (p *Point) Require(rows ...Row) {
	if !slices.ContainsFunc(rows, p.meets) {
		p.violates(rows...)
	}
}

func (p *Point) violates(rows ...Row) {
	c := clause{because: &zero}
	for _, r := range rows {
		if because := p.ruledOut(r); because != nil {
			c.because = union(c.because, because)
		} else {
			c.rows = append(c.rows, r)
		}
	}
	newcomers := p.newcomers(c.rows)
	switch size := len(c.rows) + newcomers; {
	case !p.fit(newcomers):
	case len(c.rows) <= 1:
		p.units = append(p.units, c)
	case p.smallest == nil || size < p.smallestSize:
		p.smallest, p.smallestSize = &c, size
	}
}

// Halve has the range of one of the variables split, if no clause is violated. It is for a constraint whose rows tighten
// with the bounds. A few values come first, and then the range that has shrunk least, so that all the gaps close together.
func (p *Point) Halve(vars ...core.Var) {
	const fewValues = 32
	for _, x := range vars {
		lo, hi := p.Bounds(x)
		first, last := p.boundsOf(x)
		urgency := float64(hi-lo) / float64(last-first)
		if last-first < fewValues {
			urgency++
		}
		if middle := lo + (hi-lo)/2; lo < hi && urgency > p.urgency && (p.Constrains(x) || p.fit(1)) {
			p.halved, p.urgency = &clause{[]Row{AtMost(x, middle), AtLeast(x, middle+1)}, &zero}, urgency
		}
	}
}

func (p *Point) meets(r Row) bool {
	p.store.AddWork(2 * productWork * len(r.Terms))
	var sum, coeff, value, product big.Int
	for _, t := range r.Terms {
		if number, known := p.numbers[t.X]; known {
			product.Mul(&p.vertex[number], coeff.SetInt64(t.Coeff*p.list[number].sign))
		} else {
			product.Mul(value.Mul(coeff.SetInt64(p.Value(t.X)), p.denominator), coeff.SetInt64(t.Coeff))
		}
		sum.Add(&sum, &product)
	}
	return (r.Min == NoMin || sum.Cmp(product.Mul(value.SetInt64(r.Min), p.denominator)) >= 0) &&
		(r.Max == NoMax || sum.Cmp(product.Mul(value.SetInt64(r.Max), p.denominator)) <= 0)
}

// ruledOut returns the premises under which a range of one variable is out of reach, or nil.
func (p *Point) ruledOut(r Row) premises {
	if len(r.Terms) != 1 || r.Terms[0].Coeff != 1 {
		return nil
	}
	x := r.Terms[0].X
	lo, hi := p.boundsOf(x)
	if r.Min > hi || r.Max < lo || p.inStore(x) && p.store.Next(x, max(r.Min, lo)-1) > r.Max {
		return p.lacks(x, r.Min, r.Max)
	}
	if lo, hi = p.Bounds(x); r.Min <= hi && r.Max >= lo {
		return nil
	}
	number := p.numbers[x]
	if (r.Max < lo) == (p.list[number].sign > 0) {
		return p.bounds[2*number].because
	}
	return p.bounds[2*number+1].because
}

// avoidHoles requires each variable to be on either side of the hole that its value is in.
func (p *Point) avoidHoles() {
	for number, value := range p.values {
		x := p.list[number].x
		if !p.inStore(x) || p.store.Contains(x, value) {
			continue
		}
		next := p.store.Next(x, value)
		first, last := p.store.Min(x), value // the value before the hole is among these
		for first < last {
			if middle := first + (last-first)/2; p.store.Next(x, middle) == next {
				last = middle
			} else {
				first = middle + 1
			}
		}
		p.violates(AtMost(x, first), Within(x, first+1, next-1), AtLeast(x, next))
	}
}
