package solver

import "github.com/gosac/gosac/solver/internal/presolve"

// rangesSuffice reports whether a proof over the ranges that the unbounded variables were given holds for all their values.
// It is about all the solutions, or about any, or about those better than a cost.
func (j *job) rangesSuffice(all bool, cost *int64) bool {
	return j.result.Unbounded == nil || presolve.Suffices(j.model, j.bounded, cost, all)
}
