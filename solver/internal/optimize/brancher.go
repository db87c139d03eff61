package optimize

import (
	"math/rand/v2"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/learn"
	"github.com/gosac/gosac/solver/internal/compile"
	"github.com/gosac/gosac/weighting"
)

// style is how a brancher picks a value.
type style uint8

const (
	guided style = iota // as in the guide
	atRandom
	smallest
	greedy // the least values of some terms of the cost, and then as in the guide
	styles
)

// A random value is among the smallest so many.
const mostRandomValues = 64

// brancher decides the predicate that recent failures were most about, or else the variable that dom/wdeg picks.
type brancher struct {
	store   *core.Store
	weights *weighting.Table
	random  *rand.Rand
	cost    term

	style  style
	guide  []int64 // a solution, or nil
	greeds []term
}

func newBrancher(problem *compile.Problem, declared int, cost term, random *rand.Rand) brancher {
	store, tiers := (*core.Store)(problem.Network), make([][]core.Var, 2)
	for x := range problem.FirstSpare {
		if int(x) < declared || store.Size(x) == 2 {
			tiers[0] = append(tiers[0], x)
		} else {
			tiers[1] = append(tiers[1], x)
		}
	}
	weights := weighting.New(problem.Network, weighting.Config{Tiers: tiers, Seed: random.Uint64(), Approximate: true})
	return brancher{store: store, weights: weights, random: random, cost: cost}
}

// next returns a predicate that splits the domains, or false if all are fixed.
func (b *brancher) next() (core.Predicate, bool) {
	if learner := learn.Of(b.store); learner != nil {
		if p, ok := learner.MostActive(); ok {
			return b.favour(p), true
		}
	}
	for i := 0; b.style == greedy && i < len(b.greeds); i++ {
		if t := b.greeds[i]; !b.store.Fixed(t.x) {
			return t.atMost(t.least(b.store)), true
		}
	}
	x, ok := b.weights.Pick(weighting.DomWdeg)
	if !ok {
		return core.Predicate{}, false
	}
	p := core.Predicate{X: x, Relation: core.Equal, Value: b.value(x)}
	if b.store.Wide(x) {
		if p.Relation = core.AtMost; p.Value == b.store.Max(x) {
			p.Relation = core.AtLeast
		}
	}
	return p, true
}

// favour turns a predicate toward a better cost, or toward the guide.
func (b *brancher) favour(p core.Predicate) core.Predicate {
	switch {
	case p.X == b.cost.x && !p.Accepts(b.cost.sign*b.cost.least(b.store)):
		return p.Not()
	case p.X != b.cost.x && b.style == guided && int(p.X) < len(b.guide) && !p.Accepts(b.guide[p.X]):
		return p.Not()
	}
	return p
}

func (b *brancher) value(x core.Var) int64 {
	value, hi := b.store.Bounds(x)
	switch wide := b.store.Wide(x); {
	case b.style == smallest || b.style == atRandom && wide:
	case b.style == atRandom:
		for range b.random.IntN(min(b.store.Size(x), mostRandomValues)) {
			value = b.store.Next(x, value)
		}
	case int(x) < len(b.guide) && (wide || b.store.Contains(x, b.guide[x])):
		return min(max(b.guide[x], value), hi)
	}
	return value
}
