package wholemodel

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// busyResource has a few open tasks, some of them optional, among some fixed ones. The cost is the sum of
// their origins, less a reward for their heights.
func busyResource(seed uint64, fixed int64) *model.Model {
	r, m := rand.New(rand.NewPCG(seed, 5)), new(model.Model)
	k := model.Cumulative{Condition: model.Condition{Op: model.Le, Operand: model.Const(2 + r.Int64N(3))}}
	add := func(origin, length, height model.Expr) {
		k.Origins, k.Lengths, k.Heights = append(k.Origins, origin), append(k.Lengths, length), append(k.Heights, height)
	}
	for i := range fixed {
		add(model.Const(2*i), model.Const(1+r.Int64N(2)), model.Const(1))
	}
	var cost []model.Expr
	for i := range 5 {
		first, length, height := r.Int64N(4), 2+r.Int64N(2), 1+r.Int64N(2)
		origin := m.NewVar(fmt.Sprint("x", i), model.Range(first, first+4)).Expr()
		size := m.NewVar(fmt.Sprint("h", i), model.Values(height*min(r.Int64N(3), 1), height)).Expr()
		add(origin, model.Const(length), size)
		cost = append(cost, origin, model.Mul.Of(model.Const(-6), size))
	}
	m.Add(k)
	m.Objective = &model.Objective{Terms: []model.Expr{model.Add.Of(cost...)}}
	return m
}

func TestSchedulesAgreeWithPlainSearch(t *testing.T) {
	solved := 0
	for seed := range uint64(60) {
		m := busyResource(seed, int64(seed%2)*110) // enough for the incremental timetable
		outcome := func(options solver.Options) string {
			result, err := solver.Solve(t.Context(), m, options)
			if err != nil {
				t.Fatalf("seed %d with %+v: %v", seed, options, err)
			}
			if result.Solution == nil {
				return "none"
			}
			return fmt.Sprint(*result.Solution.Cost)
		}
		want := outcome(solver.Options{Strategy: "mac"})
		for _, options := range []solver.Options{{}, {Learn: true}, {Threads: 2}, {Learn: true, Without: []string{"presolve", "orderings"}}} {
			if got := outcome(options); got != want {
				t.Errorf("seed %d with %+v: %s, want %s", seed, options, got, want)
			}
		}
		if want != "none" {
			solved++
		}
	}
	if solved < 20 || solved == 60 {
		t.Errorf("%d models of 60 have a solution", solved)
	}
}
