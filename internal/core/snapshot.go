package core

// A snapshot is a copy of all the bitsets, followed by the bounds of the wide variables.

// SnapshotLen returns the number of words in a snapshot.
func (s *Store) SnapshotLen() int { return len(s.words) + 2*len(s.wide) }

// Offset returns where the bitset of x starts in a snapshot.
func (s *Store) Offset(x Var) int { return int(s.vars[x].word) }

// Save writes the current domains to a snapshot.
func (s *Store) Save(snapshot []uint64) {
	bounds := snapshot[copy(snapshot, s.words):]
	for i, x := range s.wide {
		bounds[2*i], bounds[2*i+1] = uint64(s.vars[x].lo), uint64(s.vars[x].hi)
	}
	s.work += int64(len(snapshot)) >> 4
}

// Resume intersects the domains with a snapshot saved at a fixpoint, and returns false if one would
// become empty. It comes right after Push, and Propagate follows. Only the variables that are now
// smaller than in the snapshot are queued: for the others, the snapshot's fixpoint still stands.
func (s *Store) Resume(snapshot []uint64) bool {
	s.culprit = -1
	s.work += int64(len(snapshot)) >> 2
	for at := 0; at < len(s.words); at++ {
		if s.words[at] == snapshot[at] {
			continue
		}
		x := s.owner[at]
		v := &s.vars[x]
		if !s.resumeBits(x, snapshot[v.word:v.word+v.words]) {
			return false
		}
		at = int(v.word+v.words) - 1
	}
	bounds := snapshot[len(s.words):]
	for i, x := range s.wide {
		lo, hi := int64(bounds[2*i]), int64(bounds[2*i+1])
		if !s.SetBounds(x, lo, hi) {
			return false
		}
		s.requeue(x, s.vars[x].lo != lo || s.vars[x].hi != hi)
	}
	return true
}

func (s *Store) resumeBits(x Var, saved []uint64) bool {
	if !s.Keep(x, saved) {
		return false
	}
	s.requeue(x, s.Size(x) != countBits(saved))
	return true
}

// requeue queues x for every event it may have had, or takes back what a change has just queued.
func (s *Store) requeue(x Var, shrunk bool) {
	v := &s.vars[x]
	if !shrunk {
		v.bucket, v.events = 0, 0
		return
	}
	if v.size <= v.arcLimit {
		s.enqueue(x, v)
	}
	events := v.wants
	if v.size > 1 {
		events &^= OnFixed
	}
	if v.events == 0 && events != 0 {
		s.touched = append(s.touched, x)
	}
	v.events |= events
}
