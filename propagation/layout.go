package propagation

import "github.com/gosac/gosac/internal/core"

// Layout gives each value of an initial domain its index in a bitset; values increase with their index.
// Variables made from one Layout can share matrices and tables. Layouts compare with ==.
type Layout struct {
	layout *core.Layout
}

// RangeLayout lays out the integers from lo to hi.
func RangeLayout(lo, hi int64) Layout { return Layout{core.RangeLayout(lo, hi)} }

// ValuesLayout lays out increasing values, at least one, and keeps the slice.
func ValuesLayout(values []int64) Layout { return Layout{core.ValuesLayout(values)} }

// Width returns the number of indices. A dense layout may have indices for values outside its domain.
func (l Layout) Width() int { return l.layout.Width() }

// Dense reports whether index a stands for the value ValueAt(0) + a.
func (l Layout) Dense() bool { return l.layout.Dense() }

// ValueAt returns the value of index a.
func (l Layout) ValueAt(a int) int64 { return l.layout.ValueAt(a) }

// IndexOf returns the index of a value, or -1 if it has none.
func (l Layout) IndexOf(value int64) int { return l.layout.IndexOf(value) }
