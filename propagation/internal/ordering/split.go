package ordering

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
)

// before is x + gap ≤ y, as the mirror shows them.
func (m mirror) before(x, y core.Var, gap int64) exact.Row {
	if m {
		x, y = y, x
	}
	return exact.Before(x, y, gap)
}

func (c *extremum) Split(_ *core.Store, p *exact.Point) {
	reached := make([]exact.Row, len(c.vars))
	for i, x := range c.vars {
		p.Require(c.before(x, c.result, 0))
		reached[i] = c.before(c.result, x, 0)
	}
	p.Require(reached...)
}

func (c *argExtremum) Split(_ *core.Store, p *exact.Point) {
	value := p.Value(c.index)
	chosen, others := (value-c.start)*c.step, exact.Is(c.index, value).Outside()
	if chosen < 0 || chosen >= int64(len(c.vars)) {
		p.Require(others...)
		return
	}
	for i, x := range c.vars {
		p.Require(append(others, c.before(x, c.vars[chosen], c.margin(i, int(chosen))))...)
	}
}

// Split requires of each position that it be in order, unless an earlier one is strictly so.
func (c *lex) Split(_ *core.Store, p *exact.Point) {
	var earlier []exact.Row
	for i, x := range c.xs {
		y := c.ys[i]
		if p.Require(append(earlier, exact.Before(x, y, 0))...); p.Value(x) != p.Value(y) {
			return
		}
		earlier = append(earlier, exact.Before(x, y, 1))
	}
	if c.strict {
		p.Require(earlier...)
	}
}
