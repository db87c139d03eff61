package wholemodel

import (
	"fmt"
	"slices"
	"testing"

	"github.com/gosac/gosac/solver"
)

// forPresolvedModels presolves random models by all the steps, or by a few, and requires each step to have acted.
func forPresolvedModels(t *testing.T, solutions int64, idle []string, property func(trial, *solver.Presolved) error) {
	changes := map[string]int{}
	presolved := func(tr trial) error {
		d, options := tr.chooser(), solver.Options{Solutions: solutions}
		if d.chance(0.5) {
			options.Without = slices.DeleteFunc(solver.AutoParts(), func(part string) bool { return part == "presolve" || d.chance(0.4) })
		}
		p, err := solver.Presolve(tr.ctx, tr.original, options)
		if err != nil {
			return err
		}
		for _, step := range p.Steps {
			changes[step.Name] += step.Changes
		}
		if err := property(tr, p); err != nil {
			return fmt.Errorf("%w\nsteps: %v", err, p.Steps)
		}
		return nil
	}
	forRandomModels(t, 300, presolved)
	forDrawnModels(t, drawReducible, 1500, presolved)
	for step, count := range changes {
		if count == 0 != slices.Contains(idle, step) {
			t.Errorf("the step %s made %d changes", step, count)
		}
	}
}

func TestPresolveKeepsEverySolution(t *testing.T) {
	forPresolvedModels(t, solver.AllSolutions, []string{"dominance", "subtotals", "partial-sums"}, func(tr trial, p *solver.Presolved) error {
		var found [][]int64
		for solution, err := range solver.Solutions(tr.ctx, p.Model, solver.Options{Strategy: "mac"}) {
			if err != nil {
				return err
			}
			restored, err := p.Restore(solution.Values)
			if err != nil {
				return err
			}
			cost, _ := p.Model.Cost(solution.Values)
			if original, _ := tr.original.Cost(restored); cost != original {
				return fmt.Errorf("%v costs %d, and %d once presolved", restored, original, cost)
			}
			found = append(found, restored)
		}
		slices.SortFunc(found, slices.Compare)
		return tr.sameAs(truth{solutions: found, costs: tr.costs})
	})
}

func TestPresolvedFilesKeepTheStatusAndTheOptimum(t *testing.T) {
	forPresolvedModels(t, 0, []string{"subtotals", "partial-sums"}, func(tr trial, p *solver.Presolved) error {
		read, err := writeAndRead(tr.ctx, p.Model)
		if err != nil {
			return err
		}
		result, err := tr.run(solver.Solve, read, solver.Options{Strategy: "mac"})
		if err == nil && result.Solution != nil {
			result.Solution.Values, err = p.Restore(result.Solution.Values)
		}
		if err != nil {
			return err
		}
		return tr.judge(result)
	})
}

func TestAutoAgreesWithBruteForceOnReducibleModels(t *testing.T) {
	forDrawnModels(t, drawReducible, 500, func(tr trial) error {
		result, err := tr.run(solver.Count, tr.original, solver.Options{})
		if err == nil && result.Solutions.String() != fmt.Sprint(len(tr.solutions)) {
			return fmt.Errorf("counted %d solutions, want %d", result.Solutions, len(tr.solutions))
		}
		if err == nil {
			result, err = tr.run(solver.Solve, tr.original, solver.Options{})
		}
		if err != nil {
			return err
		}
		return tr.judge(result)
	})
}
