package counting

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
)

// census is the counts of a cardinality in the domains that an explainer sees.
type census struct {
	*cardinality
	asked     []Amount // the amounts, of which one may be narrowed to a side of a gap
	rows      []uint64 // by variable: its counted values
	fixed     []int64  // by index: how many variables have taken it
	having    []int64  // and how many have it
	set       []uint64
	witnesses []witness
}

// takeCensus reads all the variables.
func (p *cardinality) takeCensus(s *core.Store) *census {
	u := &p.universe
	if p.past == nil {
		p.past = &census{
			p, slices.Clone(p.amounts), make([]uint64, len(p.vars)*u.Words), make([]int64, u.Layout.Width()),
			make([]int64, u.Layout.Width()), make([]uint64, u.Words), make([]witness, 0, len(p.vars)),
		}
	}
	c := p.past
	clear(c.fixed)
	for i, x := range p.vars {
		row := c.row(i)
		u.Read(s, int32(i), row)
		for k := range row {
			row[k] &= p.counted[k]
		}
		if s.Fixed(x) {
			tally(c.fixed, row)
		}
	}
	return c
}

func tally(counts []int64, set []uint64) {
	for k, w := range set {
		for ; w != 0; w &= w - 1 {
			counts[k<<6+bits.TrailingZeros64(w)]++
		}
	}
}

func (c *census) row(i int) []uint64 { return c.rows[i*len(c.set):][:len(c.set)] }

// Explain cites the count of one value, or else the counts of all against the number of variables.
func (p *cardinality) Explain(s *core.Store, r *core.Reason) bool {
	c := p.takeCensus(s)
	if c.explainCount(s, r) || c.explainTotal(s, r) {
		return true
	}
	for k := range p.amounts {
		if a := &p.amounts[k]; a.Var == r.Target() {
			return a.explainGap(s, r, int64(len(p.vars)), func(side Amount) bool {
				c.asked[k] = side
				explained := c.explainCount(s, r) || c.explainTotal(s, r)
				c.asked[k] = *a
				return explained
			})
		}
	}
	return false
}

// explainCount looks for one value that too many variables have taken, or that too few have.
// It counts the latter, which costs more, only if it finds none of the former.
func (c *census) explainCount(s *core.Store, r *core.Reason) bool {
	for k, a := range c.indices {
		if _, hi := c.asked[k].bounds(s); c.fixed[a] > hi {
			return c.explainExcess(s, r, c.only(a))
		}
	}
	clear(c.having)
	for i := range c.vars {
		tally(c.having, c.row(i))
	}
	s.AddWork(len(c.rows))
	for k, a := range c.indices {
		if lo, _ := c.asked[k].bounds(s); c.having[a] < lo {
			return c.explainShortage(s, r, c.only(a))
		}
	}
	return false
}

func (c *census) only(a int) []uint64 {
	clear(c.set)
	bitset.Add(c.set, a)
	return c.set
}

// explainExcess cites that more variables are confined to a set of values than its amounts allow.
func (c *census) explainExcess(s *core.Store, r *core.Reason, set []uint64) bool {
	inside := c.within(s, set)
	slack := int64(len(inside)) - 1
	for k, a := range c.indices {
		if _, hi := c.asked[k].bounds(s); bitset.Has(set, a) {
			slack -= hi
		}
	}
	if slack < 0 {
		return false
	}
	for k, a := range c.indices {
		if bitset.Has(set, a) {
			slack = c.asked[k].relaxMax(s, r, slack)
		}
	}
	c.cite(s, r, inside, int64(len(inside))-slack, set, ^uint64(0))
	return true
}

// explainShortage cites that so many variables lack a set of values that the others cannot fill its amounts.
func (c *census) explainShortage(s *core.Store, r *core.Reason, set []uint64) bool {
	outside := c.lacking(set)
	slack := int64(len(outside)-len(c.vars)) - 1
	for k, a := range c.indices {
		if lo, _ := c.asked[k].bounds(s); bitset.Has(set, a) {
			slack += lo
		}
	}
	if slack < 0 {
		return false
	}
	for k, a := range c.indices {
		if bitset.Has(set, a) {
			slack = c.asked[k].relaxMin(s, r, slack)
		}
	}
	c.cite(s, r, outside, int64(len(outside))-slack, set, 0)
	return true
}

// explainTotal serves amounts that add up to too much or too little. A value whose count says more than
// its amount is left out of the set, so that its variables are cited instead. It follows explainCount.
func (c *census) explainTotal(s *core.Store, r *core.Reason) bool {
	clear(c.set)
	for k, a := range c.indices {
		if lo, _ := c.asked[k].bounds(s); lo >= c.fixed[a] {
			bitset.Add(c.set, a)
		}
	}
	if c.explainShortage(s, r, c.set) {
		return true
	}
	clear(c.set)
	for k, a := range c.indices {
		if _, hi := c.asked[k].bounds(s); hi <= c.having[a] {
			bitset.Add(c.set, a)
		}
	}
	return c.explainExcess(s, r, c.set)
}

// within returns the variables that have no value outside a set.
func (c *census) within(s *core.Store, set []uint64) []witness {
	found := c.witnesses
	for i, x := range c.vars {
		if row := c.row(i); bitset.FirstOutside(row, set) < 0 && bitset.Count(row) == s.Size(x) {
			found = append(found, witness{i: int32(i)})
		}
	}
	return found
}

// lacking returns the variables that have no value of a set.
func (c *census) lacking(set []uint64) []witness {
	found := c.witnesses
	for i := range c.vars {
		if bitset.FirstCommon(c.row(i), set) < 0 {
			found = append(found, witness{i: int32(i)})
		}
	}
	return found
}

// cite cites that a number of the witnesses lack the values of a set, or with flip all others.
func (c *census) cite(s *core.Store, r *core.Reason, witnesses []witness, number int64, set []uint64, flip uint64) {
	citeEarliest(s, r, witnesses, number, func(i int32) (core.Var, []uint64) {
		return c.vars[i], c.universe.Indices(s, i, set, flip)
	})
}
