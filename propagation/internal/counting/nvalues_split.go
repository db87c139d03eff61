package counting

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
)

func (c *nValues) Split(s *core.Store, p *exact.Point) { splitValues(s, p, c.vars, c.except, c.result) }

func (c *nValuesByBounds) Split(s *core.Store, p *exact.Point) {
	splitValues(s, p, c.vars, c.except, c.result)
}

// splitValues takes the first variable with each value as its witness. For fewer values, two witnesses must meet or
// one must be excepted. For more, a variable must leave its witness, or its excepted value.
func splitValues(s *core.Store, p *exact.Point, vars []core.Var, except []int64, result core.Var) {
	s.AddWork(len(vars) * len(vars))
	var witnesses []core.Var
	var fewer, more []exact.Row
	for _, x := range vars {
		value := p.Value(x)
		switch at := slices.IndexFunc(witnesses, func(w core.Var) bool { return p.Value(w) == value }); {
		case slices.Contains(except, value):
			more = append(more, exact.Is(x, value).Outside()...)
		case at >= 0:
			more = append(more, exact.Equal(witnesses[at], x, 0).Outside()...)
		default:
			for _, w := range witnesses {
				fewer = append(fewer, exact.Equal(w, x, 0))
			}
			for _, v := range except {
				fewer = append(fewer, exact.Is(x, v))
			}
			witnesses = append(witnesses, x)
		}
	}
	p.Require(append(fewer, exact.AtLeast(result, int64(len(witnesses))))...)
	p.Require(append(more, exact.AtMost(result, int64(len(witnesses))))...)
}
