package relaxation

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// certificate states that a constant and some parts add up to at most 0. It is an exact sum of rows,
// and all that the relaxation deduces follows from one.
type certificate struct {
	constant int128
	parts    []part
	tables   []int64 // what the parts point into
}

// part is a function of one variable: slope × x, plus a table over its values if it has one.
type part struct {
	x      core.Var
	slope  int64
	values []value
	table  []int64
	least  int128 // as of the last measure
}

// value is one that a variable had when the program was made.
type value struct {
	value int64
	index int
}

func (p *part) at(i int) int128 { return product(p.slope, p.values[i].value).plus(widen(p.table[i])) }

// leastWithin returns the least that a part can be, over the values from lo to hi that are in a bitset.
func (p *part) leastWithin(lo, hi int64, bits []uint64) int128 {
	if p.table != nil {
		least := int128{hi: 1 << 62}
		for i, v := range p.values {
			if bits[v.index>>6]>>uint(v.index&63)&1 != 0 && v.value >= lo && v.value <= hi && p.at(i).less(least) {
				least = p.at(i)
			}
		}
		return least
	}
	if p.slope < 0 {
		lo = hi
	}
	return product(p.slope, lo)
}

// measure returns the least that the sum can be.
func (c *certificate) measure(s *core.Store) int128 {
	total := c.constant
	for i := range c.parts {
		p := &c.parts[i]
		p.least = p.leastWithin(s.Min(p.x), s.Max(p.x), s.Bits(p.x))
		total = total.plus(p.least)
	}
	s.AddWork(c.size() / 2)
	return total
}

func (c *certificate) size() int { return len(c.parts) + len(c.tables)/2 }

// accepts reports whether the values of all the variables satisfy the certificate.
func (c *certificate) accepts(values []int64) bool {
	total := c.constant
	for i := range c.parts {
		p := &c.parts[i]
		if p.table == nil {
			total = total.plus(p.leastWithin(values[p.x], values[p.x], nil))
		} else if at := slices.IndexFunc(p.values, func(v value) bool { return v.value == values[p.x] }); at >= 0 {
			total = total.plus(p.at(at))
		} else {
			return false
		}
	}
	return !total.positive()
}

// prune comes after measure, and removes the values that would raise a part by more than the slack: reduced-cost
// fixing. It reports whether there were any. Each variable keeps its best value.
func (c *certificate) prune(s *core.Store, slack int128, spared core.Var) (pruned bool) {
	for i := range c.parts {
		p := &c.parts[i]
		lo, hi := s.Bounds(p.x)
		switch step := max(p.slope, -p.slope); {
		case lo == hi || p.x == spared:
		case p.table != nil:
			for k, v := range p.values {
				if s.HasIndex(p.x, v.index) && p.least.plus(slack).less(p.at(k)) {
					pruned = s.RemoveIndex(p.x, v.index)
				}
			}
		case !slack.less(product(step, hi-lo)):
		case p.slope > 0:
			pruned = s.SetMax(p.x, lo+slack.over(step))
		default:
			pruned = s.SetMin(p.x, hi-slack.over(step))
		}
	}
	s.AddWork(c.size() / 3)
	return pruned
}
