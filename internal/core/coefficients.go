package core

import "slices"

// Coefficient is how much a variable counts in a constraint, beside the others. It guides the search only.
type Coefficient struct {
	X         Var
	Magnitude float64
}

// setCoefficients adds up those of each variable in the scope of constraint c.
func (s *Store) setCoefficients(c int32, coefficients []Coefficient) {
	scope := s.constraints[c].scope
	magnitudes := make([]float64, len(scope))
	for _, coefficient := range coefficients {
		if at, found := slices.BinarySearch(scope, coefficient.X); found {
			magnitudes[at] += coefficient.Magnitude
		}
	}
	if s.coefficients == nil {
		s.coefficients = map[int32][]float64{}
	}
	s.coefficients[c] = magnitudes
}

// Coefficients returns the magnitudes in constraint c in the order of its scope, or nil if its variables count alike.
func (s *Store) Coefficients(c int) []float64 { return s.coefficients[int32(c)] }
