package element

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
)

// at returns the position that an index has at a point, if it has one, and the cases in which it has another.
func (i Index) at(p *exact.Point, length int) (position int, others []exact.Row, ok bool) {
	p.Require(exact.Within(i.Var, i.Start, i.Start+int64(length-1)))
	value := p.Value(i.Var)
	return int(value - i.Start), exact.Is(i.Var, value).Outside(), value >= i.Start && value-i.Start < int64(length)
}

func (c *list) Split(_ *core.Store, p *exact.Point) {
	if i, others, ok := c.index.at(p, len(c.cells)); ok {
		p.Require(append(others, exact.Equal(c.cells[i], c.value.x, 0))...)
	}
}

func (c *matrix) Split(_ *core.Store, p *exact.Point) {
	i, otherRows, rowOK := c.row.at(p, c.height)
	if j, otherColumns, ok := c.column.at(p, c.width); ok && rowOK {
		p.Require(append(append(otherRows, otherColumns...), exact.Equal(c.cells[i*c.width+j], c.value.x, 0))...)
	}
}
