package runner

import (
	"cmp"
	"context"
	"fmt"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/compare/internal/results"
	"github.com/gosac/gosac/solver/model"
)

const notOptimal = "stopped without proving the optimum"

// verify checks a solution against the instance, and brings the record in line with what it finds.
func verify(ctx context.Context, record *results.Record, path string, read printedSolution) {
	m, err := instance.ReadFile(ctx, path, instance.Limits{})
	if err != nil {
		record.Note = "the solution could not be verified: " + err.Error()
		return
	}
	if err := judge(ctx, record, m, read); err != nil {
		record.Outcome, record.Note = results.Wrong, err.Error()
	}
}

func judge(ctx context.Context, record *results.Record, m *model.Model, read printedSolution) error {
	solution, err := read(ctx, m)
	if err == nil {
		err = m.Check(solution.Values)
	}
	if err != nil {
		return fmt.Errorf("invalid solution: %w", err)
	}
	if record.Status == solver.Unsatisfiable {
		return fmt.Errorf("says %s, yet prints a solution", record.Status)
	}
	claimed := cmp.Or(solution.Cost, record.Objective)
	record.Objective = nil
	if m.Objective != nil {
		cost, err := m.Cost(solution.Values)
		if err != nil {
			return fmt.Errorf("invalid solution: %w", err)
		}
		// A solver that was cut short may have announced a better solution than the last one it printed.
		if claimed != nil && *claimed != cost && record.Status == solver.Optimum {
			record.Objective = claimed
			return fmt.Errorf("claims the optimum %d, but its solution costs %d", *claimed, cost)
		}
		record.Objective, record.Maximize = &cost, m.Objective.Maximize
	}
	record.Verified = true
	if record.Configuration.Kind == results.Outside && record.Status == solver.Satisfiable {
		switch {
		case m.Objective != nil && record.Outcome == results.Solved:
			record.Outcome, record.Note = results.Unknown, notOptimal
		case m.Objective == nil && record.Note == notOptimal: // its o lines meant nothing
			record.Outcome, record.Note = results.Solved, ""
		}
	}
	return nil
}
