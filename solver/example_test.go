package solver_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/cp"
	"github.com/gosac/gosac/solver/model"
)

func queens(n int) *model.Model {
	m := cp.NewModel()
	q := m.Ints("q", n, 0, n-1)
	m.Require(cp.AllDifferent(q...))
	for i := range q {
		for j := range i {
			m.Require(q[i].Dist(q[j]).Ne(i - j))
		}
	}
	return m.Model
}

func ExampleSolve() {
	m := cp.NewModel()
	x, y := m.Int("x", 1, 9), m.Int("y", 1, 9)
	m.Require(x.Mul(y).Eq(42), x.Lt(y))
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	result, err := solver.Solve(ctx, m.Model, solver.Options{Strategy: "msac3"})
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println(result.Status, x.Value(result.Solution), y.Value(result.Solution))
	// Output: SATISFIABLE 6 7
}

func ExampleSolve_optimum() {
	m := cp.NewModel()
	take := m.Bools("take", 4)
	m.Require(cp.Dot([]int{5, 4, 6, 3}, take).Le(10))
	m.Maximize(cp.Dot([]int{10, 40, 30, 50}, take))
	result, err := solver.Solve(context.Background(), m.Model, solver.Options{})
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println(result.Status, *result.Solution.Cost, take.Values(result.Solution))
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

func ExampleExplain() {
	m := cp.NewModel()
	wash, dry := m.Task("wash", 3, 10), m.Task("dry", 4, 10)
	m.Named("one machine").Require(cp.NoOverlap(wash, dry))
	m.Named("not too early").Require(dry.Start.Ge(1))
	m.Named("done by six").Require(cp.Makespan(wash, dry).Le(6))
	explanation, err := solver.Explain(context.Background(), m.Model, solver.Options{})
	if err != nil {
		log.Print(err)
		return
	}
	for _, statement := range explanation.Core {
		fmt.Println(statement.Note)
	}
	// Output:
	// one machine
	// done by six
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
