package solver_test

import (
	"math"
	"slices"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

func TestGap(t *testing.T) {
	for _, c := range []struct {
		cost, bound int64
		want        float64
	}{{100, 90, 0.1}, {100, 110, 0.1}, {-100, -150, 0.5}, {0, -3, 3}, {7, 7, 0}, {math.MaxInt64, -math.MaxInt64, 2}} {
		if got := solver.Gap(c.cost, c.bound); got != c.want {
			t.Errorf("Gap(%d, %d) = %v, want %v", c.cost, c.bound, got, c.want)
		}
	}
}

// spreadPigeons has 13 values from 100 that differ, and the largest of them as its cost: 112 at best.
func spreadPigeons(maximize bool) *model.Model {
	m := new(model.Model)
	m.Objective = &model.Objective{Aggregate: model.MaximumOf}
	pigeons := m.NewArray("x", model.Range(100, 130), 13)
	for i, x := range pigeons {
		for _, y := range pigeons[:i] {
			m.Add(model.Intension{Predicate: model.Ne.Of(x.Expr(), y.Expr())})
		}
		m.Objective.Terms = append(m.Objective.Terms, x.Expr())
	}
	if maximize {
		m.Objective = &model.Objective{Maximize: true, Terms: []model.Expr{model.Neg.Of(model.Max.Of(m.Objective.Terms...))}}
	}
	return m
}

func TestSolveStopsWithinTheGap(t *testing.T) {
	for sign, m := range map[int64]*model.Model{1: spreadPigeons(false), -1: spreadPigeons(true)} {
		var bounds []int64
		r, err := solver.Solve(t.Context(), m, solver.Options{
			Strategy: "mac", Gap: 0.15, OnBound: func(bound int64) { bounds = append(bounds, sign*bound) },
		})
		if err != nil || r.Status != solver.Satisfiable || !r.Complete || solver.Gap(*r.Solution.Cost, *r.Bound) > 0.15 {
			t.Fatalf("sign %d: %+v, %v", sign, r, err)
		}
		if last := bounds[len(bounds)-1]; !slices.IsSorted(bounds) || last != sign**r.Bound || last < 100 || last > 112 {
			t.Errorf("sign %d: bounds %v, and then %d", sign, bounds, *r.Bound)
		}
	}
}

func TestTheBoundOfAnOptimumIsItsCost(t *testing.T) {
	m := spreadPigeons(true)
	m.Add(model.AllDifferent{List: model.Terms(m.Declarations()[0].Cells...)}) // or the proof goes through the permutations
	r, err := solver.Solve(t.Context(), m, solver.Options{})
	if err != nil || r.Status != solver.Optimum || *r.Solution.Cost != -112 || *r.Bound != -112 {
		t.Fatalf("%+v, %v", r, err)
	}
}
