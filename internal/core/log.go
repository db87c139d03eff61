package core

import "slices"

// A propagation that creeps through a wide domain would fill the memory with its log, so the log ends here.
const mostChanges = 1 << 22

// Cause is why a domain changed: the number of a constraint, Assumed, or a lower number of the Follower's own.
type Cause int32

// Assumed is the cause of a decision, and of any other change made from outside Propagate.
const Assumed Cause = -1

// Position numbers the changes in the log, from 1. What holds at the root has the position 0.
type Position int32

// Change is an entry of the log: what one variable was before it shrank.
type Change struct {
	Min, Max int64
	word     uint64 // its only word; if it has several, where the old ones start and end in the log of words
	X        Var
	Previous Position // of the same variable
	Cause    Cause
	Depth    int32
	size     int32
}

// Follower propagates from the log, ahead of all the constraints.
type Follower interface {
	// Follow reads Unread until it is empty, and returns false on a failure.
	Follow() bool
}

type bounds struct{ lo, hi int64 }

// changeLog is what learning needs of the past. It costs nothing while there is no follower.
type changeLog struct {
	follower   Follower
	logging    bool
	overflowed bool
	followDue  bool
	cause      Cause
	failedVar  Var // whose change has failed last

	changes    []Change
	oldWords   []savedWord
	wordsTaken int // of oldWords, by the changes so far
	read       int // changes
	shallowest int32

	rootBounds []bounds
	rootWords  []uint64
}

// StartLogging comes at the root. Until StopLogging, changes are logged, and the nogoods of AddNogood rest.
func (s *Store) StartLogging() {
	s.logging, s.followDue = true, true
	s.changes, s.read = append(s.changes[:0], Change{}), 1
	s.rootWords, s.rootBounds = append(s.rootWords[:0], s.words...), slices.Grow(s.rootBounds[:0], len(s.vars))
	for x := range s.vars {
		s.rootBounds = append(s.rootBounds, bounds{s.vars[x].lo, s.vars[x].hi})
	}
	s.prepareReasons()
}

// StopLogging comes at the root.
func (s *Store) StopLogging() {
	s.commitRoot()
	s.logging, s.overflowed, s.followDue = false, false, false
}

// SetFollower comes before StartLogging.
func (s *Store) SetFollower(follower Follower) { s.follower = follower }

// Follower returns what SetFollower has set, or nil.
func (s *Store) Follower() Follower { return s.follower }

// Logging reports whether changes are being logged.
func (s *Store) Logging() bool { return s.logging }

// Overflowed reports that the log is full. The store then acts as if it were stopped, until StopLogging.
func (s *Store) Overflowed() bool { return s.overflowed }

// WakeFollower has the next Propagate call the follower, even if nothing changes.
func (s *Store) WakeFollower() { s.followDue = true }

// Unread returns the changes since the last call, and the position of the first.
func (s *Store) Unread() ([]Change, Position) {
	first := s.read
	s.read = len(s.changes)
	return s.changes[first:], Position(first)
}

// Shallowest returns the least depth since the last call.
func (s *Store) Shallowest() int32 {
	depth := s.shallowest
	s.shallowest = s.depth - s.root
	return depth
}

// Now returns the position of the next change.
func (s *Store) Now() Position { return Position(len(s.changes)) }

// ChangeAt returns an entry of the log. The caller must not change it.
func (s *Store) ChangeAt(at Position) *Change { return &s.changes[at] }

// EachLostWord shows the words of a bitset that a change wrote, by number, with the bits that they have lost since.
func (s *Store) EachLostWord(c *Change, visit func(word int, lost uint64)) {
	v := &s.vars[c.X]
	if v.words == 1 {
		visit(0, c.word&^s.words[v.word])
		return
	}
	for _, old := range s.oldWordsOf(c) {
		visit(int(old.at-v.word), old.old&^s.words[old.at])
	}
}

func (s *Store) oldWordsOf(c *Change) []savedWord { return s.oldWords[uint32(c.word) : c.word>>32] }

// PositionOf returns the change that made a predicate true, which it must be.
func (s *Store) PositionOf(p Predicate) Position {
	v := &s.vars[p.X]
	at := v.lastChange
	if v.words == 0 && at > 0 {
		if marked := s.bookmark(p.X); marked > 0 && marked < at && s.heldBefore(&s.changes[marked], v, p) {
			at = marked
		}
	}
	for at > 0 && s.heldBefore(&s.changes[at], v, p) {
		at = s.changes[at].Previous
	}
	return at
}

// heldBefore takes a predicate that holds after the change.
func (s *Store) heldBefore(c *Change, v *variable, p Predicate) bool {
	switch {
	case p.Relation == AtMost:
		return c.Max <= p.Value
	case p.Relation == AtLeast:
		return c.Min >= p.Value
	case p.Relation == Equal:
		return false // a fixed variable changes no more
	case p.Value < c.Min || p.Value > c.Max:
		return true
	}
	a := v.index(p.Value)
	if a < 0 || v.words == 1 {
		return a < 0 || c.word>>uint(a&63)&1 == 0
	}
	for _, old := range s.oldWordsOf(c) {
		if old.at == v.word+int32(a>>6) && old.old>>uint(a&63)&1 != 0 {
			return false
		}
	}
	return true
}

// logChange comes before the header of x is updated.
func (s *Store) logChange(x Var, v *variable, word uint64) {
	if v.words != 1 {
		word, s.wordsTaken = uint64(s.wordsTaken)|uint64(len(s.oldWords))<<32, len(s.oldWords)
	}
	s.changes = append(s.changes, Change{v.lo, v.hi, word, x, v.lastChange, s.cause, s.depth - s.root, v.size})
	v.lastChange = Position(len(s.changes) - 1)
	if len(s.changes) > mostChanges+4*len(s.vars) {
		s.overflowed = true
	}
}

// popLog drops the changes below the current depth.
func (s *Store) popLog() {
	last, depth := len(s.changes)-1, s.depth-s.root
	for ; s.changes[last].Depth > depth; last-- {
		c := &s.changes[last]
		v := &s.vars[c.X]
		if v.lastChange = c.Previous; v.words != 1 {
			s.wordsTaken = int(uint32(c.word))
		}
	}
	s.changes, s.oldWords = s.changes[:last+1], s.oldWords[:s.wordsTaken]
	s.dropLemmas()
	s.read, s.shallowest, s.followDue = min(s.read, last+1), min(s.shallowest, depth), true
}

// commitRoot takes the changes at depth 0 out of the log: they need no reason.
func (s *Store) commitRoot() {
	for i := 1; i < len(s.changes); i++ {
		x := s.changes[i].X
		v := &s.vars[x]
		v.lastChange, s.rootBounds[x] = 0, bounds{v.lo, v.hi}
		copy(s.rootWords[v.word:], s.Bits(x))
	}
	s.changes, s.oldWords, s.wordsTaken, s.read = s.changes[:1], s.oldWords[:0], 0, 1
	s.dropLemmas()
}

func (s *Store) follow() bool {
	ok := s.follower.Follow()
	if s.followDue = false; ok && s.depth == s.root {
		s.commitRoot()
	}
	return ok
}

// fail notes the variable whose change has failed.
func (s *Store) fail(x Var) bool {
	s.failedVar = x
	return false
}
