package core

import "slices"

// AddStake says how much x counts in the constraint added last, beside its other variables. It guides the search only.
func (s *Store) AddStake(x Var, stake float64) {
	c := int32(len(s.constraints) - 1)
	scope := s.constraints[c].scope
	if s.stakes == nil {
		s.stakes = map[int32][]float64{}
	}
	if s.stakes[c] == nil {
		s.stakes[c] = make([]float64, len(scope))
	}
	if at, found := slices.BinarySearch(scope, x); found {
		s.stakes[c][at] += stake
	}
}

// Stakes returns the stakes of constraint c in the order of its scope, or nil if its variables count alike.
func (s *Store) Stakes(c int) []float64 { return s.stakes[int32(c)] }
