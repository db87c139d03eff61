package compile

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

const (
	// A domain with more values keeps only its bounds, unless it is listed about value by value.
	maxBitsetValues = 1 << 14
	// A computed value is seldom worth a bitset larger than this.
	maxAuxiliaryValues = 1 << 10
	// A domain counts as listed when its intervals hold at most this many values on average.
	listedIntervalValues = 4

	// The bitsets of a model's ranges may hold this many values in all, which is 64 MiB.
	bitsetBudget = 1 << 29

	maxMagnitude = propagation.MaxMagnitude
)

type domainState struct {
	rangeLayouts  map[model.Interval]propagation.Layout
	valueLayouts  map[string]propagation.Layout
	domainLayouts map[*model.Domain]propagation.Layout
	constants     map[int64]Var
	gaps          map[Var][]model.Interval // what wide variables lack
}

// declare adds the variables of the model.
func (c *compiler) declare() {
	c.domainState = domainState{
		map[model.Interval]propagation.Layout{}, map[string]propagation.Layout{},
		map[*model.Domain]propagation.Layout{}, map[int64]Var{}, map[Var][]model.Interval{},
	}
	domains := c.narrowedDomains()
	boundsOnly := c.boundsOnly(domains)
	widenPastBudget(domains, boundsOnly)
	supersets := c.usefulSupersets(domains)
	for x, boundsOnly := range boundsOnly {
		switch d := domains[x]; {
		case c.stopped():
			return
		case x < len(supersets) && supersets[x] != nil:
			c.restrict(c.newVarOf(supersets[x]), d)
		case boundsOnly && c.usable(d.Min(), d.Max()):
			c.b.NewWideVar(d.Min(), d.Max())
		default:
			c.newVarOf(d)
		}
	}
}

// usefulSupersets returns the supersets that would be bitsets, of less than four times the words of the domain.
func (c *compiler) usefulSupersets(domains []*model.Domain) []*model.Domain {
	if len(c.opts.Supersets) == 0 {
		return nil
	}
	words := func(d *model.Domain) int64 { return (d.Size() + 63) >> 6 }
	supersets := slices.Clone(domains)
	for x, s := range c.opts.Supersets[:min(len(domains), len(c.opts.Supersets))] {
		if s != nil && !needsWide(s) && !needsWide(domains[x]) && 4*words(domains[x]) > words(s) &&
			s.Min() >= -maxMagnitude && s.Max() <= maxMagnitude {
			supersets[x] = s
		}
	}
	wide := c.boundsOnly(supersets)
	widenPastBudget(supersets, wide)
	for x := range supersets {
		if wide[x] || supersets[x] == domains[x] {
			supersets[x] = nil
		}
	}
	return supersets
}

// widenPastBudget marks the largest ranges, by powers of two, until the bitsets of the others fit.
func widenPastBudget(domains []*model.Domain, boundsOnly []bool) {
	class := func(x int) int {
		if d := domains[x]; !boundsOnly[x] && len(d.Intervals()) == 1 && d.Size() > widestCheapBitset && !needsWide(d) {
			return bits.Len64(uint64(d.Size() - 1))
		}
		return 0
	}
	var values [64]int64 // by class
	for x, d := range domains {
		if k := class(x); k > 0 {
			values[k] += d.Size()
		}
	}
	kept := 0
	for total := int64(0); kept+1 < len(values) && total+values[kept+1] <= bitsetBudget; total += values[kept] {
		kept++
	}
	for x := range domains {
		boundsOnly[x] = boundsOnly[x] || class(x) > kept
	}
}

// newVar adds a variable over lo..hi, with a bitset if that is small.
func (c *compiler) newVar(lo, hi int64) Var {
	switch {
	case !c.usable(lo, hi):
		return c.b.NewVar(c.rangeLayout(0, 0))
	case hi-lo < maxAuxiliaryValues:
		return c.b.NewVar(c.rangeLayout(lo, hi))
	default:
		return c.b.NewWideVar(lo, hi)
	}
}

