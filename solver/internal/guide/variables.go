package guide

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/solver/model"
	"github.com/gosac/gosac/weighting"
)

type variableChooser struct {
	store   *core.Store
	weights *weighting.Table
	degrees []int64 // nil until a choice asks for them
}

// choose returns false if all the variables are fixed.
func (c *variableChooser) choose(vars []core.Var, choice model.VariableChoice) (core.Var, bool) {
	first := slices.IndexFunc(vars, func(x core.Var) bool { return !c.store.Fixed(x) })
	switch {
	case first < 0:
		return -1, false
	case choice == model.InputOrder:
		return vars[first], true
	case choice == model.DomWDeg:
		return vars[c.weights.Best(vars)], true
	}
	c.store.AddWork(len(vars) / 4)
	best, least := vars[first], c.rank(vars[first], choice)
	for _, x := range vars[first+1:] {
		if c.store.Fixed(x) {
			continue
		}
		if rank := c.rank(x, choice); rank < least || rank == least && choice == model.MostConstrained && c.degree(x) > c.degree(best) {
			best, least = x, rank
		}
	}
	return best, true
}

// rank is least for the variable to choose.
func (c *variableChooser) rank(x core.Var, choice model.VariableChoice) int64 {
	lo, hi := c.store.Bounds(x)
	switch choice {
	case model.AntiFirstFail:
		return -gaps(c.store, x)
	case model.Smallest:
		return lo
	case model.Largest:
		return -hi
	case model.Occurrence:
		return -c.degree(x)
	case model.MaxRegret:
		return lo - c.store.Next(x, lo)
	}
	return gaps(c.store, x)
}

// gaps returns one less than the number of values of x, which Size caps.
func gaps(s *core.Store, x core.Var) int64 {
	if s.Wide(x) {
		return s.Max(x) - s.Min(x)
	}
	return int64(s.Size(x) - 1)
}

func (c *variableChooser) degree(x core.Var) int64 {
	if c.degrees == nil {
		c.degrees = make([]int64, c.store.NumVars())
		for constraint := range c.store.NumConstraints() {
			for _, y := range c.store.Scope(constraint) {
				c.degrees[y]++
			}
		}
	}
	return c.degrees[x]
}
