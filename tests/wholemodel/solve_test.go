package wholemodel

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// patience turns a run without end into a failure that can be shrunk. Most runs take under a millisecond.
const patience = time.Minute

type job func(context.Context, *model.Model, solver.Options) (*solver.Result, error)

func (tr trial) run(do job, m *model.Model, options solver.Options) (*solver.Result, error) {
	ctx, cancel := context.WithTimeout(tr.ctx, patience)
	defer cancel()
	result, err := do(ctx, m, options)
	if err == nil && !result.Complete {
		err = errors.New("the run did not end")
	}
	return result, err
}

// chooser draws options, the same for a problem and for what it shrinks to.
func (tr trial) chooser() *drawer { return &drawer{Rand: rand.New(rand.NewPCG(tr.seed, 1))} }

func (d *drawer) searchOptions(strategy string) solver.Options {
	options := solver.Options{Strategy: strategy, Learn: d.chance(0.5)}
	if d.chance(0.5) {
		return options
	}
	options.Order = pick(d, "dom/wdeg", "dom/ddeg", "dom", "lex")
	options.Restarts = pick(d, "", "none", "luby", "geometric")
	options.Select = pick(d, "lifo", "fifo", "dom/wdeg")
	options.AC = pick(d, "bit", "bit", "3rm", "2001")
	options.Normalize = d.chance(0.3)
	options.Threads = pick(d, 1, 1, 1, 3)
	options.Seed = d.Uint64N(10)
	if strategy == "auto" {
		options.SACBudget = pick(d, 0.0, -1, 1)
		options.Without = several(d.IntN(2), func() string { return pick(d, solver.AutoParts()...) })
	}
	return options
}

// underEveryStrategy gives each strategy either the model or its file, as the two need not have the same constraints.
func (tr trial) underEveryStrategy(check func(*model.Model, solver.Options) error) error {
	read, err := writeAndRead(tr.ctx, tr.original)
	if err != nil {
		return err
	}
	d := tr.chooser()
	algorithm := pick(d, "sac1", "sac2", "sac-opt", "sac-sds", "sac3", "sac3-sds", "esac3")
	for _, strategy := range []string{"auto", "auto", "mac", "sac+mac", algorithm + "+mac", "msac1", "msac3", "mesac3"} {
		m, options := pick(d, tr.original, read), d.searchOptions(strategy)
		if err := check(m, options); err != nil {
			return fmt.Errorf("%w\nread back: %t, options: %+v", err, m == read, options)
		}
	}
	return nil
}

func TestCountsAgreeWithBruteForce(t *testing.T) {
	forRandomModels(t, 150, func(tr trial) error { return tr.underEveryStrategy(tr.counts) })
}

func (tr trial) counts(m *model.Model, options solver.Options) error {
	result, err := tr.run(solver.Count, m, options)
	if err == nil && result.Solutions.String() != fmt.Sprint(len(tr.solutions)) {
		return fmt.Errorf("counted %d solutions, want %d", result.Solutions, len(tr.solutions))
	}
	return err
}

func TestEnumerationAgreesWithBruteForce(t *testing.T) {
	forRandomModels(t, 60, func(tr trial) error {
		return tr.underEveryStrategy(func(m *model.Model, options solver.Options) error {
			var found [][]int64
			options.Solutions = solver.AllSolutions
			options.OnSolution = func(s solver.Solution) bool {
				found = append(found, slices.Clone(s.Values))
				return true
			}
			if _, err := tr.run(solver.Solve, m, options); err != nil {
				return err
			}
			slices.SortFunc(found, slices.Compare)
			return tr.sameAs(truth{solutions: found, costs: tr.costs})
		})
	})
}

func TestAnswersAndOptimaAgreeWithBruteForce(t *testing.T) {
	forRandomModels(t, 150, func(tr trial) error {
		return tr.underEveryStrategy(func(m *model.Model, options solver.Options) error {
			result, err := tr.run(solver.Solve, m, options)
			if err != nil {
				return err
			}
			return tr.judge(result)
		})
	})
}

func (tr trial) judge(result *solver.Result) error {
	want := solver.Satisfiable
	if len(tr.solutions) == 0 {
		want = solver.Unsatisfiable
	} else if tr.objective != nil {
		want = solver.Optimum
	}
	if result.Status != want || (result.Solution == nil) != (want == solver.Unsatisfiable) {
		return fmt.Errorf("got %s with the solution %v, want %s", result.Status, result.Solution, want)
	}
	if want == solver.Unsatisfiable {
		return nil
	}
	i, found := slices.BinarySearchFunc(tr.solutions, result.Solution.Values, slices.Compare)
	if !found {
		return fmt.Errorf("%v is no solution", result.Solution.Values)
	}
	if want == solver.Satisfiable {
		return nil
	}
	optimum := slices.Min(tr.costs)
	if tr.objective.Maximize {
		optimum = slices.Max(tr.costs)
	}
	if claimed := *result.Solution.Cost; claimed != optimum || tr.costs[i] != optimum {
		return fmt.Errorf("a solution of cost %d is given the cost %d, and the optimum is %d", tr.costs[i], claimed, optimum)
	}
	return nil
}
