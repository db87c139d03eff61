package solver

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/weighting"
)

const heaviestReported = 10

// constraintChecks sums those of the threads, if the AC is one that counts them.
func (j *job) constraintChecks() *int64 {
	if cmp.Or(j.opts.AC, "bit") == "bit" {
		return nil
	}
	var total int64
	for _, problem := range j.problems {
		total += (*core.Store)(problem.Network).ConstraintChecks()
	}
	return &total
}

// reportDetails sums, over the threads, the work of each kind of propagator and the weight of each constraint.
// Tables go by thread; a thread may have none.
func (j *job) reportDetails(tables []*weighting.Table) {
	if !j.opts.Details {
		return
	}
	for thread, problem := range j.problems {
		for at, kind := range (*core.Store)(problem.Network).Stats() {
			if thread == 0 {
				j.result.Propagators = append(j.result.Propagators, PropagatorStats{Kind: kind.Kind, Count: kind.Count})
			}
			total := &j.result.Propagators[at]
			total.Calls, total.Removals = total.Calls+kind.Calls, total.Removals+kind.Removals
			total.Explanations, total.Generic = total.Explanations+kind.Explanations, total.Generic+kind.GenericReasons
		}
	}
	raised := j.raisedWeights(tables)
	var heavy []int
	for c, by := range raised {
		if by > 0 {
			heavy = append(heavy, c)
		}
	}
	slices.SortStableFunc(heavy, func(a, b int) int { return cmp.Compare(raised[b], raised[a]) })
	for _, c := range heavy[:min(len(heavy), heaviestReported)] {
		j.result.Heaviest = append(j.result.Heaviest, ConstraintWeight{j.model.ConstraintName(c), 1 + raised[c]})
	}
}

// raisedWeights returns what the failures of all the threads have added to each constraint of the model.
func (j *job) raisedWeights(tables []*weighting.Table) []float64 {
	raised := make([]float64, len(j.model.Constraints()))
	for thread, table := range tables {
		net := j.problems[thread].Network
		for c := 0; table != nil && c < net.NumConstraints(); c++ {
			if origin := net.Origin(c); origin >= 0 && j.presolved.Origin(origin) >= 0 {
				raised[j.presolved.Origin(origin)] += table.Weight(c) - 1
			}
		}
	}
	return raised
}
