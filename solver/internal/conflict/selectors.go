package conflict

import (
	"fmt"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
	"github.com/gosac/gosac/solver/internal/compile"
	"github.com/gosac/gosac/solver/internal/optimize"
	"github.com/gosac/gosac/solver/internal/presolve"
	"github.com/gosac/gosac/solver/model"
)

const (
	// Under a selector, a global constraint becomes a test on each pair of its variables. All together may have so many.
	mostPairs = 1 << 20
	// Each test that the selectors leave undecided halves their next effort, up to so many times.
	mostHalvings = 6
)

// selectors tests parts of a core on one network, in which each unsettled statement holds only if a variable of its own is 1.
// A test assumes those variables, so a refutation names the statements that it needed, and its clauses serve later tests.
type selectors struct {
	config   *Config
	members  []*member // the core when the network was built
	guarded  []*member // by selector
	first    core.Var  // selector
	model    *model.Model
	problem  *compile.Problem
	search   *optimize.Assumer // nil if there is no network
	raised   []float64         // by constraint of the network, the weight that has been passed on
	halvings int
}

// test is that of the shrinker, but never Undecidable.
func (s *selectors) test(whole, part []*member, effort int64) (Verdict, []*member, error) {
	// A network of what is left is smaller, and has the settled statements at their full strength.
	if open := unsettled(whole); s.members == nil || len(open) <= len(s.guarded)/2 {
		s.members, s.guarded = whole, open
		s.build()
	}
	if s.search == nil {
		return Undecided, nil, nil
	}
	assumptions, wanted := make([]core.Predicate, len(s.guarded)), setOf(part)
	for i, m := range s.guarded {
		if assumptions[i] = (core.Predicate{X: s.first + core.Var(i), Relation: core.AtLeast, Value: 1}); !wanted[m] {
			assumptions[i] = assumptions[i].Not()
		}
	}
	solution, conflict, decided := s.search.Try(assumptions, effort>>s.halvings)
	if !decided {
		s.halvings = min(s.halvings+1, mostHalvings)
		return Undecided, nil, nil
	}
	if s.halvings = max(s.halvings-1, 0); solution == nil {
		s.passOnWeights()
		return Unsatisfiable, except(part, except(s.guarded, s.selected(conflict))), nil
	}
	if err := s.model.Check(solution[:s.model.NumVars()]); err != nil {
		return Undecided, nil, fmt.Errorf("internal error: the checker rejects a solution: %s", err.Error())
	}
	return Satisfiable, nil, nil
}

func (s *selectors) selected(assumptions []core.Predicate) (members []*member) {
	for _, p := range assumptions {
		members = append(members, s.guarded[p.X-s.first])
	}
	return members
}

// build leaves no network if it would be too large or is refused, or if only a range of some variable could be searched.
func (s *selectors) build() {
	if s.search = nil; s.pairs() > mostPairs {
		return
	}
	var unbounded []model.Var
	if s.model, unbounded = presolve.Bound(s.guardedModel(), s.config.Stop); unbounded != nil {
		return
	}
	s.problem, _ = compile.Compile(s.model, compile.Options{Reformulate: true, Without: []string{"relaxation"}}, s.config.Stop)
	if s.problem == nil {
		return
	}
	exact.Attach((*core.Store)(s.problem.Network)) // one propagation that creeps would never end the test
	s.raised = make([]float64, s.problem.Network.NumConstraints())
	s.search = optimize.NewAssumer(optimize.Config{
		Model: s.model, Build: func(int) *compile.Problem { return s.problem }, MemoryLimit: s.config.MemoryLimit, Seed: s.config.Seed,
	})
}

func (s *selectors) pairs() (pairs int) {
	for _, m := range s.guarded {
		for _, c := range s.config.Model.Constraints()[m.First:m.End] {
			switch c.(type) {
			case model.Intension, model.Member, model.Sum, model.Count, model.Extremum, model.Element, model.Extension:
			default:
				n := len(model.Scope(c))
				pairs += n * n / 2
			}
		}
	}
	return pairs
}

// guardedModel has a constraint for each of those of the members, in the same order.
func (s *selectors) guardedModel() *model.Model {
	plain := presolve.Subset(s.config.Model, statements(s.members))
	guarded := &model.Model{Objective: plain.Objective}
	for x := range model.Var(plain.NumVars()) {
		guarded.NewVar("", plain.Domain(x))
	}
	s.first = core.Var(plain.NumVars())
	constraints := plain.Constraints()
	for _, m := range s.members {
		own := constraints[:m.End-m.First]
		if constraints = constraints[len(own):]; m.settled() {
			guarded.Add(own...)
			continue
		}
		selector := model.Intension{Predicate: guarded.NewVar("", model.Range(0, 1)).Expr()}
		for _, c := range own {
			guarded.Add(model.Meta{Op: model.Imp, Parts: []model.Constraint{selector, c}})
		}
	}
	return guarded
}

func (s *selectors) passOnWeights() {
	weights := make([]float64, len(s.model.Constraints()))
	for c, before := range s.raised {
		if origin := s.problem.Network.Origin(c); origin >= 0 {
			s.raised[c] = s.search.Weights().Weight(c) - 1
			weights[origin] += s.raised[c] - before
		}
	}
	weigh(s.members, weights)
}
