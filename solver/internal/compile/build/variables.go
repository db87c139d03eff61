package build

import (
	"math/bits"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

// MaxAuxiliaryValues is the size past which a computed value is seldom worth a bitset.
const MaxAuxiliaryValues = 1 << 10

// Variables adds variables to a network, and reads and reduces their domains.
type Variables struct {
	b         *Builder
	layouts   layouts
	byDomain  map[*model.Domain]propagation.Layout
	constants map[int64]Var
	gaps      map[Var][]model.Interval // what wide variables lack
}

// NewVariables serves a builder that has no variable yet.
func NewVariables(b *Builder) *Variables {
	return &Variables{
		b: b, layouts: newLayouts(), byDomain: map[*model.Domain]propagation.Layout{},
		constants: map[int64]Var{}, gaps: map[Var][]model.Interval{},
	}
}

// Usable fails on an empty range, and refuses one that is too large.
func (v *Variables) Usable(lo, hi int64) bool {
	v.b.Check(lo <= hi)
	if lo <= hi && (!Possible(lo) || !Possible(hi)) {
		v.b.Refuse("a value of 2^62 or more in magnitude (possible overflow)")
		return false
	}
	return lo <= hi
}

// New adds a variable over lo..hi, with a bitset if that is small.
func (v *Variables) New(lo, hi int64) Var {
	switch {
	case !v.Usable(lo, hi):
		return v.b.Post.NewVar(v.layouts.ofRange(0, 0))
	case hi-lo < MaxAuxiliaryValues:
		return v.b.Post.NewVar(v.layouts.ofRange(lo, hi))
	default:
		return v.b.Post.NewWideVar(lo, hi)
	}
}

// NewOver adds a variable over a set of values, with a bitset unless the set NeedsWide.
func (v *Variables) NewOver(d *model.Domain) Var {
	if layout, known := v.byDomain[d]; known {
		return v.b.Post.NewVar(layout)
	}
	switch {
	case d.Empty():
		return v.New(1, 0)
	case !v.Usable(d.Min(), d.Max()):
		return v.New(0, 0)
	case NeedsWide(d):
		x := v.b.Post.NewWideVar(d.Min(), d.Max())
		v.Restrict(x, d)
		return x
	}
	v.byDomain[d] = v.layouts.of(d)
	return v.b.Post.NewVar(v.byDomain[d])
}

// NewBitset adds a variable with a bitset, whatever its size, over possible values, at least one.
func (v *Variables) NewBitset(d *model.Domain) Var { return v.b.Post.NewVar(v.layouts.of(d)) }

// Constant returns a variable that is fixed to a value.
func (v *Variables) Constant(value int64) Var {
	x, known := v.constants[value]
	if !known {
		x = v.New(value, value)
		v.constants[value] = x
	}
	return x
}

// Domain returns the values that x has now.
func (v *Variables) Domain(x Var) *model.Domain {
	net := v.b.Net
	lo, hi := net.Min(x), net.Max(x)
	if gaps := v.gaps[x]; gaps != nil {
		return model.Union(gaps...).Complement().Intersect(model.Range(lo, hi))
	}
	if net.Wide(x) || int64(net.Size(x)) == hi-lo+1 {
		return model.Range(lo, hi)
	}
	return model.Values(v.AppendValues(nil, x)...)
}

// Union returns the values that some of the variables has now.
func (v *Variables) Union(vars []Var) *model.Domain {
	var intervals []model.Interval
	for _, x := range vars {
		intervals = append(intervals, v.Domain(x).Intervals()...)
	}
	return model.Union(intervals...)
}

// AppendValues appends the values of a variable that is not wide.
func (v *Variables) AppendValues(values []int64, x Var) []int64 {
	layout := v.b.Net.Layout(x)
	for i, w := range v.b.Net.Bits(x) {
		for ; w != 0; w &= w - 1 {
			values = append(values, layout.ValueAt(i<<6+bits.TrailingZeros64(w)))
		}
	}
	return values
}

// Magnitude returns the largest absolute value of x.
func (v *Variables) Magnitude(x Var) int64 { return max(v.b.Net.Max(x), -v.b.Net.Min(x)) }

// SetBounds takes out of x the values that are not within lo..hi.
func (v *Variables) SetBounds(x Var, lo, hi int64) { v.b.Check(v.b.Net.SetBounds(x, lo, hi)) }

// Restrict takes out of x the values that are not in d.
func (v *Variables) Restrict(x Var, d *model.Domain) {
	net := v.b.Net
	d = d.Intersect(model.Range(net.Min(x), net.Max(x)))
	if d.Empty() || !net.SetBounds(x, d.Min(), d.Max()) {
		v.b.Check(false)
		return
	}
	intervals := d.Intervals()
	if net.Wide(x) && len(intervals) > 1 {
		v.b.Post.Clause([]propagation.Atom{v.In(x, d)}, propagation.Guard{})
		v.gaps[x] = append(v.gaps[x], d.Complement().Intervals()...)
		return
	}
	for i := 1; i < len(intervals); i++ {
		v.b.Check(net.RemoveRange(x, intervals[i-1].Max+1, intervals[i].Min-1))
	}
}

// In returns the atom x ∈ set.
func (v *Variables) In(x Var, set *model.Domain) propagation.Atom {
	intervals := make([]propagation.Interval, len(set.Intervals()))
	for i, in := range set.Intervals() {
		intervals[i] = propagation.Interval(in)
	}
	return v.b.Post.NewAtom(x, intervals)
}

// IsOne returns the atom x = 1.
func (v *Variables) IsOne(x Var) propagation.Atom {
	return v.b.Post.NewAtom(x, []propagation.Interval{{Min: 1, Max: 1}})
}
