package wholemodel

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// drawRelaxable draws a problem whose objective reaches all its variables, so that no row is left out as idle.
func drawRelaxable(seed uint64) problem {
	d := &drawer{Rand: rand.New(rand.NewPCG(seed, 5))}
	switch d.IntN(5) {
	case 0:
		d.drawIntegerProgram()
		return d.problem
	case 1:
		d.drawTour()
		return d.problem
	case 2:
		d.problem = drawReducible(seed)
	default:
		d.problem = drawProblem(seed)
	}
	if d.drawObjective(); d.objective.Aggregate == model.SumOf || d.chance(0.5) {
		d.objective.Aggregate, d.objective.Except = model.SumOf, nil
		for x := range model.Var(len(d.domains)) {
			d.objective.Terms = append(d.objective.Terms, model.Mul.Of(d.coefficient(), x.Expr()))
		}
	}
	return d.problem
}

// drawIntegerProgram draws dense inequalities with coefficients up to 2^40, whose relaxation is fractional.
func (d *drawer) drawIntegerProgram() {
	n, largest := d.between(4, 10), pick[int64](d, 3, 20, 1000, 1<<20, 1<<40)
	d.uniformVariables(n, model.Range(0, int64(max(1, 8-n))))
	coefficient := func() int64 { return d.Int64N(largest+largest/3) - largest/3 }
	d.objective = &model.Objective{Maximize: true}
	for x := range model.Var(n) {
		d.objective.Terms = append(d.objective.Terms, model.Mul.Of(model.Const(coefficient()), x.Expr()))
	}
	for range d.between(1, 5) {
		sum, bound := model.Sum{}, int64(0)
		for x := range model.Var(n) {
			coeff := coefficient()
			sum.List, sum.Coeffs, bound = append(sum.List, x.Expr()), append(sum.Coeffs, model.Const(coeff)), bound+coeff*d.domains[x].Max()
		}
		sum.Condition = model.Condition{Op: model.Le, Operand: model.Const(bound / 2)}
		d.constraints = append(d.constraints, sum)
	}
}

// drawTour draws a circuit whose cheap arcs make two subtours. Some nodes may be left out, at a price.
func (d *drawer) drawTour() {
	const n = 6
	circuit, unit := model.Circuit{}, pick[int64](d, 1, 1<<34)
	d.objective = &model.Objective{}
	for from := range model.Var(n) {
		var successors []int64
		for _, to := range d.Perm(n)[:4] {
			cost := d.small(1, 10)
			if to == int(from) || to%2 != int(from)%2 {
				cost += 20
			}
			successors = append(successors, int64(to))
			d.objective.Terms = append(d.objective.Terms, model.Mul.Of(model.Const(cost*unit), model.Eq.Of(from.Expr(), model.Const(int64(to)))))
		}
		slices.Sort(successors)
		d.domains, d.candidates = append(d.domains, model.Values(successors...)), append(d.candidates, successors)
		circuit.List = append(circuit.List, from.Expr())
	}
	d.constraints = append(d.constraints, circuit)
}

// These problems end within the opening work of the relaxation, so it runs at every node.
func TestTheRelaxationKeepsTheOptimum(t *testing.T) {
	var removals int64
	forDrawnModels(t, drawRelaxable, 1500, func(tr trial) error {
		d := tr.chooser()
		options := solver.Options{Learn: d.chance(0.5), Details: true, Without: []string{"dominance"}}
		if d.chance(0.5) {
			options.Without = []string{"presolve"}
		}
		if len(tr.solutions) > 0 && tr.objective != nil {
			best := slices.Min(tr.costs)
			if tr.objective.Maximize {
				best = slices.Max(tr.costs)
			}
			options.Witness = tr.solutions[slices.Index(tr.costs, best)]
		}
		result, err := tr.run(solver.Solve, tr.original, options)
		if err != nil {
			return err
		}
		for _, kind := range result.Propagators {
			if kind.Kind == "relaxation" {
				if removals += kind.Removals; kind.Generic > 0 {
					return errors.New("the relaxation could not explain itself")
				}
			}
		}
		return tr.judge(result)
	})
	if removals == 0 {
		t.Error("the relaxation has removed nothing")
	}
}

// A hint leads the search to a solution, so a row that this violates would fail a node on the way.
func TestEachSolutionSatisfiesTheRelaxation(t *testing.T) {
	forDrawnModels(t, drawRelaxable, 600, func(tr trial) error {
		d := tr.chooser()
		for range min(len(tr.solutions), 4) {
			wanted := pick(d, tr.solutions...)
			var first []int64
			options := solver.Options{Without: []string{"presolve"}, Witness: wanted, Hint: hintOf(wanted), SACBudget: -1}
			options.OnSolution = func(s solver.Solution) bool { first = slices.Clone(s.Values); return false }
			if _, err := solver.Solve(tr.ctx, tr.original, options); err != nil {
				return err
			}
			if !slices.Equal(first, wanted) {
				return fmt.Errorf("the hint %v has led to %v", wanted, first)
			}
		}
		return nil
	})
}

