package search

import (
	"slices"
	"sync"
	"sync/atomic"
)

// The thread that starts an exhaustive search keeps it, and may restart, for at most this many failures:
// many inconsistent networks fall to restarts at once.
const failuresBeforeSharing = 4000

// workQueue holds disjoint subproblems, each a list of decisions. A busy thread adds one when another is idle.
type workQueue struct {
	started     atomic.Bool
	hungry      atomic.Int32 // idle threads, less the subproblems waiting
	idle        int
	subproblems [][]Decision
	changed     sync.Cond
}

// take waits for a subproblem, and returns false once all threads are idle.
func (t *Team) take() ([]Decision, bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.idle++
	t.hungry.Add(1)
	for len(t.subproblems) == 0 {
		if t.idle == t.size {
			t.changed.Broadcast()
			return nil, false
		}
		t.changed.Wait()
	}
	t.idle--
	subproblem := t.subproblems[0]
	t.subproblems = t.subproblems[1:]
	return subproblem, true
}

func (t *Team) give(subproblem []Decision) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.subproblems = append(t.subproblems, subproblem)
	t.hungry.Add(-1)
	t.changed.Signal()
}

// exploreShares starts on the whole space if this thread is the first, and takes what the others hand over.
func (s *Search) exploreShares(consistent bool) {
	if !s.team.started.Swap(true) && consistent {
		if consistent = s.warmUp(); consistent && !s.halted() {
			s.exploreShare(nil)
		}
	}
	for {
		share, ok := s.team.take()
		if !ok {
			return
		}
		if consistent && !s.halted() {
			s.exploreShare(share)
		}
	}
}

// warmUp searches with restarts, counting nothing, and returns false if that shows that there is no solution.
// Its nogoods then exclude no solution, so the other threads need not know them.
func (s *Search) warmUp() bool {
	for s.config.Restarts != NoRestarts && s.counts.Failures < failuresBeforeSharing && !s.halted() {
		literal, ok := s.nextDecision()
		if !ok {
			break
		}
		if !s.assume(literal) && !s.resume() {
			return false
		}
	}
	return len(s.path) == 0 || s.restart()
}

func (s *Search) exploreShare(share []Decision) {
	s.share, s.path = share, s.path[:0]
	// With no restart to turn it, the order stays; the first is the best all-rounder.
	s.config.Restarts, s.order = NoRestarts, s.config.Orders[0]
	s.net.Push()
	if s.filterNode(!slices.ContainsFunc(share, func(d Decision) bool { return !d.apply(s.net) }), 0) {
		s.explore()
	}
	s.popToRoot()
}

// offerWork hands the shallowest open right branch to an idle thread.
func (s *Search) offerWork() {
	if s.team.hungry.Load() <= 0 {
		return
	}
	open := slices.IndexFunc(s.path, func(d Decision) bool { return !d.Refuted && !d.handedOver })
	if open < 0 {
		return
	}
	subproblem := slices.Concat(s.share, s.path[:open+1])
	subproblem[len(subproblem)-1].Refuted = true
	s.path[open].handedOver = true
	s.team.give(subproblem)
}
