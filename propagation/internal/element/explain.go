package element

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
	"github.com/gosac/gosac/propagation/internal/indices"
)

// reasons is the scratch space of an explainer. A list has only rows.
type reasons struct {
	separation
	rows, columns choices
}

// choices divides the positions that an index has if nothing is cited.
type choices struct {
	Index
	left, lost []int32
	room       []uint64
}

func newChoices(s *core.Store, i Index, length int) choices {
	return choices{i, make([]int32, 0, length), make([]int32, 0, length), make([]uint64, len(s.Bits(i.Var)))}
}

func (c *choices) read(s *core.Store, r *core.Reason, length int) {
	c.left, c.lost = c.left[:0], c.lost[:0]
	l, domain := s.Layout(c.Var), s.Bits(c.Var)
	for k, w := range indices.Free(s, r, c.Var, c.room) {
		for ; w != 0; w &= w - 1 {
			switch at := l.ValueAt(k<<6+bits.TrailingZeros64(w)) - c.Start; {
			case at < 0 || at >= int64(length):
			case domain[k]&w&-w != 0:
				c.left = append(c.left, int32(at))
			default:
				c.lost = append(c.lost, int32(at))
			}
		}
	}
}

// spare counts as left the lost positions that need not be cited.
func (c *choices) spare(needless func(position int32) bool) {
	lost := c.lost[:0]
	for _, at := range c.lost {
		if needless(at) {
			c.left = append(c.left, at)
		} else {
			lost = append(lost, at)
		}
	}
	c.lost = lost
}

func (c *choices) citeLost(s *core.Store, r *core.Reason) {
	clear(c.room)
	for _, at := range c.lost {
		bitset.Add(c.room, s.Layout(c.Var).IndexOf(c.Start+int64(at)))
	}
	r.ExcludesIndices(c.Var, c.room)
}

// Explain cites why the result differs from each cell that the index can choose, and that the index
// has lost the other cells that could equal it.
func (p *list) Explain(s *core.Store, r *core.Reason) bool {
	if p.reasons == nil {
		p.reasons = &reasons{separation: newSeparation(s, p.value.x), rows: newChoices(s, p.index, len(p.cells))}
	}
	e, index := &p.reasons.separation, &p.reasons.rows
	e.begin(r)
	index.read(s, r, len(p.cells))
	if r.Assumed(index.Var) { // the result explains a whole range of constants at once
		index.spare(func(i int32) bool {
			lo, hi := r.RootBounds(p.cells[i])
			return lo == hi && !s.Contains(e.result, lo)
		})
	}
	for _, i := range index.left {
		e.narrow(s, r, p.cells[i])
	}
	for _, i := range index.left {
		e.citeCell(s, r, p.cells[i])
	}
	e.citeResult(s, r)
	index.spare(func(i int32) bool { return e.rulesOut(s, r, p.cells[i]) })
	index.citeLost(s, r)
	return true
}

// ExplainPrecedence cites the index, which has made the result and a cell equal.
func (p *list) ExplainPrecedence(_ *core.Store, r *core.Reason, _, _ core.Var, _ int64) bool {
	r.Bounds(p.index.Var)
	return true
}

// Explain is that of a list, where a cell is lost with its row or else with its column.
func (p *matrix) Explain(s *core.Store, r *core.Reason) bool {
	if p.reasons == nil {
		p.reasons = &reasons{newSeparation(s, p.value.x), newChoices(s, p.row, p.height), newChoices(s, p.column, p.width)}
	}
	e, rows, columns := &p.reasons.separation, &p.reasons.rows, &p.reasons.columns
	e.begin(r)
	rows.read(s, r, p.height)
	columns.read(s, r, p.width)
	all := func(rows, columns []int32, holds func(cell core.Var) bool) bool {
		for _, i := range rows {
			for _, j := range columns {
				if !holds(p.cells[int(i)*p.width+int(j)]) {
					return false
				}
			}
		}
		return true
	}
	all(rows.left, columns.left, func(cell core.Var) bool { e.narrow(s, r, cell); return true })
	all(rows.left, columns.left, func(cell core.Var) bool { e.citeCell(s, r, cell); return true })
	e.citeResult(s, r)
	ruledOut := func(cell core.Var) bool { return e.rulesOut(s, r, cell) }
	rows.spare(func(i int32) bool { return all([]int32{i}, columns.left, ruledOut) })
	columns.spare(func(j int32) bool { return all(rows.left, []int32{j}, ruledOut) })
	rows.citeLost(s, r)
	columns.citeLost(s, r)
	return true
}
