package optimize

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

type drawer struct {
	*rand.Rand
	m     *model.Model
	vars  []model.Expr
	scale int64 // of the coefficients
}

// drawModel returns an optimisation over a few variables, and a function that extends their values to all the variables.
func drawModel(seed uint64) (m *model.Model, declared int, extend func([]int64)) {
	d := drawer{Rand: rand.New(rand.NewPCG(seed, 0)), m: new(model.Model)}
	d.scale = []int64{1, 9, 1 << 40}[d.IntN(3)]
	dims := [][]int{{5}, {2, 3}, {6}}[d.IntN(3)]
	least := -d.Int64N(2)
	d.vars = model.Terms(d.m.NewArray("x", model.Range(least, least+4), dims...)...)
	for range 1 + d.IntN(4) {
		d.m.Add(d.constraint())
	}
	terms := make([]model.Expr, 1+d.IntN(9))
	for i := range terms {
		terms[i] = model.Mul.Of(d.term(), d.coefficient())
	}
	d.m.Objective = &model.Objective{Maximize: d.IntN(2) == 0, Terms: terms}
	switch d.IntN(4) {
	case 0:
		d.m.Objective.Aggregate = model.MaximumOf
	case 1:
		z := d.m.NewVar("z", model.Range(-1<<52, 1<<52))
		d.m.Add(model.Sum{List: terms, Condition: model.Condition{Op: model.Eq, Operand: z.Expr()}})
		d.m.Objective.Terms = model.Terms(z)
		return d.m, len(d.vars), func(values []int64) { values[z], _ = model.Add.Of(terms...).Eval(values) }
	}
	return d.m, len(d.vars), func([]int64) {}
}

func (d drawer) coefficient() model.Expr {
	return model.Const((1 + d.Int64N(d.scale)) * []int64{1, 1, -1}[d.IntN(3)])
}

func (d drawer) some(n int) (list []model.Expr) {
	for _, i := range d.Perm(len(d.vars))[:n] {
		list = append(list, d.vars[i])
	}
	return list
}

func (d drawer) constants(n int, most int64) (list []model.Expr) {
	for range n {
		list = append(list, model.Const(1+d.Int64N(most)))
	}
	return list
}

func (d drawer) term() model.Expr {
	if op := []model.Op{model.OpVar, model.OpVar, model.Dist, model.Eq, model.Lt, model.Mul, model.Max}[d.IntN(7)]; op != model.OpVar {
		return op.Of(d.some(2)...)
	}
	return d.some(1)[0]
}

func (d drawer) constraint() model.Constraint {
	switch d.IntN(6) {
	case 0:
		return model.AllDifferent{List: d.some(4)}
	case 1:
		return model.Cumulative{
			Origins: d.some(5), Lengths: d.constants(5, 2), Heights: d.constants(5, 2), Condition: model.Condition{Op: model.Le, Operand: model.Const(3)},
		}
	case 2:
		return model.NoOverlap{Origins: slices.Collect(slices.Chunk(d.some(3), 1)), Lengths: slices.Collect(slices.Chunk(d.constants(3, 2), 1))}
	case 3:
		return model.Circuit{List: d.some(4)}
	case 4:
		return model.Intension{Predicate: model.Or.Of(model.Lt.Of(d.some(2)...), model.Eq.Of(d.term(), d.term()))}
	}
	return model.Sum{
		List: d.some(4), Coeffs: []model.Expr{d.coefficient(), d.coefficient(), d.coefficient(), d.coefficient()},
		Condition: model.Condition{Op: model.Ge, Operand: d.coefficient()},
	}
}

// extremes returns a best and a worst solution by brute force, and the best cost, negated when maximising.
func extremes(m *model.Model, declared int, extend func([]int64)) (best, worst []int64, least int64) {
	values, most := make([]int64, m.NumVars()), int64(math.MinInt64)
	least = math.MaxInt64
	var visit func(x model.Var)
	visit = func(x model.Var) {
		if int(x) < declared {
			for values[x] = range m.Domain(x).All() {
				visit(x + 1)
			}
			return
		}
		if extend(values); m.Check(values) != nil {
			return
		}
		cost := signedCost(m, values)
		if cost < least {
			best, least = slices.Clone(values), cost
		}
		if cost > most {
			worst, most = slices.Clone(values), cost
		}
	}
	visit(0)
	return best, worst, least
}

func signedCost(m *model.Model, values []int64) int64 {
	cost, _ := m.Cost(values)
	if m.Objective.Maximize {
		return -cost
	}
	return cost
}
