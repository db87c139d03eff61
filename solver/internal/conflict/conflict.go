// Package conflict shrinks the statements of an unsatisfiable model to a minimal core, by deletion.
//
// The statements that failures have weighted least are dropped first (Hemery, Lecoutre, Saïs and Boussemart 2006),
// and many at once while that succeeds (Marques-Silva, Janota and Belov 2013).
package conflict

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/gosac/gosac/solver/internal/presolve"
	"github.com/gosac/gosac/solver/model"
)

// Verdict is what a test says of some statements.
type Verdict uint8

// The verdicts.
const (
	Undecided   Verdict = iota // for lack of work or of time
	Undecidable                // whatever the work
	Satisfiable
	Unsatisfiable
)

// Outcome is that of a search.
type Outcome struct {
	Verdict Verdict
	Weights []float64 // by constraint, what its failures have added
	Work    int64
}

// Config is what Shrink is given.
type Config struct {
	Model *model.Model
	// Refutation is the outcome of a search of the whole model.
	Refutation Outcome
	// Solve searches a model afresh, for about so much work.
	Solve func(m *model.Model, work int64) (Outcome, error)
	// OnCore gets all the statements, and then each smaller core.
	OnCore      func([]model.Statement)
	MemoryLimit int64 // of the learned clauses
	Seed        uint64
	Stop        *atomic.Bool
}

// A test first gets this much work, some 40 ms, or this multiple of that of the refutation. Each pass multiplies it again.
const leastEffort, effortGrowth = 2_000_000, 4

// After a refutation, this many times more statements are dropped at once.
const chunkGrowth = 4

// member is a statement of the core.
type member struct {
	model.Statement
	scope  []model.Var
	weight float64
	rank   float64
	// without is the verdict on the rest of the core. Once it is not Undecided, the statement stays.
	without Verdict
}

func (m *member) settled() bool { return m.without != Undecided }

type shrinker struct {
	Config
	core      []*member // in the order of the model
	selectors *selectors
	effort    int64 // the most work of a fresh search
	freshWork int64 // that of the latest one, which the selectors get too
}

// Shrink returns a core, and whether each of its statements is shown to be needed.
func Shrink(config Config) (core []model.Statement, minimal bool, err error) {
	s := &shrinker{Config: config, effort: max(leastEffort, effortGrowth*config.Refutation.Work), freshWork: config.Refutation.Work}
	whole := s.Model.Statements()
	s.OnCore(whole)
	for _, statement := range whole {
		all := model.Meta{Op: model.And, Parts: s.Model.Constraints()[statement.First:statement.End]}
		s.core = append(s.core, &member{Statement: statement, scope: model.Scope(all)})
	}
	s.selectors = &selectors{config: &s.Config}
	weigh(s.core, config.Refutation.Weights)
	for ; err == nil && !s.Stop.Load() && len(unsettled(s.core)) > 0; s.effort *= effortGrowth {
		err = s.pass()
	}
	return statements(s.core), !slices.ContainsFunc(s.core, func(m *member) bool { return m.without != Satisfiable }), err
}

func unsettled(members []*member) []*member {
	return slices.DeleteFunc(slices.Clone(members), (*member).settled)
}

// pass tries to drop each statement. It leaves for the next pass those whose tests are hard, so the core shrinks early.
func (s *shrinker) pass() error {
	pending := s.lightestFirst(unsettled(s.core))
	for chunk := len(pending); len(pending) > 0 && !s.Stop.Load(); {
		chunk = min(chunk, (len(pending)+1)/2)
		verdict, smaller, err := s.test(except(s.core, pending[:chunk]))
		switch {
		case err != nil:
			return err
		case verdict == Unsatisfiable:
			pending, s.core = s.lightestFirst(except(pending, except(s.core, smaller))), smaller
			chunk *= chunkGrowth
			s.OnCore(statements(s.core))
		case chunk > 1:
			chunk /= 2
		default:
			pending[0].without, pending = verdict, pending[1:]
		}
	}
	return nil
}

// test decides a part of the core. If that is unsatisfiable, it returns as much of it as the refutation needed.
func (s *shrinker) test(part []*member) (Verdict, []*member, error) {
	if verdict, smaller, err := s.selectors.test(s.core, part, max(leastEffort, s.freshWork)); verdict != Undecided || err != nil {
		return verdict, smaller, err
	}
	// Only a fresh search has presolve, the relaxation, and the full strength of each propagator.
	outcome, err := s.Solve(presolve.Subset(s.Model, statements(part)), s.effort)
	if s.freshWork = outcome.Work; outcome.Verdict == Unsatisfiable {
		weigh(part, outcome.Weights)
	}
	return outcome.Verdict, part, err
}

// weigh adds the weights of a model that consists of some members.
func weigh(members []*member, weights []float64) {
	for _, m := range members {
		for _, weight := range weights[:m.End-m.First] {
			m.weight += weight
		}
		weights = weights[m.End-m.First:]
	}
}

// lightestFirst sorts some members. A constraint that only propagates gets no weight, so that of its variables counts too.
func (s *shrinker) lightestFirst(members []*member) []*member {
	degrees := make([]float64, s.Model.NumVars())
	for _, m := range s.core {
		for _, x := range m.scope {
			degrees[x] += m.weight
		}
	}
	for _, m := range members {
		m.rank = m.weight
		for _, x := range m.scope {
			m.rank += degrees[x] / float64(len(m.scope))
		}
	}
	slices.SortStableFunc(members, func(a, b *member) int { return cmp.Compare(a.rank, b.rank) })
	return members
}

func except(members, others []*member) []*member {
	dropped := setOf(others)
	return slices.DeleteFunc(slices.Clone(members), func(m *member) bool { return dropped[m] })
}

func setOf(members []*member) map[*member]bool {
	set := make(map[*member]bool, len(members))
	for _, m := range members {
		set[m] = true
	}
	return set
}

func statements(members []*member) []model.Statement {
	all := make([]model.Statement, len(members))
	for i, m := range members {
		all[i] = m.Statement
	}
	return all
}
