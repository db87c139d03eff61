package runner

import (
	"context"
	"testing"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/compare/internal/results"
	"github.com/gosac/gosac/solver/model"
)

func TestOnlyAClaimedOptimumMustBeTheCostOfTheSolution(t *testing.T) {
	m := new(model.Model)
	m.Objective = &model.Objective{Maximize: true, Terms: model.Terms(m.NewVar("x", model.Range(0, 9)))}
	printsThree := func(context.Context, *model.Model) (*instance.Solution, error) {
		return &instance.Solution{Values: []int64{3}}, nil
	}
	for _, c := range []struct {
		status            solver.Status
		claimed, recorded int64
		fault             string
	}{
		{solver.Optimum, 3, 3, ""},
		{solver.Optimum, 5, 5, "claims the optimum 5, but its solution costs 3"},
		{solver.Satisfiable, 5, 3, ""},
		{solver.Unsatisfiable, 5, 5, "says UNSATISFIABLE, yet prints a solution"},
	} {
		var record results.Record
		record.Status, record.Objective = c.status, &c.claimed
		fault := ""
		if err := judge(t.Context(), &record, m, printsThree); err != nil {
			fault = err.Error()
		}
		if sound := c.fault == ""; fault != c.fault || *record.Objective != c.recorded || record.Verified != sound || record.Maximize != sound {
			t.Errorf("%+v: got %q, the objective %d and %+v", c, fault, *record.Objective, record.Answer)
		}
	}
}
