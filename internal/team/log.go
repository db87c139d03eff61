// Package team holds what the threads of one job share.
package team

import (
	"sync"
	"sync/atomic"
)

// Log is an append-only list of facts. Each member of a team reads it from its own position,
// which is the number of facts that it has read. A member reads its own facts too, and must change none.
type Log[Fact any] struct {
	members int
	length  atomic.Int64 // len(facts), so that finding nothing new takes no lock
	closed  atomic.Bool

	mutex   sync.Mutex
	changed sync.Cond
	facts   []Fact
	idle    int // the members that wait at the end of the log
	rounds  int // how often all of them did so at once
}

// NewLog returns an empty log for so many members.
func NewLog[Fact any](members int) *Log[Fact] {
	l := &Log[Fact]{members: members}
	l.changed.L = &l.mutex
	return l
}

// Append adds a fact, and wakes the members that wait.
func (l *Log[Fact]) Append(fact Fact) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.facts, l.idle = append(l.facts, fact), 0
	l.length.Add(1)
	l.changed.Broadcast()
}

// Since returns the facts from a position on, without waiting for any.
func (l *Log[Fact]) Since(position int) []Fact {
	if l.length.Load() == int64(position) {
		return nil
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.facts[position:]
}

// Await is Since for a member with nothing else to do: it waits for a fact. It returns none once all
// the members wait at the end of the log, which can then be used again. It is not ok if the log was closed first.
func (l *Log[Fact]) Await(position int) (facts []Fact, ok bool) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	round := l.rounds
	if position == len(l.facts) && !l.Closed() {
		if l.idle++; l.idle == l.members {
			l.idle, l.rounds = 0, round+1
			l.changed.Broadcast()
		}
	}
	for l.rounds == round && position == len(l.facts) && !l.Closed() {
		l.changed.Wait()
	}
	if l.rounds != round {
		return nil, true // what was appended since belongs to the next round
	}
	return l.facts[position:], !l.Closed()
}

// Close ends all waiting for good. A member that leaves early calls it.
func (l *Log[Fact]) Close() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.closed.Store(true)
	l.changed.Broadcast()
}

// Closed reports whether Close was called.
func (l *Log[Fact]) Closed() bool { return l.closed.Load() }
