package presolve

import (
	"math"
	"sync/atomic"

	"github.com/gosac/gosac/solver/model"
)

// reach is how far a variable without a bound is searched. The product of two such values does not overflow.
const reach = math.MaxInt32

// Bound gives bounds to the variables that are open on a side, as model.Integers is on both: those that the constraints
// imply, or else some within reach. It lists the variables of the second kind, with which solutions may be lost.
func Bound(m *model.Model, stop *atomic.Bool) (bounded *model.Model, cut []model.Var) {
	var open []model.Var
	for x := range model.Var(m.NumVars()) {
		if d := m.Domain(x); !d.Empty() && (d.Min() == math.MinInt64 || d.Max() == math.MaxInt64) {
			open = append(open, x)
		}
	}
	if open == nil {
		return m, nil
	}
	p := newProblem(m, true, stop)
	p.refill()
	narrowBounds(p)
	domains := make([]*model.Domain, m.NumVars())
	for x := range domains {
		domains[x] = m.Domain(model.Var(x))
	}
	for _, x := range open {
		switch v := p.vars[x]; {
		case p.infeasible:
			domains[x] = model.Values()
		case v.finite():
			domains[x] = v.values
		default:
			domains[x], cut = v.values.Intersect(withinReach(v.interval).domain()), append(cut, x)
		}
	}
	return m.WithDomains(domains), cut
}

func withinReach(in interval) interval {
	if in.lo == -infinity {
		in.lo = min(in.hi, 0) - reach
	}
	if in.hi == infinity {
		in.hi = max(in.lo, 0) + reach
	}
	return in
}

// Suffices reports whether the domains that Bound chose hold a solution if the model has one, or else all of them.
// Given a cost, it is about the solutions that are better.
func Suffices(m, bounded *model.Model, cost *int64, all bool) bool {
	p := newProblem(m, all, new(atomic.Bool))
	if o := m.Objective; cost != nil && o.Aggregate == model.SumOf {
		better := model.Condition{Op: model.Lt, Operand: model.Const(*cost)}
		if o.Maximize {
			better.Op = model.Gt
		}
		p.add(model.Sum{List: o.Terms, Condition: better}, -1)
	}
	p.applyAll([]step{{apply: narrowBounds}, {apply: fixDominated}, {apply: narrowBounds}}, nil, make([]Tally, 3))
	for x, v := range p.vars {
		if d := bounded.Domain(model.Var(x)); !p.infeasible && (!v.finite() || v.lo < d.Min() || v.hi > d.Max()) {
			return false
		}
	}
	return true
}
