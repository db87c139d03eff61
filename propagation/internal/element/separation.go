package element

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
	"github.com/gosac/gosac/propagation/internal/indices"
)

// separation explains why the result equals none of some cells. What it cites of the result serves them all:
// a window, and holes. Each cell goes through narrow, and then each through citeCell.
type separation struct {
	result core.Var
	layout *core.Layout // nil if the result is wide
	lo, hi int64
	holes  []uint64 // may also hold values that the result has, which the cells then lack
}

func newSeparation(s *core.Store, result core.Var) separation {
	return separation{result: result, layout: s.Layout(result), holes: make([]uint64, len(s.Bits(result)))}
}

func (e *separation) begin(r *core.Reason) {
	e.lo, e.hi = r.FreeBounds(e.result)
	clear(e.holes)
}

// narrow shrinks the window as far as a cell needs it, unless holes are the shorter way.
func (e *separation) narrow(s *core.Store, r *core.Reason, cell core.Var) {
	lo, hi := s.Bounds(cell)
	freeLo, freeHi := r.FreeBounds(cell)
	switch least, most := s.Bounds(e.result); {
	case hi < e.lo || lo > e.hi || freeLo == freeHi && e.layout != nil:
	case freeHi < least:
		e.lo = freeHi + 1
	case freeLo > most:
		e.hi = freeLo - 1
	case hi < least:
		e.lo = hi + 1
	case lo > most:
		e.hi = lo - 1
	case e.layout == nil || !s.Wide(cell) && s.Size(e.result) <= s.Size(cell):
		e.lo, e.hi = least, most
	}
}

// citeCell cites that a cell has nothing in the window, but for holes of the result.
func (e *separation) citeCell(s *core.Store, r *core.Reason, cell core.Var) {
	if s.Next(cell, e.lo-1) > e.hi {
		r.Excludes(cell, e.lo, e.hi)
		return
	}
	lo, hi := max(s.Min(cell), e.lo), min(s.Max(cell), e.hi)
	if s.Fixed(cell) && e.lo < lo && hi < e.hi {
		r.Bounds(cell)
	} else {
		r.Excludes(cell, e.lo, lo-1)
		r.Excludes(cell, hi+1, e.hi)
	}
	for v := s.Next(e.result, lo-1); v <= hi; v = s.Next(e.result, v) {
		r.Lacks(cell, v)
	}
	if e.layout != nil {
		indices.AddRange(e.holes, e.layout, lo, hi)
	}
}

func (e *separation) citeResult(s *core.Store, r *core.Reason) {
	if e.lo == e.hi {
		r.Bounds(e.result)
		return
	}
	r.AtLeast(e.result, e.lo)
	r.AtMost(e.result, e.hi)
	if e.layout != nil {
		for k, w := range s.Bits(e.result) {
			e.holes[k] &^= w
		}
		r.ExcludesIndices(e.result, e.holes)
	}
}

// rulesOut reports, after citeResult, whether a cell differs from the result with nothing more cited.
func (e *separation) rulesOut(s *core.Store, r *core.Reason, cell core.Var) bool {
	lo, hi := r.FreeBounds(cell)
	if lo, hi = max(lo, e.lo), min(hi, e.hi); lo != hi {
		return lo > hi
	}
	if !s.Wide(cell) {
		if a := s.Layout(cell).IndexOf(lo); a < 0 || !bitset.Has(r.RootBits(cell), a) {
			return true
		}
	}
	if e.layout == nil {
		return false
	}
	a := e.layout.IndexOf(lo)
	return a < 0 || bitset.Has(e.holes, a) || !bitset.Has(r.RootBits(e.result), a)
}
