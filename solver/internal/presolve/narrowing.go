package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Constraints that are not linear narrow the domains only where one is larger than this. On smaller ones,
// propagation does better at the same cost.
const largeDomain = 256

// narrowBounds revises the bounds by interval arithmetic (HC4: Benhamou, Goualard, Granvilliers and Puget 1999),
// until they stand or the budget is spent. Sweeps go back and forth, so that a chain takes two of them.
func narrowBounds(p *problem) (narrowed int) {
	before := slices.Clone(p.vars)
	anyLarge := slices.ContainsFunc(p.vars, func(v variable) bool { return v.size > largeDomain })
	var revised []int
	for i, e := range p.constraints() {
		if e.row != nil || anyLarge && p.hasLargeDomain(e.Constraint) {
			revised = append(revised, i)
		}
	}
	for seen := -1; seen != p.narrowings && p.spend(1); slices.Reverse(revised) {
		seen = p.narrowings
		for _, i := range revised {
			if e := p.entries[i]; !p.spend(1) {
				break
			} else if e.row != nil {
				p.narrowRow(e.row)
			} else {
				p.narrowBy(e.Constraint)
			}
		}
	}
	for x := range p.vars {
		if p.vars[x].values != before[x].values {
			narrowed++
		}
	}
	for _, i := range revised {
		if e := &p.entries[i]; narrowed > 0 && e.row == nil && !p.over() {
			e.row = p.rowOf(e.Constraint) // it may have become safe
		}
	}
	return narrowed
}

func (p *problem) hasLargeDomain(c model.Constraint) (large bool) {
	eachExpr(c, func(e model.Expr) {
		eachVar(&e, func(x model.Var) { large = large || p.vars[x].size > largeDomain })
	})
	return large
}

func (p *problem) narrowVar(x model.Var, wanted interval) {
	if v := &p.vars[x]; !wanted.includes(v.interval) && p.affords(v.values) {
		p.restrictTo(x, wanted)
	}
}

func (p *problem) narrowRow(r *row) {
	p.budget -= int64(len(r.addends))
	activity := p.activity(r.addends)
	if r.meet(activity).empty() {
		p.infeasible = true
		return
	}
	slack := min(r.hi-activity.lo, activity.hi-r.lo)
	for _, a := range r.addends {
		if own := p.contribution(a); own.hi-own.lo > slack {
			p.narrowVar(a.x, r.minus(interval{activity.lo - own.lo, activity.hi - own.hi}).over(a.coeff))
		}
	}
}

func (p *problem) narrowBy(c model.Constraint) {
	switch k := c.(type) {
	case model.Intension:
		p.narrowTrue(&k.Predicate)
	case model.Member:
		if !k.Negated {
			p.narrow(&k.Term, p.allowedBy(model.Condition{Op: model.In, Set: k.Values}))
		}
	case model.Sum:
		p.narrowCompared(model.Add.Of(weightedTerms(k)...), k.Condition)
	case model.Extremum:
		if op := model.Min; len(k.List) > 0 {
			if k.Maximum {
				op = model.Max
			}
			p.narrowCompared(op.Of(k.List...), k.Condition)
		}
	case model.Count:
		p.narrowOperand(k.Condition, interval{0, int64(len(k.List))})
	case model.NValues:
		p.narrowOperand(k.Condition, interval{0, int64(len(k.List))})
	case model.Element:
		p.narrow(&k.Index, between(k.Start, k.Start).plus(interval{0, int64(len(k.List) - 1)}))
		p.narrowOperand(k.Condition, p.hullOfAny(k.List))
	case model.ElementMatrix:
		p.narrowOperand(k.Condition, p.hullOfAny(k.Matrix...))
	}
}

func weightedTerms(sum model.Sum) []model.Expr {
	if sum.Coeffs == nil {
		return sum.List
	}
	terms := make([]model.Expr, len(sum.List))
	for i, coeff := range sum.Coeffs {
		terms[i] = model.Mul.Of(sum.List[i], coeff)
	}
	return terms
}

