package model

import (
	"math"
	"math/bits"
	"slices"
	"testing"
)

func TestDomainsAgreeWithBitsets(t *testing.T) {
	const width = 6
	values := func(set uint) (members []int64) {
		for ; set != 0; set &= set - 1 {
			members = append(members, int64(bits.TrailingZeros(set))-2)
		}
		return members
	}
	for a := range uint(1 << width) {
		for b := range uint(1 << width) {
			x, y := Values(values(a)...), Values(values(b)...)
			for want, got := range map[uint]*Domain{
				a & b: x.Intersect(y), a &^ b: x.Intersect(y.Complement()), a | b: Union(slices.Concat(x.Intervals(), y.Intervals())...),
			} {
				if !slices.Equal(slices.Collect(got.All()), values(want)) || got.Size() != int64(bits.OnesCount(want)) ||
					len(got.Intervals()) != bits.OnesCount(want&^(want<<1)) || got.Contains(0) != (want&4 != 0) {
					t.Fatalf("from %b and %b: got %v, want %v", a, b, got, values(want))
				}
			}
		}
	}
}

func TestDomainsAtTheEndsOfTheIntegers(t *testing.T) {
	all := Values().Complement()
	if all.Size() != math.MaxInt64 || all.Min() != math.MinInt64 || all.Max() != math.MaxInt64 || !all.Complement().Empty() {
		t.Errorf("got %v", all)
	}
	if got := slices.Collect(Range(math.MaxInt64-1, math.MaxInt64).All()); len(got) != 2 {
		t.Errorf("got %v", got)
	}
}
