// Package universe reads the domains of several variables as bitsets over one universe of values,
// so that a propagator can compare them a word at a time.
package universe

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// One bitset for each variable may take this many words in all, or a few times what the domains take.
const (
	affordableWords = 1 << 20
	affordableRatio = 8
)

type term struct {
	x      core.Var
	shift  uint8 // from its layout to an aligned universe
	offset int64
}

// Universe numbers values by a layout. Its term i is a variable that is not wide, plus an offset.
type Universe struct {
	Layout  *core.Layout
	Words   int
	terms   []term
	aligned bool     // the universe has one word, of which the layout of each term is a shift
	indices []uint64 // scratch of Indices
}

// Over returns a universe with the given layout, which may lack values of the terms. Nil offsets are all 0.
func Over(s *core.Store, l *core.Layout, vars []core.Var, offsets []int64) Universe {
	u := Universe{Layout: l, Words: core.WordsFor(l.Width()), terms: terms(vars, offsets)}
	u.aligned = u.Words == 1
	for i := range u.terms {
		t := &u.terms[i]
		own := s.Layout(t.x)
		shift := own.ValueAt(0) + t.offset - l.ValueAt(0)
		shifted := own.Dense() && l.Dense() && own.Width() <= 64 && shift >= 0 && shift < 64
		u.aligned = u.aligned && (shifted || own == l && t.offset == 0)
		t.shift = uint8(shift)
	}
	return u
}

// Covering returns a universe with every value of the terms, at least one.
// It reports false if their domains overlap so little that their bitsets would be too large.
func Covering(s *core.Store, vars []core.Var, offsets []int64) (Universe, bool) {
	l, own := union(s, terms(vars, offsets)), 0
	for _, x := range vars {
		own += len(s.Bits(x))
	}
	u := Over(s, l, vars, offsets)
	return u, u.Words*len(vars) <= max(affordableWords, affordableRatio*own)
}

func terms(vars []core.Var, offsets []int64) []term {
	list := make([]term, len(vars))
	for i, x := range vars {
		list[i].x = x
		if offsets != nil {
			list[i].offset = offsets[i]
		}
	}
	return list
}

func union(s *core.Store, list []term) *core.Layout {
	type placed struct {
		layout *core.Layout
		offset int64
	}
	distinct := map[placed]bool{}
	lo, hi, widest := int64(core.MaxMagnitude), int64(-core.MaxMagnitude), 0
	for _, t := range list {
		l := s.Layout(t.x)
		distinct[placed{l, t.offset}] = true
		lo, hi = min(lo, l.ValueAt(0)+t.offset), max(hi, l.ValueAt(l.Width()-1)+t.offset)
		widest = max(widest, l.Width())
	}
	switch {
	case len(distinct) == 1 && list[0].offset == 0:
		return s.Layout(list[0].x)
	case uint64(hi-lo) < uint64(max(64, 4*widest)):
		return core.RangeLayout(lo, hi)
	}
	var values []int64
	for p := range distinct {
		for a := range p.layout.Width() {
			values = append(values, p.layout.ValueAt(a)+p.offset)
		}
	}
	slices.Sort(values)
	return core.ValuesLayout(slices.Clone(slices.Compact(values)))
}

// Mask returns the bitset of those of the values that the universe has.
func (u *Universe) Mask(values []int64) []uint64 { return Mask(u.Layout, values) }

// Word returns the values of term i in a universe of one word. Bits past the layout may be set.
func (u *Universe) Word(s *core.Store, i int32) uint64 {
	if t := &u.terms[i]; u.aligned {
		return s.Word(t.x) << (t.shift & 63)
	}
	return u.unalignedWord(s, i)
}

func (u *Universe) unalignedWord(s *core.Store, i int32) uint64 {
	var word [1]uint64
	u.Read(s, i, word[:])
	return word[0]
}

// Read writes the values of term i to a bitset of u.Words words. Bits past the layout may be set.
func (u *Universe) Read(s *core.Store, i int32, set []uint64) {
	Read(s, u.terms[i].x, u.terms[i].offset, u.Layout, set)
}

// RemoveWord takes values that term i has out of it, in a universe of one word.
func (u *Universe) RemoveWord(s *core.Store, i int32, lost uint64) bool {
	if t := &u.terms[i]; u.aligned {
		return s.KeepWord(t.x, ^(lost >> (t.shift & 63)))
	}
	return u.Remove(s, i, 0, lost)
}

// Remove takes the values in word k of a bitset out of term i.
func (u *Universe) Remove(s *core.Store, i int32, k int, lost uint64) bool {
	for t := &u.terms[i]; lost != 0; lost &= lost - 1 {
		if !s.Remove(t.x, u.Layout.ValueAt(k<<6+bits.TrailingZeros64(lost))-t.offset) {
			return false
		}
	}
	return true
}
