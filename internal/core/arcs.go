package core

// Rows returns the rows of all the matrices. The caller must not change them.
func (s *Store) Rows() []uint64 { return s.rows }

// EachArc visits the arcs that y owns, with the rows by index of x.
func (s *Store) EachArc(y Var, visit func(x Var, limit, rows int32)) {
	for _, list := range [...][]arc{s.neighbours[y].small, s.neighbours[y].large} {
		for i := range list {
			visit(list[i].x, list[i].limit, list[i].back)
		}
	}
}

// EachDisequality visits each constraint x ≠ y + offset.
func (s *Store) EachDisequality(y Var, visit func(x Var, offset int64)) {
	for _, d := range s.neighbours[y].disequalities {
		visit(d.x, d.offset)
	}
}

// Addition states that, among indices, that of C is the sum of those of A and B, plus Shift.
type Addition struct {
	A, B, C Var
	Shift   int
}

// Adder is a propagator that may enforce exactly AC on a union of additions over the same three variables.
type Adder interface {
	// Additions returns them, or nil if that is not what it does.
	Additions() []Addition
}

// Additions returns the union that each propagator enforces, or false if one does anything else.
func (s *Store) Additions() (unions [][]Addition, ok bool) {
	for i := range s.propagators {
		adder, ok := s.propagators[i].Propagator.(Adder)
		if !ok {
			return nil, false
		}
		if unions = append(unions, adder.Additions()); unions[i] == nil {
			return nil, false
		}
	}
	return unions, true
}
