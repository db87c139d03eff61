package relaxation

import (
	"math"

	"github.com/gosac/gosac/internal/core"
)

// The rows are so multiplied that the magnitudes of all their coefficients add up to at most this, and twice it
// after rounding. Then no coefficient overflows 64 bits, and no sum of them times values 128.
const mostWeight = 1 << 60

// group is the Variable column of x, or -1, and its Value columns, from first on.
type group struct {
	x             core.Var
	column, first int32
	values        []value
}

// combiner adds up rows in exact integers, whatever multipliers it is given.
type combiner struct {
	columns   []Column
	groups    []group
	auxiliary []int32 // the columns that are in no group
	coeffs    []int64 // by column; all 0 between two certificates
	constant  int128
}

func newCombiner(s *core.Store, columns []Column) *combiner {
	c := &combiner{columns: columns, coeffs: make([]int64, len(columns))}
	groupOf := map[core.Var]int{}
	for j, column := range columns {
		if column.Kind == Auxiliary {
			c.auxiliary = append(c.auxiliary, int32(j))
			continue
		}
		if _, known := groupOf[column.X]; !known {
			groupOf[column.X], c.groups = len(c.groups), append(c.groups, group{x: column.X, column: -1})
		}
		g := &c.groups[groupOf[column.X]]
		if column.Kind == Variable {
			g.column = int32(j)
			continue
		}
		g.first = int32(j - len(g.values))
		g.values = append(g.values, value{column.Value, s.Layout(column.X).IndexOf(column.Value)})
	}
	return c
}

// addRounded adds the rows times their multipliers, and goal times 1 unless it is nil, all scaled to integers
// (Neumaier and Shcherbina 2004). It returns the number of terms added.
func (c *combiner) addRounded(goal *row, rows []*row, multipliers []float64) (terms int) {
	weight := 1.0
	if goal != nil {
		weight += goal.weight
	}
	for i, m := range multipliers {
		weight += math.Abs(m) * rows[i].weight
	}
	if math.IsNaN(weight) || math.IsInf(weight, 0) {
		return 0
	}
	scale := math.Ldexp(1, math.Ilogb(mostWeight/weight))
	if goal != nil {
		terms += c.add(&goal.Row, int64(scale))
	}
	for i, m := range multipliers {
		if m != 0 {
			terms += c.add(&rows[i].Row, int64(math.Round(m*scale)))
		}
	}
	return terms
}

// add adds a multiple of the upper side of a row or, for a negative one, of its lower side, if it has that side.
func (c *combiner) add(r *Row, multiple int64) (terms int) {
	bound := r.Max
	if multiple < 0 {
		bound = r.Min
	}
	if multiple == 0 || bound == NoMin || bound == NoMax {
		return 0
	}
	for _, t := range r.Terms {
		c.coeffs[t.Column] += multiple * t.Coeff
	}
	c.constant = c.constant.minus(product(multiple, bound))
	return len(r.Terms)
}

// take moves the sum so far into a certificate.
func (c *combiner) take(into *certificate) {
	into.parts, into.tables = into.parts[:0], into.tables[:0]
	for i := range c.groups {
		g := &c.groups[i]
		p := part{x: g.x}
		if g.column >= 0 {
			p.slope = c.coeffs[g.column]
		}
		if table := c.coeffs[g.first:][:len(g.values)]; !allZero(table) {
			into.tables = append(into.tables, table...)
			p.values, p.table = g.values, into.tables[len(into.tables)-len(table):]
		}
		if p.slope != 0 || p.table != nil {
			into.parts = append(into.parts, p)
		}
	}
	for _, j := range c.auxiliary {
		coeff, column := c.coeffs[j], &c.columns[j]
		if coeff > 0 {
			c.constant = c.constant.plus(product(coeff, column.Min))
		} else {
			c.constant = c.constant.plus(product(coeff, column.Max))
		}
	}
	into.constant, c.constant = c.constant, int128{}
	clear(c.coeffs)
}

func allZero(numbers []int64) bool {
	for _, n := range numbers {
		if n != 0 {
			return false
		}
	}
	return true
}
