package wholemodel

import (
	"math/rand/v2"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// drawReducible draws a problem of the forms that presolve looks for: linear, logical, and differences.
func drawReducible(seed uint64) problem {
	d := &drawer{Rand: rand.New(rand.NewPCG(seed, 2))}
	kinds := []func() model.Constraint{d.linear, d.linear, d.affine, d.parallel, d.definition, d.monotone, d.intension, d.member, d.loads}
	constraints := d.between(1, 5)
	switch d.IntN(5) {
	case 0:
		d.uniformVariables(d.between(4, 7), model.Range(0, 1))
		kinds, constraints = []func() model.Constraint{d.atMostOne}, d.between(8, 30)
	case 1:
		d.uniformVariables(d.between(4, 5), model.Range(0, 3))
		kinds, constraints = []func() model.Constraint{d.nearDifference}, d.between(12, 40)
	case 2:
		d.uniformVariables(d.between(3, 9), model.Range(0, 1))
	default:
		d.variables()
		kinds = append(kinds, pick(d, d.constraintKinds()...))
	}
	d.plant(kinds, constraints, 0.95)
	if d.chance(0.5) {
		d.drawObjective()
	}
	if d.chance(0.1) {
		d.decision = []model.Var{model.Var(d.IntN(len(d.domains)))}
	}
	return d.problem
}

func (d *drawer) uniformVariables(n int, domain *model.Domain) {
	d.domains, d.candidates = slices.Repeat([]*model.Domain{domain}, n), slices.Repeat([][]int64{slices.Collect(domain.All())}, n)
}

func (d *drawer) coefficient() model.Expr {
	return model.Const(pick[int64](d, 1, 1, 1, -1, -1, 2, -2, 4, 6, -9, 0))
}

func (d *drawer) linear() model.Constraint {
	n := d.between(1, 4)
	sum := model.Sum{List: several(n, d.variable), Coeffs: several(n, d.coefficient), Condition: d.condition()}
	if d.chance(0.3) {
		sum.Condition = model.Condition{Op: model.Eq, Operand: d.variable()}
	}
	return sum
}

func (d *drawer) affine() model.Constraint {
	scaled := model.Add.Of(model.Mul.Of(d.coefficient(), d.variable()), model.Const(d.small(-2, 2)))
	return model.Intension{Predicate: pick(d, model.Eq, model.Eq, model.Iff).Of(d.variable(), pick(d, scaled, d.variable()))}
}

// parallel bounds a multiple of an earlier sum.
func (d *drawer) parallel() model.Constraint {
	for _, c := range slices.Backward(d.constraints) {
		if sum, ok := c.(model.Sum); ok && sum.Coeffs != nil {
			terms := make([]model.Expr, len(sum.List))
			for i := range terms {
				terms[i] = model.Mul.Of(sum.Coeffs[i], sum.List[i])
			}
			return model.Intension{Predicate: d.comparison().Of(model.Mul.Of(d.coefficient(), model.Add.Of(terms...)), d.constant())}
		}
	}
	return d.linear()
}

func (d *drawer) definition() model.Constraint {
	return model.Intension{Predicate: pick(d, model.Eq, model.Iff).Of(d.variable(), pick(d, d.boolean, d.integer)(d.between(1, 2)))}
}

func (d *drawer) loads() model.Constraint {
	items := d.between(1, 3)
	return model.BinPacking{
		List: several(items, d.variable), Sizes: several(items, func() int64 { return d.small(0, 3) }),
		Bins: several(d.between(2, 4), func() model.Condition { return model.Condition{Op: model.Eq, Operand: d.variable()} }),
	}
}

func (d *drawer) monotone() model.Constraint {
	side := func() model.Expr {
		return pick(d, d.leaf(), model.Min.Of(d.leaf(), d.leaf()), model.Sub.Of(d.leaf(), d.leaf()), model.Mul.Of(d.variable(), d.coefficient()))
	}
	test := func() model.Expr {
		return pick(d, d.variable(), model.Not.Of(d.variable()), model.Le.Of(side(), side()), model.Gt.Of(side(), side()))
	}
	return model.Intension{Predicate: pick(d, model.Or, model.Imp, model.And).Of(test(), test())}
}

func (d *drawer) distinctVariables(n int) []model.Expr {
	terms := make([]model.Expr, n)
	for i, x := range d.Perm(len(d.domains))[:n] {
		terms[i] = model.Var(x).Expr()
	}
	return terms
}

func (d *drawer) atMostOne() model.Constraint {
	literals := d.distinctVariables(pick(d, 2, 2, 3))
	for i, x := range literals {
		if x.Value%3 == 0 != d.chance(0.05) {
			literals[i] = model.Sub.Of(model.Const(1), x)
		}
	}
	return pick[model.Constraint](d,
		model.Sum{List: literals, Condition: model.Condition{Op: model.Le, Operand: model.Const(1)}},
		model.Intension{Predicate: model.Not.Of(model.And.Of(literals...))},
		model.Intension{Predicate: model.Gt.Of(model.Neg.Of(model.Add.Of(literals...)), model.Const(-2))},
	)
}

// nearDifference mostly implies that two variables differ, and sometimes just fails to.
func (d *drawer) nearDifference() model.Constraint {
	pair := d.distinctVariables(2)
	x, y, value := pair[0], pair[1], d.small(0, 3)
	diagonal := &model.Table{Arity: 2, Cells: []int64{0, 0, 1, 1, 2, 2, pick[int64](d, 3, 3, 3, 2, model.Star), 3}}
	return pick[model.Constraint](d,
		model.Intension{Predicate: model.And.Of(model.Ne.Of(x, y), model.Ne.Of(d.variable(), model.Const(7)))},
		model.Intension{Predicate: model.Ge.Of(model.Dist.Of(x, y), model.Const(1))},
		model.Intension{Predicate: model.Or.Of(model.Ne.Of(x, y), model.Eq.Of(x, model.Const(pick(d, value, 9))))},
		model.Intension{Predicate: model.Ne.Of(d.distinctVariables(3)...)},
		model.Extension{List: pair, Table: diagonal, Conflicts: true},
		model.Extension{List: pair, Table: &model.Table{Arity: 2, Cells: []int64{0, 1, 1, 0, 2, 3, 3, 2, 1, 2, value, 0}}},
		model.Sum{List: pair, Coeffs: []model.Expr{model.Const(1), model.Const(-1)}, Condition: model.Condition{Op: model.Ne}},
		model.AllDifferent{List: pair, Except: pick(d, nil, nil, []int64{value})},
	)
}
