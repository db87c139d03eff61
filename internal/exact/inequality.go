package exact

import (
	"math/big"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// premises is a set of what a conclusion rests on: bit 2d is the branch at depth d, and bit 2i + 1 is fact i.
// Like every number and vector of this package, it never changes once it is shared.
type premises = *big.Int

func union(a, b premises) premises { return new(big.Int).Or(a, b) }

func premise(bit int) premises { return new(big.Int).SetBit(new(big.Int), bit, 1) }

// fact is that a variable of the store has no value from lo to hi.
type fact struct {
	x      core.Var
	lo, hi int64
}

type entry struct {
	column int
	coeff  *big.Int
}

// inequality states that a weighted sum of distinct columns is at least a number.
type inequality struct {
	entries []entry
	least   *big.Int
	width   uint64 // how far above that the sum can be, as far as its row tells
	because premises
}

const unlimited = ^uint64(0)

// column is a variable of the tableau: sign × x, which is negative only for a maximum that is sought.
type column struct {
	x      core.Var
	sign   int64
	bounds [2]*inequality // from below, and from above
}

// columns gives the variables their columns, and the facts their bits, as they come up.
type columns struct {
	store       *core.Store
	list        []column
	numbers     map[core.Var]int
	auxiliaries map[any]core.Var
	ranges      [][2]int64 // of the auxiliary variables, which are numbered after those of the store
	facts       []fact
	bits        map[fact]premises
}

func newColumns(store *core.Store) *columns {
	return &columns{store: store, numbers: map[core.Var]int{}, auxiliaries: map[any]core.Var{}, bits: map[fact]premises{}}
}

func (c *columns) auxiliary(key any, lo, hi int64) core.Var {
	x, known := c.auxiliaries[key]
	if !known {
		x = core.Var(c.store.NumVars() + len(c.ranges))
		c.auxiliaries[key], c.ranges = x, append(c.ranges, [2]int64{lo, hi})
	}
	return x
}

func (c *columns) inStore(x core.Var) bool { return int(x) < c.store.NumVars() }

func (c *columns) boundsOf(x core.Var) (lo, hi int64) {
	if c.inStore(x) {
		return c.store.Bounds(x)
	}
	r := c.ranges[int(x)-c.store.NumVars()]
	return r[0], r[1]
}

// lacks returns the premise that x has no value from lo to hi.
func (c *columns) lacks(x core.Var, lo, hi int64) premises {
	if !c.inStore(x) {
		return new(big.Int)
	}
	f := fact{x, max(lo, -core.MaxMagnitude), min(hi, core.MaxMagnitude)}
	if c.bits[f] == nil {
		c.bits[f], c.facts = premise(2*len(c.facts)+1), append(c.facts, f)
	}
	return c.bits[f]
}

// capped returns the premise that coeff × x is at most what the bounds of x allow, and the bound of x that says so.
func (c *columns) capped(x core.Var, coeff int64) (premises, int64) {
	lo, hi := c.boundsOf(x)
	if coeff > 0 {
		return c.lacks(x, hi+1, NoMax), hi
	}
	return c.lacks(x, NoMin, lo-1), lo
}

func (c *columns) add(x core.Var, sign int64) int {
	number, col := len(c.list), column{x: x, sign: sign}
	lo, hi := c.boundsOf(x)
	for side, coeff := range [...]int64{1, -1} {
		because, bound := c.capped(x, -coeff*sign)
		col.bounds[side] = &inequality{[]entry{{number, big.NewInt(coeff)}}, big.NewInt(coeff * sign * bound), uint64(hi - lo), because}
	}
	c.numbers[x], c.list = number, append(c.list, col)
	return number
}

// newcomers returns the number of columns that some rows would add.
func (c *columns) newcomers(rows []Row) int {
	var vars []core.Var
	for _, r := range rows {
		for _, t := range r.Terms {
			lo, hi := c.boundsOf(t.X)
			if _, known := c.numbers[t.X]; !known && lo < hi && c.fit(len(vars)) && !slices.Contains(vars, t.X) {
				vars = append(vars, t.X)
			}
		}
	}
	return len(vars)
}

// fit reports whether there is room for so many more columns. A pivot takes time in the square of their number.
func (c *columns) fit(newcomers int) bool {
	const mostColumns = 256
	return len(c.list)+newcomers <= mostColumns
}

// inequalities returns one for each bound of a row.
func (c *columns) inequalities(r Row, because premises) (all []*inequality) {
	width := unlimited
	if r.Min != NoMin && r.Max != NoMax {
		width = uint64(r.Max - r.Min)
	}
	if r.Min != NoMin {
		all = append(all, c.inequality(r.Terms, 1, r.Min, width, because))
	}
	if r.Max != NoMax {
		all = append(all, c.inequality(r.Terms, -1, r.Max, width, because))
	}
	return all
}

// inequality returns sign × terms ≥ sign × bound, without its fixed variables and divided by its gcd.
func (c *columns) inequality(terms []Term, sign, bound int64, width uint64, because premises) *inequality {
	in := &inequality{least: big.NewInt(sign * bound), width: width, because: because}
	for _, t := range terms {
		coeff := big.NewInt(sign * t.Coeff)
		if lo, hi := c.boundsOf(t.X); lo == hi {
			capped, _ := c.capped(t.X, sign*t.Coeff)
			in.least.Sub(in.least, coeff.Mul(coeff, big.NewInt(lo)))
			in.because = union(in.because, capped)
			continue
		}
		number, known := c.numbers[t.X]
		if !known {
			number = c.add(t.X, 1)
		}
		if c.list[number].sign < 0 {
			coeff.Neg(coeff)
		}
		if at := slices.IndexFunc(in.entries, func(e entry) bool { return e.column == number }); at >= 0 {
			coeff.Add(coeff, in.entries[at].coeff)
			in.entries = slices.Delete(in.entries, at, at+1)
		}
		if coeff.Sign() != 0 {
			in.entries = append(in.entries, entry{number, coeff})
		}
	}
	divisor := new(big.Int)
	for _, e := range in.entries {
		divisor.GCD(nil, nil, divisor, e.coeff)
	}
	if divisor.BitLen() > 1 {
		for _, e := range in.entries {
			e.coeff.Quo(e.coeff, divisor)
		}
		in.least = ceiling(in.least, divisor)
	}
	c.store.AddWork(16 * (1 + len(terms)))
	return in
}

// ceiling divides by a positive number.
func ceiling(a, b *big.Int) *big.Int {
	q := new(big.Int).Neg(a)
	return q.Neg(q.Div(q, b))
}

// cite cites the facts among some premises.
func (c *columns) cite(r *core.Reason, because premises) {
	for i, f := range c.facts {
		if because.Bit(2*i+1) != 0 {
			r.Excludes(f.x, f.lo, f.hi)
		}
	}
}
