package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// hull bounds the values that an expression has where it is defined.
func (p *problem) hull(e *model.Expr) interval {
	p.budget--
	switch {
	case e.Op == model.OpVar:
		return p.vars[e.Value].interval
	case e.Op == model.OpConst:
		return between(e.Value, e.Value)
	case e.Op.Boolean():
		return interval{0, 1}
	case e.Op == model.If:
		return p.hull(&e.Args[1]).join(p.hull(&e.Args[2]))
	}
	return p.hullOf(e.Op, e.Args)
}

// hullOf bounds an arithmetic operator over some arguments.
func (p *problem) hullOf(op model.Op, args []model.Expr) interval {
	if len(args) == 0 {
		return interval{0, 1} // an empty sum or product
	}
	hull := p.hull(&args[0])
	switch op {
	case model.Neg:
		return hull.negated()
	case model.Abs:
		return hull.abs()
	case model.Sqr:
		return hull.abs().times(hull.abs())
	}
	for i := range args[1:] {
		hull = combine(op, hull, p.hull(&args[1+i]))
	}
	return hull
}

func combine(op model.Op, a, b interval) interval {
	switch op {
	case model.Add:
		return a.plus(b)
	case model.Sub:
		return a.minus(b)
	case model.Dist:
		return a.minus(b).abs()
	case model.Mul:
		return a.times(b)
	case model.Min:
		return interval{min(a.lo, b.lo), min(a.hi, b.hi)}
	case model.Max:
		return interval{max(a.lo, b.lo), max(a.hi, b.hi)}
	}
	if !a.finite() || !b.finite() {
		return everything()
	}
	kind := [...]term.Kind{term.Div, term.Mod, term.Pow}[op-model.Div]
	return between(kind.Hull()(a.lo, a.hi, b.lo, b.hi))
}

// total reports whether an expression is defined, and far from overflow, whatever values its variables take.
// It gives up once the budget is spent.
func (p *problem) total(e *model.Expr) bool {
	if !p.spend(1) || slices.ContainsFunc(e.Args, func(arg model.Expr) bool { return !p.total(&arg) }) {
		return false
	}
	switch e.Op {
	case model.Div, model.Mod:
		if divisor := p.hull(&e.Args[1]); divisor.includes(interval{0, 0}) {
			return false
		}
	case model.Pow:
		if p.hull(&e.Args[1]).lo < 0 {
			return false
		}
	}
	return p.hull(e).magnitude() <= safeMagnitude
}
