package wholemodel

import (
	"fmt"
	"slices"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

func TestAHintedSolutionComesFirstAndIsOnlyImproved(t *testing.T) {
	forDrawnModels(t, drawProblem, 80, hintedSolutionComesFirst)
	forDrawnModels(t, drawReducible, 80, hintedSolutionComesFirst)
}

func hintOf(solution []int64) map[model.Var]int64 {
	hint := map[model.Var]int64{}
	for x, value := range solution {
		hint[model.Var(x)] = value
	}
	return hint
}

func hintedSolutionComesFirst(tr trial) error {
	d := tr.chooser()
	return tr.underEveryStrategy(func(m *model.Model, options solver.Options) error {
		if len(tr.solutions) == 0 {
			return nil
		}
		hinted := pick(d, tr.solutions...)
		options.Hint = hintOf(hinted)
		var found []solver.Solution
		options.OnSolution = func(s solver.Solution) bool { found = append(found, s); return true }
		result, err := tr.run(solver.Solve, m, options)
		if err != nil {
			return err
		}
		if !slices.Equal(found[0].Values, hinted) || found[0].FoundBy != "hint" || result.Solutions.Int64() != int64(len(found)) {
			return fmt.Errorf("the hint %v gives %d solutions: %v", hinted, result.Solutions, found)
		}
		return tr.judge(result)
	})
}

func TestAPartOfASolutionIsCompleted(t *testing.T) {
	forDrawnModels(t, drawReducible, 100, func(tr trial) error {
		d := tr.chooser()
		return tr.underEveryStrategy(func(m *model.Model, options solver.Options) (wrong error) {
			if len(tr.solutions) == 0 {
				return nil
			}
			options.Hint, options.Threads, options.Restarts = map[model.Var]int64{}, 1, "none"
			for x, value := range pick(d, tr.solutions...) {
				if d.chance(0.5) {
					options.Hint[model.Var(x)] = value
				}
			}
			options.OnSolution = func(s solver.Solution) bool {
				for x, value := range options.Hint {
					if s.Values[x] != value {
						wrong = fmt.Errorf("the first solution is %v", s.Values)
					}
				}
				return false
			}
			if _, err := solver.Solve(tr.ctx, m, options); err != nil {
				return err
			}
			return wrong
		})
	})
}

func TestNoHintChangesAnAnswer(t *testing.T) {
	forRandomModels(t, 80, func(tr trial) error {
		d := tr.chooser()
		return tr.underEveryStrategy(func(m *model.Model, options solver.Options) error {
			options.Hint = map[model.Var]int64{}
			for x, values := range tr.candidates {
				if len(values) > 0 && d.chance(0.8) {
					options.Hint[model.Var(x)] = pick(d, values...) + pick[int64](d, 0, 0, 0, 1)
				}
			}
			result, err := tr.run(solver.Solve, m, options)
			if err == nil {
				err = tr.judge(result)
			}
			if options.Solutions = solver.AllSolutions; err == nil {
				result, err = tr.run(solver.Solve, m, options)
			}
			if err == nil && result.Solutions.Int64() != int64(len(tr.solutions)) {
				return fmt.Errorf("listed %d solutions, want %d", result.Solutions, len(tr.solutions))
			}
			return err
		})
	})
}
