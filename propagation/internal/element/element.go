// Package element propagates the constraint that a variable equals the cell of a list, or of a matrix,
// that other variables choose.
package element

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
)

// Index is a variable, not wide, that chooses a position; the first position is Start.
type Index struct {
	Var   core.Var
	Start int64
}

func (i Index) confine(s *core.Store, length int) bool {
	return s.SetBounds(i.Var, i.Start, i.Start+int64(length-1))
}

func (i Index) first(s *core.Store) int { return int(s.Min(i.Var) - i.Start) }

// positions appends the positions that the index can take.
func (i Index) positions(s *core.Store, list []int32) []int32 {
	l := s.Layout(i.Var)
	for k, w := range s.Bits(i.Var) {
		for ; w != 0; w &= w - 1 {
			list = append(list, int32(l.ValueAt(k<<6+bits.TrailingZeros64(w))-i.Start))
		}
	}
	return list
}

func (i Index) remove(s *core.Store, position int32) bool {
	return s.Remove(i.Var, i.Start+int64(position))
}

type list struct {
	cells []core.Var
	index Index
	value value

	reasons *reasons // from the first explanation
}

// Post enforces AC on cells[index] = result.
func Post(s *core.Store, cells []core.Var, index Index, result core.Var) {
	post(s, &list{cells: cells, index: index, value: newValue(s, result)}, cells, index.Var, result)
}

func post(s *core.Store, p core.Propagator, cells []core.Var, others ...core.Var) {
	// A cell that is there twice does no harm to idempotence, and one that is fixed never changes.
	live := slices.DeleteFunc(slices.Clone(cells), s.Fixed)
	slices.Sort(live)
	live = slices.Compact(live)
	s.Post(p, core.Spec{Kind: "element", Priority: core.Linear, Idempotent: true, Cost: 2 + len(cells)/2},
		core.On(core.OnDomain, live...), core.On(core.OnDomain, others...))
}

func (p *list) Propagate(s *core.Store) bool {
	if !p.index.confine(s, len(p.cells)) {
		return false
	}
	x, l := p.index.Var, s.Layout(p.index.Var)
	if s.Fixed(x) { // as two precedences, for the sake of cycles
		if cell := p.cells[p.index.first(s)]; !s.SetMinAfter(p.value.x, cell, 0) || !s.SetMinAfter(cell, p.value.x, 0) {
			return false
		}
	}
	p.value.begin(s)
	for k, w := range s.Bits(x) {
		for ; w != 0; w &= w - 1 {
			a := k<<6 + bits.TrailingZeros64(w)
			if !p.value.meets(s, p.cells[l.ValueAt(a)-p.index.Start]) && !s.RemoveIndex(x, a) {
				return false
			}
		}
	}
	return p.value.end(s) && (!s.Fixed(x) || p.value.bind(s, p.cells[p.index.first(s)]))
}

type matrix struct {
	cells         []core.Var
	height, width int
	row, column   Index
	value         value

	rows, columns []int32
	met           []uint64 // the columns with a cell that meets the value

	reasons *reasons // from the first explanation
}

// PostMatrix enforces AC on rows[row][column] = result. The rows, at least one, have one length.
func PostMatrix(s *core.Store, rows [][]core.Var, row, column Index, result core.Var) {
	height, width := len(rows), len(rows[0])
	p := &matrix{
		slices.Concat(rows...), height, width, row, column, newValue(s, result),
		make([]int32, 0, height), make([]int32, 0, width), make([]uint64, core.WordsFor(width)), nil,
	}
	post(s, p, p.cells, row.Var, column.Var, result)
}

func (p *matrix) Propagate(s *core.Store) bool {
	if !p.row.confine(s, p.height) || !p.column.confine(s, p.width) {
		return false
	}
	columns := p.column.positions(s, p.columns)
	p.value.begin(s)
	clear(p.met)
	for _, i := range p.row.positions(s, p.rows) {
		cells, met := p.cells[int(i)*p.width:], false
		for _, j := range columns {
			if p.value.meets(s, cells[j]) {
				met = true
				bitset.Add(p.met, int(j))
			}
		}
		if !met && !p.row.remove(s, i) {
			return false
		}
	}
	for _, j := range columns {
		if !bitset.Has(p.met, int(j)) && !p.column.remove(s, j) {
			return false
		}
	}
	chosen := s.Fixed(p.row.Var) && s.Fixed(p.column.Var)
	return p.value.end(s) && (!chosen || p.value.bind(s, p.cells[p.row.first(s)*p.width+p.column.first(s)]))
}
