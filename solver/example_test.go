package solver_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

func queens(n int) *model.Model {
	m := new(model.Model)
	q := m.NewArray("q", model.Range(0, int64(n-1)), n)
	m.Add(model.AllDifferent{List: model.Terms(q...)})
	for i := range q {
		for j := range i {
			m.Add(model.Intension{Predicate: model.Ne.Of(model.Dist.Of(q[i].Expr(), q[j].Expr()), model.Const(int64(i-j)))})
		}
	}
	return m
}

func ExampleSolve() {
	m := new(model.Model)
	x, y := m.NewVar("x", model.Range(1, 9)), m.NewVar("y", model.Range(1, 9))
	m.Add(
		model.Intension{Predicate: model.Eq.Of(model.Mul.Of(x.Expr(), y.Expr()), model.Const(42))},
		model.Intension{Predicate: model.Lt.Of(x.Expr(), y.Expr())},
	)
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	result, err := solver.Solve(ctx, m, solver.Options{Strategy: "msac3"})
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println(result.Status, result.Solution.Values[x], result.Solution.Values[y])
	// Output: SATISFIABLE 6 7
}

func ExampleSolve_optimum() {
	m := new(model.Model)
	take := model.Terms(m.NewArray("take", model.Range(0, 1), 4)...)
	m.Add(model.Sum{
		List: take, Coeffs: []model.Expr{model.Const(5), model.Const(4), model.Const(6), model.Const(3)},
		Condition: model.Condition{Op: model.Le, Operand: model.Const(10)},
	})
	m.Objective = &model.Objective{Maximize: true}
	for i, worth := range []int64{10, 40, 30, 50} {
		m.Objective.Terms = append(m.Objective.Terms, model.Mul.Of(model.Const(worth), take[i]))
	}
	result, err := solver.Solve(context.Background(), m, solver.Options{})
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println(result.Status, *result.Solution.Cost, result.Solution.Values)
	// Output: OPTIMUM FOUND 90 [0 1 0 1]
}

func ExampleSolutions() {
	for solution, err := range solver.Solutions(context.Background(), queens(4), solver.Options{Strategy: "mac", Order: "lex"}) {
		if err != nil {
			log.Print(err)
			return
		}
		fmt.Println(solution.Values)
	}
	// Output:
	// [1 3 0 2]
	// [2 0 3 1]
}

func ExampleCount() {
	result, err := solver.Count(context.Background(), queens(8), solver.Options{Threads: 2})
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println(result.Solutions, result.Complete)
	// Output: 92 true
}

func ExampleFilter() {
	result, err := solver.Filter(context.Background(), queens(4), solver.Options{Algorithm: "sac3"})
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Printf("%+v\n", result.Values)
	fmt.Println(result.Reduced.Domain(0).Intervals())
	// Output:
	// {Initial:16 RemovedByAC:0 Removed:8}
	// [{1 2}]
}
