package element

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
	"github.com/gosac/gosac/propagation/internal/universe"
)

// value is the variable that the chosen cell equals, and what the cells seen so far support of it.
type value struct {
	x      core.Var
	layout *core.Layout // nil if x is wide
	kind   valueKind

	domain, word uint64 // for oneWord: the values, and those supported
	set, scratch []uint64
	lo, hi       int64
}

type valueKind uint8

const (
	fixed valueKind = iota
	oneWord
	manyWords
	wide
)

func newValue(s *core.Store, x core.Var) value {
	words := len(s.Bits(x))
	return value{x: x, layout: s.Layout(x), set: make([]uint64, words), scratch: make([]uint64, words)}
}

// begin starts a pass over the cells.
func (v *value) begin(s *core.Store) {
	switch {
	case s.Fixed(v.x):
		v.kind, v.lo = fixed, s.Min(v.x)
	case len(v.set) == 1:
		v.kind, v.domain, v.word = oneWord, s.Word(v.x), 0
	case v.layout != nil:
		v.kind = manyWords
		clear(v.set)
	default:
		v.kind, v.lo, v.hi = wide, core.MaxMagnitude, -core.MaxMagnitude
	}
}

// meets reports whether a cell shares a value with v, and records those values as supported.
func (v *value) meets(s *core.Store, cell core.Var) bool {
	switch v.kind {
	case fixed:
		return s.Contains(cell, v.lo)
	case oneWord:
		var w uint64
		if s.Layout(cell) == v.layout {
			w = s.Word(cell)
		} else if v.layout.Dense() {
			w = s.Window(cell, v.layout.ValueAt(0))
		} else {
			universe.Read(s, cell, 0, v.layout, v.scratch)
			w = v.scratch[0]
		}
		v.word |= w
		return w&v.domain != 0
	case manyWords:
		return v.meetsWords(s, cell)
	}
	lo, hi := s.Next(cell, s.Min(v.x)-1), s.Max(v.x)
	if lo > hi {
		return false
	}
	v.lo = min(v.lo, lo)
	if v.hi < hi {
		v.hi = max(v.hi, floor(s, cell, hi))
	}
	return true
}

func (v *value) meetsWords(s *core.Store, cell core.Var) bool {
	lo, hi := max(s.Min(cell), s.Min(v.x)), min(s.Max(cell), s.Max(v.x))
	switch {
	case lo > hi:
		return false
	case lo == hi:
		if !s.Contains(v.x, lo) || !s.Contains(cell, lo) {
			return false
		}
		bitset.Add(v.set, v.layout.IndexOf(lo))
		return true
	case !v.layout.Dense():
		universe.Read(s, cell, 0, v.layout, v.scratch)
		bitset.Or(v.set, v.scratch)
		return bitset.FirstCommon(v.scratch, s.Bits(v.x)) >= 0
	}
	base, own, common := v.layout.ValueAt(0), s.Bits(v.x), uint64(0)
	for k := (lo - base) >> 6; k <= (hi-base)>>6; k++ {
		// A word matters only until the cell is known to meet v, or while it has a value without support.
		if common == 0 || own[k]&^v.set[k] != 0 {
			w := s.Window(cell, base+k<<6)
			v.set[k] |= w
			common |= w & own[k]
		}
	}
	return common != 0
}

// end removes the values that no cell supports.
func (v *value) end(s *core.Store) bool {
	switch v.kind {
	case oneWord:
		return s.KeepWord(v.x, v.word)
	case manyWords:
		return s.Keep(v.x, v.set)
	case wide:
		return s.SetBounds(v.x, v.lo, v.hi)
	}
	return true
}

// bind reduces the only cell left to the values of v.
func (v *value) bind(s *core.Store, cell core.Var) bool {
	if !s.SetBounds(cell, s.Min(v.x), s.Max(v.x)) {
		return false
	}
	if s.Fixed(v.x) {
		return s.Retire()
	}
	return v.layout == nil || s.Wide(cell) || universe.Keep(s, cell, v.layout, s.Bits(v.x))
}

// floor returns the largest value of x up to a bound, which must not be below its minimum.
func floor(s *core.Store, x core.Var, bound int64) int64 {
	if bound >= s.Max(x) {
		return s.Max(x)
	}
	lo, hi := s.Min(x), bound
	for !s.Contains(x, hi) {
		if next := s.Next(x, lo+(hi-lo)/2); next <= hi {
			lo = next
		} else {
			hi = lo + (hi-lo)/2
		}
	}
	return hi
}
