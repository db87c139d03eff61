// Jobshop schedules six jobs on six machines: the instance ft06 of Fisher and Thompson (1963).
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/cp"
)

const machines, horizon = 6, 200

// Each job is its steps in order.
var jobs = [][]struct{ machine, length int }{
	{{2, 1}, {0, 3}, {1, 6}, {3, 7}, {5, 3}, {4, 6}},
	{{1, 8}, {2, 5}, {4, 10}, {5, 10}, {0, 10}, {3, 4}},
	{{2, 5}, {3, 4}, {5, 8}, {0, 9}, {1, 1}, {4, 7}},
	{{1, 5}, {0, 5}, {2, 5}, {3, 3}, {4, 8}, {5, 9}},
	{{2, 9}, {1, 3}, {4, 5}, {5, 4}, {0, 3}, {3, 1}},
	{{1, 3}, {3, 3}, {5, 9}, {0, 10}, {4, 4}, {2, 1}},
}

func jobShop() (cp.Model, cp.Matrix) {
	m := cp.NewModel()
	start := m.Matrix("start", len(jobs), machines, 0, horizon)
	var all []cp.Task
	var onMachine [machines][]cp.Task
	for j, steps := range jobs {
		for i, step := range steps {
			task := cp.Task{Start: start[j][i], Length: cp.Const(step.length)}
			if i > 0 {
				m.Require(all[len(all)-1].Before(task))
			}
			all, onMachine[step.machine] = append(all, task), append(onMachine[step.machine], task)
		}
	}
	for _, tasks := range onMachine {
		m.Require(cp.NoOverlap(tasks...))
	}
	m.Minimize(cp.Makespan(all...))
	return m, start
}

func main() {
	m, start := jobShop()
	result, err := solver.Solve(context.Background(), m.Model, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "makespan", *result.Solution.Cost)
	for j, row := range start {
		fmt.Println("job", j, "starts its steps at", row.Values(result.Solution))
	}
}
