package solver

import (
	"fmt"
	"maps"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/solver/model"
)

// takeHint reports a hint that is a solution. Any other becomes the first phase of the model's search,
// so that presolve keeps its variables.
func (s *solving) takeHint() error {
	if len(s.opts.Hint) == 0 || s.counting {
		return nil
	}
	vars := slices.Sorted(maps.Keys(s.opts.Hint))
	for _, x := range []model.Var{vars[0], vars[len(vars)-1]} {
		if x < 0 || int(x) >= s.model.NumVars() {
			return &OptionError{"hint", fmt.Sprint(x), "the variables of the model"}
		}
	}
	if s.projects() {
		vars = slices.DeleteFunc(vars, func(x model.Var) bool { return int(x) >= s.declared() })
	}
	values := make([]int64, len(vars))
	for i, x := range vars {
		values[i] = s.opts.Hint[x]
	}
	// An enumeration would meet the solution again, so it is only led there.
	if cost, err := s.model.Verify(values, nil); err == nil && !s.opts.exhaustive() {
		if !s.optimizing {
			cost = nil
		}
		s.record(Solution{Values: values, Cost: cost, FoundBy: "hint"})
		s.result.Status, s.result.Complete = Satisfiable, s.satisfied
		s.result.Solutions.SetInt64(1)
		return nil
	}
	hinted, search := *s.model, model.Search{}
	if s.model.Search != nil {
		search = *s.model.Search
	}
	search.Phases = slices.Concat([]model.Phase{{Vars: vars, Hints: values}}, search.Phases)
	hinted.Search, s.model, s.hinted = &search, &hinted, true
	s.opts.Without = append(slices.Clip(s.opts.Without), "dominance", "anchor") // which could take a hinted value away
	return nil
}

// offerHint makes the hint the incumbent, if it was a solution. Propagation gives the values of the variables that presolve
// and the compiler added. One that dominance fixed keeps its new value, which is no worse.
func (s *solving) offerHint() {
	if s.result.Solution == nil {
		return
	}
	store := (*core.Store)(s.problems[0].Network)
	values := make([]int64, store.NumVars())
	copy(values, s.result.Solution.Values)
	if !store.Propagate() { // the hint lies outside the range that an unbounded variable was given
		store.Fail()
	} else {
		store.Push()
		for x := range core.Var(s.model.NumVars()) {
			if store.Contains(x, values[x]) {
				store.Assign(x, values[x])
			}
		}
		if store.Propagate() {
			for x := range values {
				values[x] = store.Min(core.Var(x))
			}
		}
		store.Pop()
	}
	cost := *s.result.Solution.Cost
	if s.model.Objective.Maximize {
		cost = -cost
	}
	s.incumbent.Offer(cost, values)
}
