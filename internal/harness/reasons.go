package harness

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
)

// reader is a follower that propagates nothing.
type reader struct{ s *core.Store }

func (r reader) Follow() bool {
	r.s.Unread()
	return true
}

// StartLogging has a store keep its log of changes, with no learner to read it.
func StartLogging(s *core.Store) {
	s.SetFollower(reader{s})
	s.StartLogging()
}

// startLogging comes at the root, and lists the solutions over all the variables of the store.
func (w *walk) startLogging() {
	StartLogging(w.s)
	fresh, vars := build(w.Case, rand.New(rand.NewPCG(0, 3)))
	fresh.Propagate()
	read(w.s, w.vars).supported(func(values []int64) bool {
		if !w.Holds(values) {
			return false
		}
		solution := slices.Clone(values)
		if fresh.NumVars() > len(vars) {
			solution = completed(fresh, vars, values)
		}
		w.solutions = append(w.solutions, solution)
		return true
	})
}

func completed(s *core.Store, vars []core.Var, values []int64) (solution []int64) {
	s.Push()
	defer s.Pop()
	for i, x := range vars {
		s.Assign(x, values[i])
	}
	s.Propagate()
	for x := range core.Var(s.NumVars()) {
		solution = append(solution, s.Min(x))
	}
	return solution
}

// checkReasons judges the reason of all that propagation has made true at this depth, and that of its failure.
func (w *walk) checkReasons(ok bool) error {
	if !w.s.Logging() {
		return nil
	}
	if !ok && w.s.Culprit() >= 0 {
		if err := w.checkReason(func(room []core.Predicate) []core.Predicate { return w.s.ExplainFailure(room) }, w.s.Now(), nil); err != nil {
			return fmt.Errorf("explaining the failure: %w", err)
		}
	}
	for at := w.s.Now() - 1; at > 0 && int(w.s.ChangeAt(at).Depth) == w.s.Depth(); at-- {
		for _, p := range w.madeTrue(at) {
			explain := func(room []core.Predicate) []core.Predicate { return w.s.Explain(room, p, at) }
			if err := w.checkReason(explain, at, &p); err != nil {
				return fmt.Errorf("explaining %v: %w", p, err)
			}
		}
	}
	return nil
}

// madeTrue lists the predicates that a change by a constraint has made true, or those near the bounds if there are many.
func (w *walk) madeTrue(at core.Position) (made []core.Predicate) {
	const near = 70
	c := w.s.ChangeAt(at)
	relations := []core.Relation{core.AtMost, core.AtLeast, core.Equal, core.NotEqual}
	if w.s.Wide(c.X) {
		relations = relations[:2]
	}
	lo, hi := w.s.Bounds(c.X)
	for _, around := range []int64{c.Min, lo, hi, c.Max} {
		for value := max(c.Min, around-near); value <= min(c.Max, around+near) && c.Cause != core.Assumed; value++ {
			for _, relation := range relations {
				p := core.Predicate{X: c.X, Relation: relation, Value: value}
				if w.s.Holds(p) && w.s.PositionOf(p) == at && !slices.Contains(made, p) {
					made = append(made, p)
				}
			}
		}
	}
	return made
}

func (w *walk) checkReason(explain func([]core.Predicate) []core.Predicate, at core.Position, p *core.Predicate) error {
	before := read(w.s, w.vars)
	reason := explain(nil)
	if !read(w.s, w.vars).equal(before) {
		return fmt.Errorf("the domains %v have changed", before)
	}
	for _, q := range reason {
		if !w.s.Holds(q) || w.s.PositionOf(q) >= at {
			return fmt.Errorf("%v did not hold before, in %v", q, reason)
		}
	}
	for _, solution := range w.solutions {
		accepts := func(q core.Predicate) bool { return q.Accepts(solution[q.X]) }
		if (p == nil || !accepts(*p)) && !slices.ContainsFunc(reason, func(q core.Predicate) bool { return !accepts(q) }) {
			return fmt.Errorf("the reason %v holds in the solution %v", reason, solution)
		}
	}
	for _, kind := range w.s.Stats() {
		if kind.UntrueReasons > 0 {
			return fmt.Errorf("%s cited a fact that does not hold", kind.Kind)
		}
		if kind.GenericReasons > 0 && w.Explained {
			return fmt.Errorf("%s gave no reason of its own, from %v", kind.Kind, before)
		}
	}
	if w.countsAllocations && testing.AllocsPerRun(1, func() { reason = explain(reason[:0]) }) > 0 {
		return fmt.Errorf("the reason %v allocates", reason)
	}
	return nil
}
