package presolve

import (
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// direction is a set of ways for a value to move.
type direction uint8

const (
	up direction = 1 << iota
	down
	anyWay = up | down
)

func (d direction) reversed() direction { return d>>1 | d&up<<1 }

// times returns the direction of a value when its product with a factor moves in d.
func (d direction) times(factor int64) direction {
	if factor < 0 {
		return d.reversed()
	}
	return d
}

// fixDominated fixes a variable at a bound if moving toward it can violate no constraint and raise no cost.
// That is dual fixing, by locks (Achterberg 2007). It loses solutions, but never the last or the best.
func fixDominated(p *problem) (fixed int) {
	if p.keepSolutions {
		return 0
	}
	l := locks{domains: &p.domains, locked: make([]direction, len(p.vars))}
	for _, e := range p.constraints() {
		if l.constraint(e); l.full == len(p.vars) {
			return 0
		}
	}
	if p.objective != nil {
		l.objective(p.objective)
	}
	for x := range model.Var(len(p.vars)) {
		v := p.vars[x]
		value := v.lo
		if l.locked[x] == down {
			value = v.hi
		}
		if l.locked[x] != anyWay && v.size > 1 && !p.eliminated[x] && p.narrowable(x) && max(value, -value) <= safeMagnitude {
			p.restrictTo(x, interval{value, value})
			fixed++
		}
	}
	return fixed
}

// locks holds, for each variable, the directions in which it may do harm.
type locks struct {
	*domains
	locked []direction
	full   int // the variables that are locked both ways
}

func (l *locks) variable(x model.Var, harm direction) {
	if l.locked[x] != anyWay {
		if l.locked[x] |= harm; l.locked[x] == anyWay {
			l.full++
		}
	}
}

func (l *locks) constraint(e entry) {
	if e.row != nil {
		harm := harmOutside(e.row.interval)
		for _, a := range e.row.addends {
			l.variable(a.x, harm.times(a.coeff))
		}
		return
	}
	switch k := e.Constraint.(type) {
	case model.Intension:
		l.truth(&k.Predicate, down)
		return
	case model.Sum:
		if !term.OnSet(k.Condition) {
			harm := harmOutside(compared(k.Condition.Op, interval{0, 0}))
			if k.Condition.Op == model.Ne {
				harm = anyWay
			}
			l.numbers(weightedTerms(k), harm)
			l.number(&k.Condition.Operand, harm.reversed())
			return
		}
	}
	eachExpr(e.Constraint, func(e model.Expr) { l.number(&e, anyWay) })
}

// harmOutside returns the directions in which a value can leave an interval.
func harmOutside(in interval) (harm direction) {
	if in.hi < infinity {
		harm |= up
	}
	if in.lo > -infinity {
		harm |= down
	}
	return harm
}

func (l *locks) objective(o *model.Objective) {
	switch {
	case o.Aggregate == model.ProductOf || o.Aggregate == model.NValuesOf:
		l.numbers(o.Terms, anyWay)
	case o.Maximize:
		l.numbers(o.Terms, down)
	default:
		l.numbers(o.Terms, up)
	}
}

func (l *locks) numbers(list []model.Expr, harm direction) {
	for i := range list {
		l.number(&list[i], harm)
	}
}

// number locks the moves that can move an expression in a harmful direction, or change whether it is defined.
func (l *locks) number(e *model.Expr, harm direction) {
	binary := len(e.Args) == 2
	switch op := e.Op; {
	case op == model.OpVar:
		l.variable(model.Var(e.Value), harm)
	case op == model.Add || op == model.Min || op == model.Max:
		l.numbers(e.Args, harm)
	case op == model.Neg:
		l.numbers(e.Args, harm.reversed())
	case op == model.Sub || binary && (op == model.Ge || op == model.Gt):
		l.number(&e.Args[0], harm)
		l.number(&e.Args[1], harm.reversed())
	case binary && (op == model.Lt || op == model.Le):
		l.number(&e.Args[0], harm.reversed())
		l.number(&e.Args[1], harm)
	case binary && op == model.Mul && e.Args[0].Op == model.OpConst:
		l.number(&e.Args[1], harm.times(e.Args[0].Value))
	case binary && op == model.Mul && e.Args[1].Op == model.OpConst:
		l.number(&e.Args[0], harm.times(e.Args[1].Value))
	case op == model.And || op == model.Or:
		for i := range e.Args {
			l.truth(&e.Args[i], harm)
		}
	case op == model.Not:
		l.truth(&e.Args[0], harm.reversed())
	case op == model.Imp:
		l.truth(&e.Args[0], harm.reversed())
		l.truth(&e.Args[1], harm)
	default:
		l.numbers(e.Args, anyWay)
	}
}

// truth is number for whether an expression is not 0.
func (l *locks) truth(e *model.Expr, harm direction) {
	if !e.Op.Boolean() && (e.Op != model.OpVar || l.vars[e.Value].lo < 0) {
		harm = anyWay
	}
	l.number(e, harm)
}
