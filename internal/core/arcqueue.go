package core

import "math/bits"

const arcBuckets = 64

type queued struct {
	x    Var
	next int32
}

// arcQueue holds the variables whose arcs are to be revised, smallest domain first, in one stack for each size.
// A variable that shrinks is pushed again, and its older entry is skipped.
type arcQueue struct {
	filled  uint64 // the buckets that have an entry
	top     [arcBuckets]int32
	entries []queued
}

func (s *Store) enqueue(x Var, v *variable) {
	bucket := uint8(min(v.size, arcBuckets) - 1)
	if v.bucket == bucket+1 {
		return
	}
	v.bucket = bucket + 1
	next := int32(-1)
	if s.filled>>(bucket&63)&1 != 0 {
		next = s.top[bucket&63]
	}
	s.filled |= 1 << (bucket & 63)
	s.top[bucket&63] = int32(len(s.entries))
	s.entries = append(s.entries, queued{x, next})
}

// dequeue returns the variable with the smallest domain, or -1.
func (s *Store) dequeue() Var {
	for s.filled != 0 {
		bucket := bits.TrailingZeros64(s.filled) & 63
		entry := s.entries[s.top[bucket]]
		s.top[bucket] = entry.next
		if entry.next < 0 {
			if s.filled &= s.filled - 1; s.filled == 0 {
				s.entries = s.entries[:0]
			}
		}
		if v := &s.vars[entry.x]; int(v.bucket) == bucket+1 {
			v.bucket = 0
			return entry.x
		}
	}
	return -1
}

func (s *Store) clearArcQueue() {
	for _, entry := range s.entries {
		s.vars[entry.x].bucket = 0
	}
	s.entries, s.filled = s.entries[:0], 0
}
