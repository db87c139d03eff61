package wholemodel

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// problem is a model in a form that is easy to enumerate and to shrink.
type problem struct {
	domains []*model.Domain
	// candidates holds every value that a variable can take in a solution:
	// its domain, or what the narrowing constraints leave of a wide one.
	candidates  [][]int64
	narrowing   []model.Constraint
	constraints []model.Constraint
	objective   *model.Objective
	decision    []model.Var
	huge        bool // there may be values past 32 bits, and very wide domains
}

// mayOverflow reports whether a value is so large that a refusal for overflow may be right.
func (p problem) mayOverflow() bool {
	return p.huge || slices.ContainsFunc(p.domains, func(d *model.Domain) bool { return d.Max() > 60 })
}

// model declares a lone variable, then an array with a hole.
func (p problem) model() *model.Model {
	m := &model.Model{Objective: p.objective, Decision: p.decision}
	m.NewVar("y", p.domains[0])
	if len(p.domains) > 1 {
		m.Declare("x", []int{len(p.domains)}, slices.Concat([]*model.Domain{nil}, p.domains[1:]), false)
	}
	m.Add(p.constraints...)
	m.Add(p.narrowing...)
	return m
}

// eachAssignment reuses the slice that it shows.
func eachAssignment(candidates [][]int64, visit func([]int64)) {
	values := make([]int64, len(candidates))
	var extend func(x int)
	extend = func(x int) {
		if x == len(values) {
			visit(values)
			return
		}
		for _, values[x] = range candidates[x] {
			extend(x + 1)
		}
	}
	extend(0)
}

// truth is what brute force knows of a model.
type truth struct {
	solutions [][]int64
	costs     []int64
	overflow  bool
}

func bruteForce(m *model.Model, candidates [][]int64) truth {
	var t truth
	eachAssignment(candidates, func(values []int64) {
		err := m.Check(values)
		if err == nil {
			cost, _ := m.Cost(values)
			t.solutions, t.costs = append(t.solutions, slices.Clone(values)), append(t.costs, cost)
		} else if _, violated := errors.AsType[*model.Violation](err); !violated {
			t.overflow = true
		}
	})
	return t
}

func (t truth) sameAs(other truth) error {
	if !slices.EqualFunc(t.solutions, other.solutions, slices.Equal) {
		return fmt.Errorf("%d solutions, which are not the %d expected", len(other.solutions), len(t.solutions))
	}
	if !slices.Equal(t.costs, other.costs) {
		return errors.New("the costs differ")
	}
	return nil
}

// shrink returns a smaller problem that still fails.
func (p problem) shrink(fails func(problem) bool) problem {
	for {
		simpler := p.simpler()
		i := slices.IndexFunc(simpler, fails)
		if i < 0 {
			return p
		}
		p = simpler[i]
	}
}

// simpler lists the problems that lack one part of p.
func (p problem) simpler() []problem {
	var all []problem
	vary := func(change func(*problem)) {
		q := p
		q.domains, q.candidates, q.constraints = slices.Clone(p.domains), slices.Clone(p.candidates), slices.Clone(p.constraints)
		change(&q)
		all = append(all, q)
	}
	for i := range p.constraints {
		vary(func(q *problem) { q.constraints = slices.Delete(q.constraints, i, i+1) })
	}
	if p.objective != nil {
		vary(func(q *problem) { q.objective = nil })
	}
	if p.decision != nil {
		vary(func(q *problem) { q.decision = nil })
	}
	if p.narrowing != nil {
		vary(func(q *problem) {
			q.narrowing = nil
			for x, values := range q.candidates {
				q.domains[x] = model.Values(values...).Intersect(q.domains[x])
			}
		})
	}
	for x, values := range p.candidates {
		if len(values) < 2 || p.domains[x].Size() > int64(len(values)) {
			continue
		}
		half := len(values) / 2
		for _, kept := range [][]int64{values[:half], values[half:], values[1:], values[:len(values)-1]} {
			vary(func(q *problem) { q.candidates[x], q.domains[x] = kept, model.Values(kept...) })
		}
	}
	return all
}
