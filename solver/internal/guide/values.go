package guide

import (
	"math/rand/v2"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/solver/model"
)

type valueChooser struct {
	store  *core.Store
	random *rand.Rand
}

func atMost(x core.Var, value int64) core.Predicate {
	return core.Predicate{X: x, Relation: core.AtMost, Value: value}
}

func is(x core.Var, value int64) core.Predicate {
	return core.Predicate{X: x, Relation: core.Equal, Value: value}
}

// RemovesInnerValues reports whether a phase needs more of a variable than its bounds.
func RemovesInnerValues(p model.Phase) bool {
	inner := []model.ValueChoice{model.IndomainMiddle, model.IndomainMedian, model.IndomainRandom, model.OutdomainMedian, model.OutdomainRandom}
	return p.Hints != nil || slices.Contains(inner, p.Value)
}

// decide returns the left branch on an unfixed variable. If that is an equality, it must go through assign.
func (c valueChooser) decide(x core.Var, choice model.ValueChoice) core.Predicate {
	lo, hi := c.store.Bounds(x)
	lowerHalf := atMost(x, lo+(hi-lo)/2)
	switch choice {
	case model.IndomainMin, model.Indomain:
		return c.assign(x, lo)
	case model.IndomainMax:
		return c.assign(x, hi)
	case model.IndomainMiddle:
		return is(x, c.middle(x))
	case model.IndomainMedian:
		return is(x, c.median(x))
	case model.IndomainRandom:
		return is(x, c.any(x))
	case model.IndomainSplit:
		return lowerHalf
	case model.IndomainReverseSplit:
		return lowerHalf.Not()
	case model.IndomainSplitRandom:
		return [...]core.Predicate{lowerHalf, lowerHalf.Not()}[c.random.IntN(2)]
	case model.IndomainInterval:
		if gaps(c.store, x) == hi-lo {
			return lowerHalf
		}
		for c.store.Contains(x, lo+1) {
			lo++
		}
		return atMost(x, lo)
	case model.OutdomainMin:
		return atMost(x, lo).Not()
	case model.OutdomainMax:
		return atMost(x, hi-1)
	case model.OutdomainMedian:
		return c.assign(x, c.median(x)).Not()
	}
	return c.assign(x, c.any(x)).Not()
}

// assign returns x = value or, as a wide variable cannot lose an inner value, the next bound on the way to that.
func (c valueChooser) assign(x core.Var, value int64) core.Predicate {
	switch {
	case !c.store.Wide(x):
		return is(x, value)
	case value == c.store.Max(x):
		return atMost(x, value-1).Not()
	}
	return atMost(x, value)
}

func (c valueChooser) median(x core.Var) int64 { return c.nth(x, gaps(c.store, x)/2) }
func (c valueChooser) any(x core.Var) int64    { return c.nth(x, c.random.Int64N(gaps(c.store, x)+1)) }

// nth counts from 0.
func (c valueChooser) nth(x core.Var, n int64) int64 {
	value, hi := c.store.Bounds(x)
	if gaps(c.store, x) == hi-value {
		return value + n
	}
	for range n {
		value = c.store.Next(x, value)
	}
	return value
}

func (c valueChooser) middle(x core.Var) int64 {
	lo, hi := c.store.Bounds(x)
	below := lo + (hi-lo)/2
	if !c.store.Contains(x, below) {
		mean := below
		for below = lo; c.store.Next(x, below) < mean; {
			below = c.store.Next(x, below)
		}
	}
	if above := c.store.Next(x, below); hi-above > below-lo {
		return above
	}
	return below
}
