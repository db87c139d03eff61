package core

// Implied numbers a propagator that the other constraints imply. It may read and change any variable.
// It has no scope, and so no weight, and no event wakes it.
type Implied int32

// PostImplied adds such a propagator. Seal and WakeAll schedule it like any other, and it need not filter then.
func (s *Store) PostImplied(p Propagator, kind string) Implied {
	s.Post(p, Spec{Kind: kind, Priority: Costly})
	s.constraints[len(s.constraints)-1].implied = true
	return Implied(len(s.propagators) - 1)
}

// Wake schedules an implied propagator for the next Propagate.
func (s *Store) Wake(p Implied) {
	if !s.blocked[p] {
		s.schedule(int32(p))
	}
}

// Arity returns the number of variables that a reason of constraint c may cite.
func (s *Store) Arity(c int) int {
	if s.constraints[c].implied {
		return len(s.vars)
	}
	return len(s.constraints[c].scope)
}

// Nested reports whether depth 0 is the root of a subproblem.
func (s *Store) Nested() bool { return s.root > 0 }

// rewindAll is rewind for all the variables that have changed since a position.
func (s *Store) rewindAll(before Position) {
	for i := range s.changes[before:] {
		if x := s.changes[int(before)+i].X; s.vars[x].lastChange >= before {
			s.rewind(x, before)
		}
	}
	s.work += int64(s.Now()-before) >> 1
}