// usable fails on an empty range, and refuses one that is too large.
func (c *compiler) usable(lo, hi int64) bool {
	c.check(lo <= hi)
	if lo <= hi && (lo < -maxMagnitude || hi > maxMagnitude) {
		c.refuse("a value of 2^62 or more in magnitude (possible overflow)")
		return false
	}
	return lo <= hi
}

// newVarOf adds a variable over a set of values, with a bitset if a declared variable would have one.
func (c *compiler) newVarOf(d *model.Domain) Var {
	if layout, known := c.domainLayouts[d]; known {
		return c.b.NewVar(layout)
	}
	switch {
	case d.Empty():
		return c.newVar(1, 0)
	case !c.usable(d.Min(), d.Max()):
		return c.newVar(0, 0)
	case needsWide(d):
		x := c.b.NewWideVar(d.Min(), d.Max())
		c.restrict(x, d)
		return x
	}
	c.domainLayouts[d] = c.layoutOf(d)
	return c.b.NewVar(c.domainLayouts[d])
}

func needsWide(d *model.Domain) bool {
	return d.Size() > max(maxBitsetValues, listedIntervalValues*int64(len(d.Intervals())))
}

func (c *compiler) rangeLayout(lo, hi int64) propagation.Layout {
	layout, known := c.rangeLayouts[model.Interval{Min: lo, Max: hi}]
	if !known {
		layout = propagation.RangeLayout(lo, hi)
		c.rangeLayouts[model.Interval{Min: lo, Max: hi}] = layout
	}
	return layout
}

// layoutOf gives equal domains one layout, so that their variables can share matrices and tables.
func (c *compiler) layoutOf(d *model.Domain) propagation.Layout {
	if len(d.Intervals()) == 1 {
		return c.rangeLayout(d.Min(), d.Max())
	}
	var key []byte
	for _, in := range d.Intervals() {
		key = binary.AppendVarint(binary.AppendVarint(key, in.Min), in.Max-in.Min)
	}
	layout, known := c.valueLayouts[string(key)]
	if !known {
		layout = propagation.ValuesLayout(slices.AppendSeq(make([]int64, 0, d.Size()), d.All()))
		c.valueLayouts[string(key)] = layout
	}
	return layout
}

// constant returns a variable that is fixed to a value.
func (c *compiler) constant(value int64) Var {
	x, known := c.constants[value]
	if !known {
		x = c.newVar(value, value)
		c.constants[value] = x
	}
	return x
}

// expr returns the expression of a variable.
func (c *compiler) expr(x Var) model.Expr { return model.Var(x).Expr() }

// domain returns the values that x has now.
func (c *compiler) domain(x Var) *model.Domain {
	lo, hi := c.net.Min(x), c.net.Max(x)
	if gaps := c.gaps[x]; gaps != nil {
		return model.Union(gaps...).Complement().Intersect(model.Range(lo, hi))
	}
	if c.net.Wide(x) || int64(c.net.Size(x)) == hi-lo+1 {
		return model.Range(lo, hi)
	}
	return model.Values(c.appendValues(nil, x)...)
}

// appendValues appends the values of a variable that is not wide.
func (c *compiler) appendValues(values []int64, x Var) []int64 {
	layout := c.net.Layout(x)
	for i, w := range c.net.Bits(x) {
		for ; w != 0; w &= w - 1 {
			values = append(values, layout.ValueAt(i<<6+bits.TrailingZeros64(w)))
		}
	}
	return values
}

// restrict takes out of x the values that are not in d.
func (c *compiler) restrict(x Var, d *model.Domain) {
	d = d.Intersect(model.Range(c.net.Min(x), c.net.Max(x)))
	if d.Empty() || !c.net.SetBounds(x, d.Min(), d.Max()) {
		c.check(false)
		return
	}
	intervals := d.Intervals()
	if c.net.Wide(x) && len(intervals) > 1 {
		c.imposeAtom(c.newAtom(x, d), guard{})
		c.gaps[x] = append(c.gaps[x], d.Complement().Intervals()...)
		return
	}
	for i := 1; i < len(intervals); i++ {
		c.check(c.net.RemoveRange(x, intervals[i-1].Max+1, intervals[i].Min-1))
	}
}
