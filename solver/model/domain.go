package model

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sort"
)

// Interval is the integers from Min to Max, both included.
type Interval struct{ Min, Max int64 }

// Domain is an immutable set of integers. Its size in memory follows its number of intervals.
type Domain struct {
	intervals []Interval
}

// Range returns the integers from lo to hi, and no value when lo > hi.
func Range(lo, hi int64) *Domain {
	if lo > hi {
		return &Domain{}
	}
	return &Domain{[]Interval{{lo, hi}}}
}

// Integers returns the domain of a variable without bounds. The solver works out what bounds it can.
func Integers() *Domain { return Range(math.MinInt64, math.MaxInt64) }

// Values returns the domain of the given values, in any order.
func Values(values ...int64) *Domain {
	intervals := make([]Interval, len(values))
	for i, v := range values {
		intervals[i] = Interval{v, v}
	}
	return Union(intervals...)
}

// Union returns the domain that covers the given intervals, which may overlap.
func Union(intervals ...Interval) *Domain {
	sorted := slices.Clone(intervals)
	slices.SortFunc(sorted, func(a, b Interval) int { return cmp.Compare(a.Min, b.Min) })
	merged := sorted[:0]
	for _, next := range sorted {
		last := len(merged) - 1
		switch {
		case next.Min > next.Max:
		case last >= 0 && (next.Min <= merged[last].Max || next.Min-1 == merged[last].Max):
			merged[last].Max = max(merged[last].Max, next.Max)
		default:
			merged = append(merged, next)
		}
	}
	return &Domain{slices.Clip(merged)}
}

// Intervals returns the maximal intervals in increasing order. The caller must not change them.
func (d *Domain) Intervals() []Interval { return d.intervals }

// Empty reports whether the domain has no value.
func (d *Domain) Empty() bool { return len(d.intervals) == 0 }

// Min returns the smallest value of a domain that is not empty.
func (d *Domain) Min() int64 { return d.intervals[0].Min }

// Max returns the largest value of a domain that is not empty.
func (d *Domain) Max() int64 { return d.intervals[len(d.intervals)-1].Max }

// Size returns the number of values, or math.MaxInt64 if there are more.
func (d *Domain) Size() int64 {
	var size int64
	for _, in := range d.intervals {
		span := uint64(in.Max - in.Min)
		if span >= uint64(math.MaxInt64-size) {
			return math.MaxInt64
		}
		size += int64(span) + 1
	}
	return size
}

// Contains reports whether v is in the domain.
func (d *Domain) Contains(v int64) bool {
	i := sort.Search(len(d.intervals), func(i int) bool { return d.intervals[i].Max >= v })
	return i < len(d.intervals) && d.intervals[i].Min <= v
}

// All yields the values in increasing order.
func (d *Domain) All() iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for _, in := range d.intervals {
			for v := in.Min; ; v++ {
				if !yield(v) {
					return
				}
				if v == in.Max {
					break
				}
			}
		}
	}
}

// Intersect returns the values that are in both domains.
func (d *Domain) Intersect(other *Domain) *Domain {
	var common []Interval
	for a, b := d.intervals, other.intervals; len(a) > 0 && len(b) > 0; {
		if lo, hi := max(a[0].Min, b[0].Min), min(a[0].Max, b[0].Max); lo <= hi {
			common = append(common, Interval{lo, hi})
		}
		if a[0].Max < b[0].Max {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return &Domain{common}
}

// Complement returns the 64-bit integers that are not in the domain.
func (d *Domain) Complement() *Domain {
	var gaps []Interval
	from := int64(math.MinInt64)
	for _, in := range d.intervals {
		if in.Min > from {
			gaps = append(gaps, Interval{from, in.Min - 1})
		}
		if in.Max == math.MaxInt64 {
			return &Domain{gaps}
		}
		from = in.Max + 1
	}
	return &Domain{append(gaps, Interval{from, math.MaxInt64})}
}
