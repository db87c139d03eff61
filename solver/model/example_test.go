package model_test

import (
	"fmt"

	"github.com/gosac/gosac/solver/model"
)

func ExampleModel_Check() {
	var m model.Model
	x := model.Terms(m.NewArray("x", model.Range(1, 3), 3)...)
	m.Add(
		model.AllDifferent{List: x},
		model.Intension{Predicate: model.Lt.Of(x[0], x[2])},
	)
	fmt.Println(m.Check([]int64{1, 3, 2}))
	fmt.Println(m.Check([]int64{3, 1, 2}))
	// Output:
	// <nil>
	// intension (constraint 1) is violated by x[0] = 3, x[2] = 2
}

func ExampleModel_Cost() {
	var m model.Model
	x, y := m.NewVar("x", model.Range(0, 9)), m.NewVar("y", model.Range(0, 9))
	m.Objective = &model.Objective{Terms: []model.Expr{model.Mul.Of(model.Const(3), x.Expr()), y.Expr()}}
	fmt.Println(m.Cost([]int64{2, 5}))
	// Output: 11 <nil>
}

func ExampleExpr_Eval() {
	quotient := model.Div.Of(model.Const(-7), model.Var(0).Expr())
	fmt.Println(quotient.Eval([]int64{2}))
	fmt.Println(quotient.Eval([]int64{0}))
	fmt.Println(model.Ne.Of(quotient, model.Const(1)).Eval([]int64{0}))
	// Output:
	// -3 true
	// 0 false
	// 0 true
}
