package search

import (
	"github.com/gosac/gosac/consistency"
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/learn"
	"github.com/gosac/gosac/internal/relaxation"
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/weighting"
)

// nodeFilter enforces a consistency, at least AC under the objective's bound. It returns false on a wipe-out,
// leaves the depth as it was, and gives the monitor any solution that it meets.
type nodeFilter interface {
	// root comes once, before any decision.
	root() bool
	// node comes after each decision and restart. spent is the work of the subtree or the run that has just ended, if any.
	node(spent int64) bool
}

// arcConsistency is the filter of MAC.
type arcConsistency struct {
	net       *propagation.Network
	weights   *weighting.Table
	objective objective
	monitor   *monitor
	relaxed   *relaxation.Relaxation // may be nil
}

func (ac *arcConsistency) root() bool      { return ac.rootAC() && ac.monitor.root(true, true) }
func (ac *arcConsistency) node(int64) bool { return ac.propagate() }

func (ac *arcConsistency) rootAC() bool {
	ac.monitor.enterPhase("ac")
	if !ac.monitor.root(false, ac.propagate()) {
		return false
	}
	ac.net.Retune()
	ac.monitor.schedulePacking()
	return true
}

// propagate first imposes the bound, which backtracking has undone.
func (ac *arcConsistency) propagate() bool {
	if !ac.objective.impose() {
		return false
	}
	if ac.relaxed.Filter(ac.net.Propagate()) {
		return true
	}
	if learner := learn.Of((*core.Store)(ac.net)); learner != nil {
		learner.Learn()
	}
	ac.weights.Blame()
	return false
}

// singletonConsistency is the filter of SAC+MAC or, when maintained, of MSAC.
type singletonConsistency struct {
	ac         arcConsistency
	enforcer   *consistency.Enforcer
	maintained bool
}

func (s *singletonConsistency) root() bool {
	return s.ac.rootAC() && s.ac.monitor.root(true, s.enforce())
}

func (s *singletonConsistency) node(int64) bool {
	return s.ac.propagate() && (!s.maintained || s.enforce())
}

func (s *singletonConsistency) enforce() bool {
	monitor := s.ac.monitor
	monitor.enterPhase("singleton")
	defer monitor.enterPhase("search")
	for !monitor.halted() && !s.ac.net.Solved() {
		if outcome := s.enforcer.Enforce(); outcome != consistency.Halted {
			return outcome == consistency.Consistent
		}
		monitor.abort(s.enforcer.Err())
		// A greedy branch met a solution. Under the new bound, every value is pending again.
		if !monitor.halted() && !s.ac.propagate() {
			return false
		}
	}
	return true
}
