package counting

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
)

// Split takes the first variable with each value as its witness. For fewer values, two witnesses must meet or
// one must be excepted. For more, a variable must leave its witness, or its excepted value.
func (c *nValuesByBounds) Split(s *core.Store, p *exact.Point) {
	s.AddWork(len(c.vars) * len(c.vars))
	var witnesses []core.Var
	var fewer, more []exact.Row
	for _, x := range c.vars {
		value := p.Value(x)
		switch at := slices.IndexFunc(witnesses, func(w core.Var) bool { return p.Value(w) == value }); {
		case slices.Contains(c.except, value):
			more = append(more, exact.Is(x, value).Outside()...)
		case at >= 0:
			more = append(more, exact.Equal(witnesses[at], x, 0).Outside()...)
		default:
			for _, w := range witnesses {
				fewer = append(fewer, exact.Equal(w, x, 0))
			}
			for _, v := range c.except {
				fewer = append(fewer, exact.Is(x, v))
			}
			witnesses = append(witnesses, x)
		}
	}
	p.Require(append(fewer, exact.AtLeast(c.result, int64(len(witnesses))))...)
	p.Require(append(more, exact.AtMost(c.result, int64(len(witnesses))))...)
}
