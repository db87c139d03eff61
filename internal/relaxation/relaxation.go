// Package relaxation bounds the cost, and removes values, by a linear relaxation of a network.
//
// Floating point only suggests. The multipliers that the simplex finds are rounded to integers, the rows are added up
// exactly, and that one sum, a certificate, is propagated and explained. Poor multipliers give a weak sum, never a wrong one.
package relaxation

import "github.com/gosac/gosac/internal/core"

const (
	// A node is solved at most so many times, while its own removals and their propagation change it.
	mostSolvesPerNode = 4
	// A program this small keeps the rows that cannot hold back the objective, as they may refute the model.
	mostUntrimmedTerms = 1000
)

// Cost is the variable to optimise, or -1. Without one, the relaxation only tries to refute the root.
type Cost struct {
	X        core.Var
	Maximize bool
}

func (c Cost) absent() bool { return c.X < 0 }

// sense returns the sign that makes the cost one to minimise.
func (c Cost) sense() int64 { return 1 - 2*bit(c.Maximize) }

// bounds returns those of the cost times its sense.
func (c Cost) bounds(s *core.Store) (floor, ceiling int64) {
	if c.absent() {
		return 0, 0
	}
	lo, hi := s.Bounds(c.X)
	if c.Maximize {
		return -hi, -lo
	}
	return lo, hi
}

func atTrueRoot(s *core.Store) bool { return s.Depth() == 0 && !s.Nested() }

// Relaxation is the linear relaxation of one store. A nil one does nothing.
type Relaxation struct {
	store    *core.Store
	cost     Cost
	implied  core.Implied
	describe Describer // nil once it has given nothing of use
	prover   *prover   // nil unless there is a program
	pace     pace
	ledger   ledger
	witness  witness

	due     bool // Filter has asked for a run
	pruned  bool // the last run has removed values
	current bool // the optimum is that of this node
}

// Describer makes the program, or nil, at a fixpoint at the true root. It books its work in the store,
// and may give up once that is more than allowed.
type Describer func(allowed int64) *Program

// Post adds a relaxation to a store that is not sealed yet. It is described only once the search has earned about the given work.
func Post(s *core.Store, cost Cost, work int64, describe Describer) *Relaxation {
	r := &Relaxation{store: s, cost: cost, describe: describe, pace: newPace(work)}
	if cost.absent() {
		r.pace.distrust()
	}
	r.implied = s.PostImplied(r, "relaxation")
	return r
}

// Guard checks each certificate and cut against the values of all the variables in a solution.
func (r *Relaxation) Guard(values []int64, excluded func(by string)) {
	if r != nil {
		r.witness = witness{values, excluded}
	}
}

// Waiting reports whether the search should restart, so that the relaxation has its turn from the root.
func (r *Relaxation) Waiting() bool {
	return r != nil && r.describe != nil && r.pace.waiting() && (r.prover != nil || !r.store.Nested())
}

// Filter comes after the propagation of a node, with its outcome, and returns the outcome in the end.
// If the relaxation is due, it runs and reaches a fixpoint again, or fails as Propagate does.
func (r *Relaxation) Filter(consistent bool) bool {
	if r == nil || r.describe == nil {
		return consistent
	}
	s := r.store
	if r.current = false; !consistent {
		r.pace.count(0, 1)
		return false
	}
	if atTrueRoot(s) {
		r.pace.atRoot(r.cost.bounds(s))
	} else if r.cost.absent() {
		return true
	}
	if s.Stopped() || !r.pace.due(s, r.prover != nil || atTrueRoot(s)) {
		return true
	}
	start := s.Work()
	if r.prover == nil {
		r.build()
	}
	consistent = r.prover == nil || r.run()
	if r.pace.spent += s.Work() - start; !consistent {
		r.pace.count(1, 0)
	} else if r.current && r.rootOnly() {
		r.describe, r.prover, r.current = nil, nil, false
	}
	return consistent
}

// rootOnly reports whether the first optimum is all that the program can give. Even without rows
// that may be a bound, as terms of the objective can cancel.
func (r *Relaxation) rootOnly() bool {
	return atTrueRoot(r.store) && (r.cost.absent() || len(r.prover.lp.pool) == 0)
}

func (r *Relaxation) build() {
	start, allowed := r.store.Work(), r.pace.credit()
	p := r.describe(allowed)
	switch {
	case p == nil && r.store.Work()-start > allowed:
		r.pace.postpone()
		return
	case p == nil:
	case p.Cost < 0:
		r.cost = Cost{X: -1} // it may have become fixed
	case p.size() > mostUntrimmedTerms:
		p.trim(r.cost.sense())
	}
	if p == nil || len(p.Rows) == 0 && len(p.Objective) <= 1 {
		r.describe = nil
		return
	}
	r.prover = newProver(r.store, p, r.cost, &r.witness)
}

func (r *Relaxation) run() bool {
	for range mostSolvesPerNode {
		r.due, r.pruned = true, false
		r.store.Wake(r.implied)
		consistent := r.store.Propagate()
		if r.due = false; !consistent || !r.pruned {
			r.current = consistent && r.prover.optimal && !r.store.Stopped()
			return consistent
		}
	}
	return true
}

// Decision comes at the node that Filter has just passed. It returns the decision that the optimum there suggests, if any.
func (r *Relaxation) Decision() (core.Predicate, bool) {
	if r == nil || !r.current {
		return core.Predicate{}, false
	}
	start := r.store.Work()
	p, ok := r.prover.branching.choose()
	r.current, r.pace.spent = false, r.pace.spent+r.store.Work()-start
	// Singleton checks may have changed the domains since.
	return p, ok && !r.store.Holds(p) && !r.store.Holds(p.Not())
}

// Propagate is for the store. Below the root it spares the cost, whose bound would seldom repay the keeping of its reason.
func (r *Relaxation) Propagate(s *core.Store) bool {
	if !r.due || !r.prover.prove(r.pace.allowance()) {
		return true
	}
	spared := r.cost.X
	if atTrueRoot(s) {
		spared = -1
		r.pace.boundedRoot(r.prover.bound(), r.prover.optimal)
	}
	c, room := r.ledger.open(s)
	r.prover.combiner.take(c)
	r.witness.check(c, "a certificate")
	least := c.measure(s)
	if least.positive() {
		return false
	}
	if r.pruned = room && c.prune(s, int128{}.minus(least), spared); !r.pruned {
		r.ledger.dropLast()
	}
	return true
}

// Explain is for the store.
func (r *Relaxation) Explain(s *core.Store, reason *core.Reason) bool {
	start := s.Work()
	explained := r.ledger.explain(s, reason)
	r.pace.spent += s.Work() - start
	return explained
}

// witness is a solution that nothing may exclude while it is still wanted.
type witness struct {
	values   []int64 // nil if there is none
	excluded func(by string)
}

func (w *witness) check(c *certificate, what string) {
	if w.values != nil && !c.accepts(w.values) {
		w.excluded(what)
	}
}
