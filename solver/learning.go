package solver

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/learn"
	"github.com/gosac/gosac/solver/internal/compile"
	"github.com/gosac/gosac/solver/model"
)

// The learned clauses of all the threads may take one part in this many of Options.MemoryLimit.
const clauseMemoryShare = 4

// Learning is the work of clause learning.
type Learning struct {
	Conflicts int64 // the failures analysed, in the search and in singleton checks
	Learned   int64 // clauses
	Kept      int64 // at the end
	// MeanLength and MeanLBD are over the clauses learned. The LBD of a clause is the number of depths of its literals.
	MeanLength, MeanLBD float64
}

// learningRole returns how a thread learns, or false if it does not. Under auto, every other thread only learns.
func (o Options) learningRole(thread int) (learn.Role, bool) {
	switch {
	case !o.auto():
		return learn.Throughout, o.Learn
	case o.FixedSearch:
		return learn.Throughout, o.Learn || o.uses("learning")
	case o.Learn && (o.exhaustive() || o.Order != ""):
		return learn.Throughout, true
	case o.Learn || o.uses("learning") && thread%2 == 1 && !o.exhaustive():
		return learn.ByActivity, true
	}
	return learn.InTurns, o.uses("learning")
}

// attachLearner gives a thread's network a learner, which its search then finds there.
func (s *solving) attachLearner(thread int) error {
	problem := s.problems[thread]
	role, learns := s.opts.learningRole(thread)
	if learns {
		s.learners[thread] = learn.New((*core.Store)(problem.Network), learn.Config{Role: role, MemoryLimit: s.clauseMemory()})
	}
	if s.opts.Witness == nil || !learns && problem.Relaxation == nil {
		return nil
	}
	if err := s.model.Check(s.opts.Witness); err != nil {
		return fmt.Errorf("the witness is no solution: %w", err)
	}
	if _, check := s.plantWitness(problem); learns {
		s.learners[thread].OnClause(func(nogood []core.Predicate, _ int) { check(nogood) })
	}
	return s.err
}

func (s *solving) clauseMemory() int64 {
	return s.opts.MemoryLimit / clauseMemoryShare / int64(s.opts.Threads)
}

// plantWitness returns the values of a known solution in a network, and a check that a nogood spares it for as long as it is wanted.
// The relaxation gets such a check for its cuts and certificates.
func (s *solving) plantWitness(problem *compile.Problem) ([]int64, func(nogood []core.Predicate)) {
	values, kept := s.completeWitness((*core.Store)(problem.Network))
	if !kept {
		s.abort(errors.New("internal error: the witness is excluded before the search"))
	}
	excluded := func(by string) {
		if !s.optimizing || s.improves(values[problem.Objective]) {
			s.abort(fmt.Errorf("internal error: %s excludes the witness", by))
		}
	}
	problem.Relaxation.Guard(values, excluded)
	return values, func(nogood []core.Predicate) {
		if values != nil && !slices.ContainsFunc(nogood, func(p core.Predicate) bool { return !p.Accepts(values[p.X]) }) {
			excluded(fmt.Sprintf("the learned nogood %v", nogood))
		}
	}
}

// checkProof catches what no clause shows, such as a wrong removal at the root.
func (s *solving) checkProof() error {
	if s.opts.Witness == nil {
		return nil
	}
	cost, err := s.model.Verify(s.opts.Witness, nil)
	switch {
	case err != nil:
		return err
	case s.result.Status == Unsatisfiable || s.result.Status == Optimum && s.improves(*cost):
		return fmt.Errorf("internal error: the witness contradicts the answer %s", s.result.Status)
	case s.result.Bound != nil && s.beats(*cost, *s.result.Bound):
		return fmt.Errorf("internal error: the witness contradicts the bound %d", *s.result.Bound)
	}
	return nil
}

// completeWitness returns the values that the witness gives all the variables of a network; none if it is stopped.
func (s *solving) completeWitness(store *core.Store) (values []int64, kept bool) {
	if !store.Propagate() {
		return nil, false
	}
	store.Push()
	defer store.Pop()
	for x, value := range s.opts.Witness {
		if s.presolved.Eliminated(model.Var(x)) == nil && !store.Assign(core.Var(x), value) {
			return nil, false
		}
	}
	if kept = store.Propagate(); store.Stopped() {
		return nil, kept
	}
	for x := range core.Var(store.NumVars()) {
		values = append(values, store.Min(x))
	}
	return values, kept
}

// learning sums the work of the learners, and returns nil if there are none.
func (s *solving) learning() *Learning {
	var total Learning
	var literals, lbd int64
	for _, learner := range s.learners {
		if learner == nil {
			return nil
		}
		stats := learner.Stats()
		total.Conflicts, total.Learned, total.Kept = total.Conflicts+stats.Conflicts, total.Learned+stats.Learned, total.Kept+stats.Kept
		literals, lbd = literals+stats.Literals, lbd+stats.LBD
	}
	learned := float64(max(total.Learned, 1))
	total.MeanLength, total.MeanLBD = float64(literals)/learned, float64(lbd)/learned
	return &total
}
