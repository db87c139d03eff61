package core

import "math/bits"

// ring is a first-in first-out queue that is never full, as a propagator is in it at most once.
type ring struct {
	items      []int32
	head, tail uint32
}

func (r *ring) push(p int32) {
	r.items[r.tail&uint32(len(r.items)-1)] = p
	r.tail++
}

func (r *ring) pop() int32 {
	r.head++
	return r.items[(r.head-1)&uint32(len(r.items)-1)]
}

type scheduler struct {
	propagators   []posted
	subscriptions []subscription // until Seal
	listStart     []int32        // into subscribers, by subscription list
	subscribers   []int32
	blocked       []bool // queued or retired
	priority      []Priority
	queues        [priorities]ring
	waiting       int
	touched       []Var
	retired       []int32
	retiring      bool
	yielding      bool
	kinds         []KindStats
	counting      bool
}

func (s *Store) sealPropagators() {
	s.listStart = make([]int32, len(s.vars)*eventKinds+2)
	for _, sub := range s.subscriptions {
		s.listStart[sub.list+2]++
	}
	for i := 1; i < len(s.listStart); i++ {
		s.listStart[i] += s.listStart[i-1]
	}
	s.subscribers = make([]int32, len(s.subscriptions))
	for _, sub := range s.subscriptions {
		s.subscribers[s.listStart[sub.list+1]] = sub.propagator
		s.listStart[sub.list+1]++
	}
	s.subscriptions = nil

	for i := range s.queues {
		s.queues[i].items = make([]int32, 1<<bits.Len(uint(len(s.propagators))))
	}
	s.blocked = make([]bool, len(s.propagators))
	s.priority = make([]Priority, len(s.propagators))
	for p := range s.propagators {
		s.priority[p] = s.propagators[p].priority
	}
}

// Reseal takes in the propagators that were posted since Seal, and schedules them.
// It comes at a fixpoint at the true root, while nothing is logged.
func (s *Store) Reseal() {
	for list := range int32(len(s.vars) * eventKinds) {
		for _, p := range s.subscribers[s.listStart[list]:s.listStart[list+1]] {
			s.subscriptions = append(s.subscriptions, subscription{list, p})
		}
	}
	s.work += int64(len(s.subscriptions)+len(s.constraints)) >> 1
	retired := s.blocked
	s.sealPropagators()
	for p := copy(s.blocked, retired); p < len(s.propagators); p++ {
		s.schedule(int32(p))
	}
}

// WakeAll schedules every constraint that has not retired.
func (s *Store) WakeAll() {
	for p, blocked := range s.blocked {
		if !blocked {
			s.schedule(int32(p))
		}
	}
	for x := range s.vars {
		if v := &s.vars[x]; v.size <= v.arcLimit {
			s.enqueue(Var(x), v)
		}
	}
}

func (s *Store) schedule(p int32) {
	s.blocked[p] = true
	s.queues[s.priority[p]].push(p)
	s.waiting++
}

// Retire tells the store that the running propagator holds for all the values left,
// so that it sleeps until backtracking. It returns true, to end a Propagate with.
func (s *Store) Retire() bool {
	s.retiring = true
	return true
}

// Yield tells the store that the running propagator is short of its fixpoint, and goes to the back of the queue,
// so that no single call runs for long. It returns true, to end a Propagate with.
func (s *Store) Yield() bool {
	s.yielding = true
	return true
}

// Propagate runs to the fixpoint, and returns false if a domain would become empty; Pop must then follow.
// When the run is cancelled, or the overseer postpones it, it returns true short of the fixpoint, so a failure is always a proof.
func (s *Store) Propagate() bool {
	s.culprit, s.failedVar = -1, -1
	s.forgetSteps()
	s.openFirstWindow()
	ok := !s.failed && s.runToFixpoint()
	s.cause = Assumed
	return ok
}

func (s *Store) runToFixpoint() bool {
	for !s.Stopped() {
		switch {
		case s.logging && (s.read < len(s.changes) || s.followDue):
			if !s.follow() {
				return false
			}
		case s.filled != 0:
			if !s.reviseAll() {
				return false
			}
		case s.graphDue():
			if !s.passOverGraph() {
				return false
			}
		case len(s.touched) > 0:
			if !s.wake() {
				return false
			}
		case s.waiting == 0:
			return true
		case s.work >= s.windowEnd:
			if !s.oversee() {
				return false
			}
		case !s.runNext():
			return false
		}
	}
	return true
}

func (s *Store) runNext() bool {
	queue := &s.queues[0]
	for i := 1; queue.head == queue.tail; i++ {
		queue = &s.queues[i]
	}
	id := queue.pop()
	s.waiting--
	p := &s.propagators[id]
	s.work += int64(p.cost)
	s.retiring, s.cause = false, Cause(p.constraint)
	removals := s.removals
	ok := p.Propagate(s)
	if s.counting {
		s.count(p.kind, 1, removals)
	}
	switch {
	case !ok:
		s.culprit = p.constraint
	case s.retiring:
		s.retired = append(s.retired, id)
		return true
	case s.yielding:
		s.yielding = false
		s.schedule(id)
		return true
	case p.idempotent && len(s.touched) > 0:
		// Still blocked, it is not woken by its own removals; it must be by those of the nogoods.
		for _, x := range s.touched {
			s.wakePropagators(x, s.vars[x].events)
		}
		s.keepWatched()
	}
	s.blocked[id] = false
	return ok
}

// keepWatched leaves in touched only the variables that nogoods have yet to see.
func (s *Store) keepWatched() {
	kept := s.touched[:0]
	for _, x := range s.touched {
		if len(s.watches[x]) > 0 {
			s.vars[x].events = onlyNogoods
			kept = append(kept, x)
		} else {
			s.vars[x].events = 0
		}
	}
	s.touched = kept
}

// onlyNogoods keeps a variable in touched without waking any propagator.
const onlyNogoods Event = 1 << eventKinds

func (s *Store) wake() bool {
	// Nogoods may touch more variables as this runs.
	for i := 0; i < len(s.touched); i++ {
		x := s.touched[i]
		v := &s.vars[x]
		events := v.events
		v.events = 0
		s.wakePropagators(x, events)
		if len(s.watches[x]) > 0 && !s.logging && (v.size == 1 || s.watchesRanges) && !s.propagateNogoods(x) {
			return false
		}
	}
	s.touched = s.touched[:0]
	return true
}

func (s *Store) wakePropagators(x Var, events Event) {
	for rest := uint(events &^ onlyNogoods); rest != 0; rest &= rest - 1 {
		list := int(x)*eventKinds + bits.TrailingZeros(rest)
		for _, p := range s.subscribers[s.listStart[list]:s.listStart[list+1]] {
			if !s.blocked[p] {
				s.schedule(p)
			}
		}
	}
}

func (s *Store) clearQueues() {
	if s.filled != 0 {
		s.clearArcQueue()
	}
	s.clearMovedNodes()
	for _, x := range s.touched {
		s.vars[x].events = 0
	}
	s.touched = s.touched[:0]
	for i := 0; s.waiting > 0; i++ {
		for queue := &s.queues[i]; queue.head != queue.tail; s.waiting-- {
			s.blocked[queue.pop()] = false
		}
	}
}