// Propagation alone would try each way to spend the budget.
func TestABudgetBoundsWhatItBuys(t *testing.T) {
	for _, c := range []struct{ items, most, price, gain, budget, want int64 }{
		{60, 1, 1, 1, 30, 30},
		{8, 1000, 1, 4, 3000, 12_000},
		{8, 1e12, 3, 1, 1e12, 333_333_333_333},
		{40, 1, 1 << 40, 1 << 40, 20<<40 + 5, 20 << 40},
	} {
		d := &drawer{}
		spent, gained := model.Sum{Condition: model.Condition{Op: model.Le, Operand: model.Const(c.budget)}}, []model.Expr{}
		for x := range model.Var(c.items) {
			d.domains = append(d.domains, model.Range(0, c.most))
			spent.List, spent.Coeffs = append(spent.List, x.Expr()), append(spent.Coeffs, model.Const(c.price))
			gained = append(gained, model.Mul.Of(model.Const(c.gain), x.Expr()))
		}
		d.constraints, d.objective = []model.Constraint{spent}, &model.Objective{Maximize: true, Terms: gained}
		result, err := runWithin(t.Context(), hangsAfter, solver.Solve, d.model(), solver.Options{Without: []string{"cores", "exact"}})
		if err != nil {
			t.Fatalf("%+v: %v", c, err)
		}
		if *result.Solution.Cost != c.want || result.Nodes > 1000 {
			t.Errorf("%+v: %d after %d nodes", c, *result.Solution.Cost, result.Nodes)
		}
	}
}

// Without an objective too: the rows of a matrix need more than its columns allow.
func TestTheRelaxationRefutesWithoutAnObjective(t *testing.T) {
	const n = 10
	d := &drawer{}
	d.domains = slices.Repeat([]*model.Domain{model.Range(0, 1)}, n*n)
	for i := range model.Var(n) {
		row := model.Sum{Condition: model.Condition{Op: model.Ge, Operand: model.Const(5)}}
		column := model.Sum{Condition: model.Condition{Op: model.Gt, Operand: model.Const(4)}}
		for j := range model.Var(n) {
			row.List, column.List = append(row.List, (n*i+j).Expr()), append(column.List, (n*j+i).Expr())
		}
		d.constraints = append(d.constraints, model.Meta{Op: model.And, Parts: []model.Constraint{row, model.Meta{Op: model.Not, Parts: []model.Constraint{column}}}})
	}
	aside := d.model() // with an objective that the conflict does not touch
	aside.Objective = &model.Objective{Terms: model.Terms(aside.NewArray("y", model.Range(0, 9), 2)...)}
	aside.Add(model.AllDifferent{List: aside.Objective.Terms})
	for _, m := range []*model.Model{d.model(), aside} {
		for _, do := range []job{solver.Solve, solver.Count} {
			if result, err := runWithin(t.Context(), hangsAfter, do, m, solver.Options{}); err != nil || result.Status != solver.Unsatisfiable {
				t.Errorf("%+v, %v", result, err)
			}
		}
	}
}

func TestDistinctWideValuesBoundTheirSum(t *testing.T) {
	const n, most = 20, 1_000_000_000
	for maximize, want := range map[bool]int64{false: n * (n - 1) / 2, true: n*most - n*(n-1)/2} {
		d, list := &drawer{}, []model.Expr{}
		for x := range model.Var(n) {
			d.domains, list = append(d.domains, model.Range(0, most)), append(list, x.Expr())
		}
		d.constraints, d.objective = []model.Constraint{model.AllDifferent{List: list}}, &model.Objective{Maximize: maximize, Terms: list}
		if result, err := runWithin(t.Context(), hangsAfter, solver.Solve, d.model(), solver.Options{}); err != nil || *result.Solution.Cost != want {
			t.Errorf("want %d: %+v, %v", want, result, err)
		}
	}
}

// Once the counts are inlined, no row holds back the objective.
func TestCountsOfOneListBoundTheirSum(t *testing.T) {
	const n = 30
	d, list := &drawer{}, []model.Expr{}
	for x := range model.Var(n) {
		d.domains, list = append(d.domains, model.Range(0, 5)), append(list, x.Expr())
	}
	d.objective = &model.Objective{Maximize: true}
	for value := range int64(2) {
		count := model.Var(n + value).Expr()
		d.domains, d.objective.Terms = append(d.domains, model.Range(0, n)), append(d.objective.Terms, count)
		d.constraints = append(d.constraints,
			model.Count{List: list, Values: []model.Expr{model.Const(value)}, Condition: model.Condition{Op: model.Eq, Operand: count}})
	}
	if result, err := runWithin(t.Context(), hangsAfter, solver.Solve, d.model(), solver.Options{}); err != nil || *result.Solution.Cost != n {
		t.Errorf("%+v, %v", result, err)
	}
}
