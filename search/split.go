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
	threads int
	started atomic.Bool
	wanted  atomic.Int32 // idle threads, less the subproblems waiting

	mutex   sync.Mutex
	changed sync.Cond
	idle    int
	waiting [][]Decision
}

// take waits for a subproblem, and returns false once all threads are idle.
func (q *workQueue) take() ([]Decision, bool) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.idle++
	q.wanted.Add(1)
	for len(q.waiting) == 0 {
		if q.idle == q.threads {
			q.changed.Broadcast()
			return nil, false
		}
		q.changed.Wait()
	}
	q.idle--
	subproblem := q.waiting[0]
	q.waiting = q.waiting[1:]
	return subproblem, true
}

func (q *workQueue) give(subproblem []Decision) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.waiting = append(q.waiting, subproblem)
	q.wanted.Add(-1)
	q.changed.Signal()
}

// splitter has a search explore its part of a space that the threads split. They share no nogood.
type splitter struct {
	alone
	tree       *depthFirst
	learning   *conflictDriven // nil unless that is the loop to use
	queue      *workQueue
	subproblem []Decision // the one that it is in, unless that starts the path
	began, due int64      // efforts: when it took that subproblem, and before which it offers nothing; 0 until its first backtrack
}

// explore starts on the whole space if this thread is the first, and takes what the others hand over.
func (s *splitter) explore(consistent bool) {
	if !s.queue.started.Swap(true) && consistent {
		if consistent = s.learning != nil || s.warmUp(); consistent {
			s.exploreBelow(nil)
		}
	}
	for subproblem, ok := s.queue.take(); ok; subproblem, ok = s.queue.take() {
		if consistent {
			s.exploreBelow(subproblem)
		}
	}
}

// warmUp searches with restarts, counting nothing, and returns false if that shows that there is no solution.
// Its nogoods then exclude no solution, so the other threads need not know them.
func (s *splitter) warmUp() bool {
	d := s.tree
	for d.restarts != (never{}) && d.monitor.counts.Failures < failuresBeforeSharing && !d.monitor.halted() {
		decision, ok := d.branching.next()
		if !ok {
			break
		}
		if !d.assume(decision) && !d.resume() {
			return false
		}
	}
	return len(d.path) == 0 || d.restart()
}

func (s *splitter) exploreBelow(subproblem []Decision) {
	s.began, s.due = s.effort(), 0
	switch {
	case s.tree.monitor.halted():
	case s.learning != nil:
		s.learning.exploreBelow(subproblem, stateOf(s.tree.filter.node(0)), s.tree)
	default:
		s.subproblem = subproblem
		s.tree.exploreBelow(subproblem)
	}
}

func (s *splitter) effort() int64 { return s.tree.net.Work() + s.tree.monitor.counts.Nodes }

// offer hands the shallowest open right branch to an idle thread. That takes time in the length of the path, which
// grows with each value of a wide variable. So a thread first does as much work of its own, and as much as it took to get here.
func (s *splitter) offer(path []Decision) {
	effort, length := s.effort(), int64(len(s.subproblem)+len(path))
	if s.due == 0 {
		s.due = effort + max(length, effort-s.began)
	}
	if effort < s.due || s.queue.wanted.Load() <= 0 {
		return
	}
	s.due = effort + length
	open := slices.IndexFunc(path, func(d Decision) bool { return !d.Refuted && !d.closed && !d.completes })
	if open < 0 {
		return
	}
	subproblem := slices.Concat(s.subproblem, path[:open+1])
	subproblem[len(subproblem)-1].Refuted = true
	path[open].closed = true
	s.queue.give(subproblem)
}