func (p *problem) hullOfAny(lists ...[]model.Expr) interval {
	hull := interval{infinity - 1, 1 - infinity}
	for _, list := range lists {
		for i := range list {
			hull = hull.join(p.hull(&list[i]))
		}
	}
	return hull
}

// allowedBy bounds the values that can meet a condition.
func (p *problem) allowedBy(cond model.Condition) interval {
	switch {
	case !term.OnSet(cond):
		return compared(cond.Op, p.hull(&cond.Operand))
	case cond.Op == model.In && !cond.Set.Empty():
		return between(cond.Set.Min(), cond.Set.Max())
	}
	return everything()
}

func (p *problem) narrowCompared(e model.Expr, cond model.Condition) {
	p.narrow(&e, p.allowedBy(cond))
	p.narrowOperand(cond, p.hull(&e))
}

func (p *problem) narrowOperand(cond model.Condition, computed interval) {
	if !term.OnSet(cond) {
		p.narrow(&cond.Operand, compared(mirrored(cond.Op), computed))
	}
}

func (p *problem) narrowTrue(e *model.Expr) {
	switch {
	case e.Op == model.And:
		for i := range e.Args {
			p.narrowTrue(&e.Args[i])
		}
	case e.Op >= model.Lt && e.Op <= model.Eq:
		for i := 1; i < len(e.Args); i++ {
			p.narrowCompared(e.Args[i-1], model.Condition{Op: e.Op, Operand: e.Args[i]})
		}
	case e.Op == model.In:
		p.narrow(&e.Args[0], p.hullOfAny(e.Args[1:]))
	}
}

// narrow draws what follows from an expression being defined, with a value in wanted.
func (p *problem) narrow(e *model.Expr, wanted interval) {
	if !p.spend(1) {
		return
	}
	hull := p.hull(e)
	switch {
	case hull.meet(wanted).empty():
		p.infeasible = true
	case wanted.includes(hull):
	case e.Op == model.OpVar:
		p.narrowVar(model.Var(e.Value), wanted)
	case e.Op.Boolean() && wanted.lo > 0:
		p.narrowTrue(e)
	default:
		p.narrowArgs(e.Op, e.Args, wanted)
	}
}

func (p *problem) narrowArgs(op model.Op, args []model.Expr, wanted interval) {
	switch op {
	case model.Neg:
		p.narrow(&args[0], wanted.negated())
	case model.Abs, model.Sqr:
		p.narrow(&args[0], interval{-wanted.hi, wanted.hi})
	case model.Dist:
		p.narrowArgs(model.Sub, args, interval{-wanted.hi, wanted.hi})
	case model.Sub:
		p.narrow(&args[0], wanted.plus(p.hull(&args[1])))
		p.narrow(&args[1], p.hull(&args[0]).minus(wanted))
	case model.Add:
		p.narrowAddends(args, wanted)
	case model.Mul:
		if len(args) == 2 {
			p.narrow(&args[0], factorOf(wanted, p.hull(&args[1])))
			p.narrow(&args[1], factorOf(wanted, p.hull(&args[0])))
		}
	case model.Min, model.Max:
		each := wanted.orMore()
		if op == model.Max {
			each = wanted.orLess()
		}
		for i := range args {
			p.narrow(&args[i], each)
		}
	}
}

func (p *problem) narrowAddends(args []model.Expr, wanted interval) {
	after := make([]interval, len(args)+1)
	for i := len(args) - 1; i >= 0; i-- {
		after[i] = after[i+1].plus(p.hull(&args[i]))
	}
	for i := range args {
		p.narrow(&args[i], wanted.minus(after[i+1]))
		wanted = wanted.minus(p.hull(&args[i]))
	}
}

// factorOf bounds one factor of a product, given the other.
func factorOf(product, other interval) interval {
	zero := interval{0, 0}
	switch {
	case other.lo == other.hi && other != zero:
		return product.over(other.lo)
	case other.includes(zero) && product.includes(zero):
		return everything()
	}
	return interval{-product.magnitude(), product.magnitude()}.over(max(other.abs().lo, 1))
}
