package linearize

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/relaxation"
)

// program is a linear program under construction.
type program struct {
	relaxation.Program
	size, largest int // in columns, and in terms of rows
}

func (p *program) full() bool { return p.size > p.largest }

// column returns a constant if the bounds leave one value.
func (p *program) column(c relaxation.Column) form {
	if c.Min >= c.Max {
		return constant(c.Min)
	}
	p.Columns, p.size = append(p.Columns, c), p.size+1
	return form{terms: []relaxation.Term{{Column: int32(len(p.Columns) - 1), Coeff: 1}}}
}

func (p *program) auxiliary(lo, hi int64) form {
	return p.column(relaxation.Column{Kind: relaxation.Auxiliary, Min: lo, Max: hi})
}

// bounds returns those of a form. It takes every form to be within those of any variable, as each stands for some term.
func (p *program) bounds(f form) (lo, hi int64, ok bool) {
	lo, hi = f.offset, f.offset
	for _, t := range f.terms {
		least, most := p.Columns[t.Column].Min, p.Columns[t.Column].Max
		if t.Coeff < 0 {
			least, most = most, least
		}
		lo, hi = addProduct(lo, t.Coeff, least, &f.overflow), addProduct(hi, t.Coeff, most, &f.overflow)
	}
	if f.overflow {
		return -core.MaxMagnitude, core.MaxMagnitude, false
	}
	return lo, hi, true
}

// within adds the row lo ≤ f ≤ hi, less any side that the bounds imply.
func (p *program) within(f form, lo, hi int64) {
	least, most, ok := p.bounds(f)
	if !ok || len(f.terms) == 0 || lo > most || hi < least || lo > hi { // propagation finds those that nothing satisfies
		return
	}
	row := relaxation.Row{Min: relaxation.NoMin, Max: relaxation.NoMax}
	if lo > least || lo == hi {
		row.Min = addProduct(lo, -1, f.offset, &f.overflow)
	}
	if hi < most || lo == hi {
		row.Max = addProduct(hi, -1, f.offset, &f.overflow)
	}
	if (lo > least || hi < most) && !f.overflow {
		row.Terms = append(row.Terms, f.terms...)
		p.Rows, p.size = append(p.Rows, row), p.size+termsPerRow+len(f.terms)
	}
}

func (p *program) atMost(a, b form) { p.within(a.minus(b), relaxation.NoMin, 0) }
func (p *program) equal(a, b form)  { p.within(a.minus(b), 0, 0) }

// atMostUnless states a ≤ b where a form, which is never negative, is 0. Elsewhere it states what the bounds imply: a big M.
func (p *program) atMostUnless(a, b, unless form) {
	excess := a.minus(b)
	if _, most, ok := p.bounds(excess); ok && most > 0 && (most <= largestBigM || len(unless.terms) == 0) {
		p.atMost(excess, unless.times(most))
	}
}

// withinUnless is within, where a form that is never negative is 0.
func (p *program) withinUnless(f form, lo, hi int64, unless form) {
	if len(unless.terms) == 0 && unless.offset == 0 && !unless.overflow {
		p.within(f, lo, hi)
		return
	}
	p.atMostUnless(constant(lo), f, unless)
	p.atMostUnless(f, constant(hi), unless)
}
