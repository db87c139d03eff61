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

// verify checks a solution, if there is one, against the instance, and brings the record in line with what it finds.
// Improvements are kept only with the direction of the objective.
func verify(ctx context.Context, record *results.Record, path string, read printedSolution) {
	m, err := instance.ReadFile(ctx, path, instance.Limits{})
	if err != nil || m.Objective == nil {
		record.Improvements = nil
	} else {
		record.Maximize = m.Objective.Maximize
	}
	if read == nil {
		return
	}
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
	if err != nil {
		return fmt.Errorf("invalid solution: %w", err)
	}
	var optimum *int64
	if record.Status == solver.Optimum { // a solver cut short may have announced a better solution than it printed
		optimum = cmp.Or(solution.Cost, record.Objective)
	}
	cost, err := m.Verify(solution.Values, optimum)
	switch {
	case err != nil && cost == nil:
		return fmt.Errorf("invalid solution: %w", err)
	case err != nil:
		record.Objective = optimum
		return fmt.Errorf("claims the optimum %d, but its solution costs %d", *optimum, *cost)
	case record.Status == solver.Unsatisfiable:
		return fmt.Errorf("says %s, yet prints a solution", record.Status)
	}
	record.Objective, record.Maximize = cost, m.Objective != nil && m.Objective.Maximize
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
