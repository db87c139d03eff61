package linearize

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/solver/internal/term"
)

// A square is bounded by at most this many of its chords.
const mostChords = 128

// terms gives each term a form that equals it, with rows that hold its new column near its arguments.
type terms struct {
	*variables
	source Source
	forms  map[*term.Term]form
}

func (l *terms) form(t *term.Term) form {
	f, known := l.forms[t]
	if !known {
		if f = l.newForm(t); f.overflow {
			f = l.auxiliary(t.Min, t.Max)
		}
		l.forms[t] = f
	}
	return f
}

func (l *terms) formsOf(list []*term.Term) []form {
	forms := make([]form, len(list))
	for i, t := range list {
		forms[i] = l.form(t)
	}
	return forms
}

func (l *terms) newForm(t *term.Term) form {
	switch t.Kind {
	case term.Const:
		return constant(t.Value)
	case term.Var:
		return l.itself(core.Var(t.Value))
	case term.Linear:
		addends := []addend{{1, constant(t.Value)}}
		for i, arg := range t.Args {
			addends = append(addends, addend{t.Coeffs[i], l.form(arg)})
		}
		return sum(addends...)
	}
	if negation, known := l.forms[t.Negation()]; known {
		return negation.not()
	}
	x, hasVar := l.source.VarOf(t)
	if f, ok := l.ofOneVariable(t); ok {
		return f
	}
	var result form
	if hasVar {
		result = l.itself(x)
	} else if x, hasVar = l.source.VarOf(t.Negation()); hasVar {
		result = l.itself(x).not()
	} else {
		result = l.auxiliary(t.Min, t.Max)
	}
	if !l.full() {
		l.define(t, result)
	}
	return result
}

func isSquare(t *term.Term) bool {
	return t.Kind == term.Pow && t.Args[1].Kind == term.Const && t.Args[1].Value == 2
}

// ofOneVariable makes a form of the indicators of the only variable of a term.
func (l *terms) ofOneVariable(t *term.Term) (form, bool) {
	if t.Only == nil {
		return form{}, false
	}
	x, values := core.Var(t.Only.Value), mostValues
	switch {
	case t.Kind == term.In && t.Args[0] == t.Only:
		return l.member(x, t.Set)
	case t.Kind == term.Abs || t.Kind == term.Min || t.Kind == term.Max || isSquare(t):
		values = 3 // their own rows are as tight, on the side that is mostly wanted
	}
	if !l.hasFew(x, values) {
		return form{}, false
	}
	f := l.source.Function(t)
	if f == nil {
		return form{}, false
	}
	return function(l.indicators(x), f), true
}

func (l *terms) define(t *term.Term, result form) {
	if t.Boolean() {
		l.impose(t, result.not())
		l.impose(l.source.Graph.Not(t), result)
		return
	}
	switch args := l.formsOf(t.Args); {
	case t.Kind == term.Max || t.Kind == term.Min:
		l.extremum(args, t.Kind == term.Max, result)
	case t.Kind == term.Abs:
		l.extremum([]form{args[0], args[0].times(-1)}, true, result)
	case t.Kind == term.Mul:
		l.product(args[0], args[1], result)
	case isSquare(t):
		l.square(args[0], result)
	}
}

// extremum keeps a maximum above each argument, and within what all of them rise above their bounds.
func (p *program) extremum(args []form, maximum bool, result form) {
	sign, floor := 2*bit(maximum)-1, int64(-core.MaxMagnitude)
	rises := make([]form, len(args))
	for i, arg := range args {
		arg = arg.times(sign)
		p.atMost(arg, result.times(sign))
		lo, _, ok := p.bounds(arg)
		rises[i], floor = arg.shifted(-lo), max(floor, lo)
		rises[i].overflow = rises[i].overflow || !ok
	}
	p.atMost(result.times(sign), total(rises).shifted(floor))
}

// square keeps a square above the lines through those of consecutive integers.
func (p *program) square(arg, result form) {
	lo, hi, ok := p.bounds(arg)
	if !ok || max(hi, -lo) >= 1<<30 {
		return
	}
	for k := lo; k < hi; {
		p.atMost(arg.times(2*k+1).shifted(-k*(k+1)), result)
		if k++; hi-lo > mostChords { // the error is then a small share of the square
			k += max(k, -k) / (mostChords / 8)
		}
	}
}

// product is the envelope of McCormick (1976): the distances of the factors from two of their bounds have a product of known sign.
func (p *program) product(a, b, result form) {
	aMin, aMax, aKnown := p.bounds(a)
	bMin, bMax, bKnown := p.bounds(b)
	if !aKnown || !bKnown {
		return
	}
	plane := func(aBound, bBound int64) form { return b.shifted(-bBound).times(aBound).plus(bBound, a) }
	p.atMost(plane(aMin, bMin), result)
	p.atMost(plane(aMax, bMax), result)
	p.atMost(result, plane(aMin, bMax))
	p.atMost(result, plane(aMax, bMin))
}

// choice states that the result is the cell whose condition is 1, which exactly one is.
func (p *program) choice(conditions, cells []form, result form) {
	var lower, upper []addend
	for i, cell := range cells {
		lo, hi, ok := p.bounds(cell)
		if !ok {
			return
		}
		if lower, upper = append(lower, addend{lo, conditions[i]}), append(upper, addend{hi, conditions[i]}); lo < hi {
			p.withinUnless(result.minus(cell), 0, 0, conditions[i].not())
		}
	}
	p.between(result, sum(lower...), sum(upper...))
}

// between is one row if the two sides are the same.
func (p *program) between(f, lower, upper form) {
	if gap := upper.minus(lower); len(gap.terms) == 0 && !gap.overflow {
		p.within(f.minus(lower), 0, gap.offset)
		return
	}
	p.atMost(lower, f)
	p.atMost(f, upper)
}
