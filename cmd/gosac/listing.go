package main

import (
	"context"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// improving has an engine that lists solutions optimise instead, and list the improvements.
func improving(solve engine) engine {
	return func(ctx context.Context, m *model.Model, options solver.Options) (*solver.Result, error) {
		if wanted, list := options.Solutions, options.OnSolution; m.Objective != nil {
			options.Solutions = 0
			options.OnSolution = func(s solver.Solution) bool {
				wanted-- // AllSolutions is negative, and never comes to 0
				return list(s) && wanted != 0
			}
		}
		return solve(ctx, m, options)
	}
}

// skippingUnused gives its least value to each variable that no constraint and no objective mentions.
func skippingUnused(solve engine) engine {
	return func(ctx context.Context, m *model.Model, options solver.Options) (*solver.Result, error) {
		domains := make([]*model.Domain, m.NumVars())
		keep := func(c model.Constraint) {
			for _, x := range model.Scope(c) {
				domains[x] = m.Domain(x)
			}
		}
		for _, c := range m.Constraints() {
			keep(c)
		}
		if m.Objective != nil {
			keep(model.AllDifferent{List: m.Objective.Terms}) // only for its scope
		}
		for x := range model.Var(len(domains)) {
			if declared := m.Domain(x); declared.Size() == 0 {
				domains[x] = declared
			} else if domains[x] == nil {
				domains[x] = model.Values(declared.Min())
			}
		}
		return solve(ctx, m.WithDomains(domains), options)
	}
}
