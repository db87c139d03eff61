package logic

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
)

// intervals returns the values that make an atom true, or false.
func (a *Atom) intervals(s *core.Store, truth bool) []Interval {
	mask, side := a.mask, a.side
	if !truth {
		mask, side = ^mask, side^1
	}
	if a.sides != nil {
		return a.sides[side&1]
	}
	var runs []Interval
	for layout, i := s.Layout(a.x), 0; i < layout.Width(); i++ {
		switch value := layout.ValueAt(i); {
		case mask>>i&1 == 0:
		case i > 0 && mask>>(i-1)&1 != 0:
			runs[len(runs)-1].Max = value
		default:
			runs = append(runs, Interval{value, value})
		}
	}
	return runs
}

// appendCases appends the rows of which one holds when an atom is true, or false.
func (a *Atom) appendCases(rows []exact.Row, s *core.Store, truth bool) []exact.Row {
	intervals := a.intervals(s, truth)
	s.AddWork(2 * len(intervals))
	for _, in := range intervals {
		rows = append(rows, exact.Within(a.x, in.Min, in.Max))
	}
	return rows
}

// Indicator returns a variable and a constant that add up to 1 if an atom is true, and else to 0.
func Indicator(s *core.Store, p *exact.Point, a *Atom) (t exact.Term, constant int64) {
	if layout := s.Layout(a.x); layout != nil && layout.Width() == 2 && layout.ValueAt(0) == 0 && layout.ValueAt(1) == 1 {
		constant = int64(a.mask & 1)
		return exact.Term{Coeff: int64(a.mask>>1&1) - constant, X: a.x}, constant
	}
	truth := p.Auxiliary(*a, 0, 1)
	p.Require(a.appendCases([]exact.Row{exact.AtMost(truth, 0)}, s, true)...)
	p.Require(a.appendCases([]exact.Row{exact.AtLeast(truth, 1)}, s, false)...)
	return exact.Term{Coeff: 1, X: truth}, 0
}

// SplitUnder requires, under a guard, that the point be within a row or, with outside, that it not be.
func SplitUnder(s *core.Store, p *exact.Point, g *Guard, row exact.Row, outside bool) {
	holds, fails := []exact.Row{row}, row.Outside()
	if outside {
		holds, fails = fails, holds
	}
	if g.present {
		holds = g.atom.appendCases(holds, s, false)
	}
	if p.Require(holds...); g.equivalent {
		p.Require(g.atom.appendCases(fails, s, true)...)
	}
}

func (c *clause) Split(s *core.Store, p *exact.Point) {
	var some []exact.Row
	if c.guard.present {
		some = c.guard.atom.appendCases(some, s, false)
	}
	for i := range c.atoms {
		if some = c.atoms[i].appendCases(some, s, true); c.guard.equivalent {
			p.Require(c.guard.atom.appendCases(c.atoms[i].appendCases(nil, s, false), s, true)...)
		}
	}
	p.Require(some...)
}

// Split requires one atom to change, if the parity is wrong.
func (c *parity) Split(s *core.Store, p *exact.Point) {
	var changes []exact.Row
	wrong := c.odd
	for i := range c.atoms {
		a := &c.atoms[i]
		value := p.Value(a.x)
		truth := slices.ContainsFunc(a.intervals(s, true), func(in Interval) bool { return in.Min <= value && value <= in.Max })
		changes, wrong = a.appendCases(changes, s, !truth), wrong != truth
	}
	if wrong {
		p.Require(changes...)
	}
}
