package linear

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
	"github.com/gosac/gosac/propagation/internal/logic"
)

func (c *precedence) Split(_ *core.Store, p *exact.Point) { p.Require(exact.Before(c.x, c.y, c.gap)) }

func (c *guardedPrecedence) Split(s *core.Store, p *exact.Point) {
	logic.SplitUnder(s, p, &c.guard, exact.Before(c.x, c.y, c.gap), false)
}

func (c *equal) Split(s *core.Store, p *exact.Point) {
	logic.SplitUnder(s, p, &c.guard, exact.Equal(c.y, c.x, c.offset), c.negated)
}

func (c *sum) Split(s *core.Store, p *exact.Point) {
	row, offset := exact.Row{Min: exact.NoMin, Max: exact.NoMax}, c.offset
	for _, t := range c.terms {
		row.Terms = append(row.Terms, exact.Term{Coeff: t.coeff, X: t.x})
	}
	for i := range c.atoms {
		t, constant := logic.Indicator(s, p, &c.atoms[i].Atom)
		t.Coeff *= c.atoms[i].weight
		row.Terms, offset = append(row.Terms, t), offset+constant*c.atoms[i].weight
	}
	if c.above {
		row.Min = c.lo - offset
	}
	if c.below {
		row.Max = c.hi - offset
	}
	logic.SplitUnder(s, p, &c.guard, row, c.outside)
}
