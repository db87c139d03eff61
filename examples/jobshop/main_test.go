package main

import (
	"testing"

	"github.com/gosac/gosac/solver"
)

func TestTheMakespanIsThePublishedOptimum(t *testing.T) {
	m, _ := jobShop()
	result, err := solver.Solve(t.Context(), m.Model, solver.Options{})
	if err != nil || result.Status != solver.Optimum || *result.Solution.Cost != 55 {
		t.Error(result, err)
	}
}
