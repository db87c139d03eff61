package main

import (
	"fmt"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// rosterOfStructs states the same problem without package cp.
func rosterOfStructs() *model.Model {
	m := new(model.Model)
	shift := m.NewArray("shift", model.Range(off, night), nurses, days)
	count := func(list []model.Var, value int64, op model.Op, limit int64) {
		m.Add(model.Count{
			List: model.Terms(list...), Values: []model.Expr{model.Const(value)},
			Condition: model.Condition{Op: op, Operand: model.Const(limit)},
		})
	}
	for d := range days {
		var day []model.Var
		for n := range nurses {
			day = append(day, shift[n*days+d])
		}
		count(day, early, model.Ge, 1)
		count(day, late, model.Ge, 1)
		count(day, night, model.Eq, 1)
	}
	var lengths []model.Expr
	for _, h := range hours {
		lengths = append(lengths, model.Const(int64(h)))
	}
	m.Objective = &model.Objective{Maximize: true}
	for n := range nurses {
		row := shift[n*days : (n+1)*days]
		count(row, off, model.Ge, 2)
		count(row, night, model.Le, 2)
		for d := range days - 1 {
			m.Add(model.Intension{Predicate: model.Imp.Of(model.Eq.Of(row[d].Expr(), model.Const(night)), model.In.Of(row[d+1].Expr(), model.Const(night), model.Const(off)))})
			m.Add(model.Intension{Predicate: model.Imp.Of(model.Eq.Of(row[d].Expr(), model.Const(late)), model.Ne.Of(row[d+1].Expr(), model.Const(early)))})
		}
		worked := model.Terms(m.NewArray(fmt.Sprint("worked", n), model.Range(0, 10), days)...)
		for d := range days {
			m.Add(model.Element{List: lengths, Index: row[d].Expr(), Condition: model.Condition{Op: model.Eq, Operand: worked[d]}})
		}
		m.Add(model.Sum{List: worked, Condition: model.Condition{Op: model.Le, Operand: model.Const(38)}})
		for _, d := range wishes[n] {
			m.Objective.Terms = append(m.Objective.Terms, model.Eq.Of(row[d].Expr(), model.Const(off)))
		}
	}
	return m
}

func TestBothWaysToStateTheRosterAgree(t *testing.T) {
	m, _ := roster()
	pair := [2]*model.Model{m.Model, rosterOfStructs()}
	var costs [2]int64
	for i := range pair {
		result, err := solver.Solve(t.Context(), pair[i], solver.Options{})
		if err != nil || result.Status != solver.Optimum {
			t.Fatal(result, err)
		}
		if costs[i] = *result.Solution.Cost; pair[1-i].Check(result.Solution.Values) != nil {
			t.Errorf("only model %d accepts %v", i, result.Solution.Values)
		}
	}
	if costs[0] != costs[1] {
		t.Errorf("the optima are %v", costs)
	}
}
