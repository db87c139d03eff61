package core

// pointers is the region of AC2001's last supports. They live in cells, so that Pop restores them,
// unless a subproblem has lent its own.
type pointers struct {
	numPointers    int
	firstPointer   Cell
	ownPointers    []int32
	frozenPointers bool
}

// NewPointers adds n last-support pointers that hold 0, and returns the number of the first.
func (s *Store) NewPointers(n int) int {
	s.numPointers += n
	return s.numPointers - n
}

func (s *Store) sealPointers() { s.firstPointer = s.NewCells(s.numPointers) }

// NumPointers returns the size of the region.
func (s *Store) NumPointers() int { return s.numPointers }

// Pointer reads a pointer: no support of its value comes before it.
func (s *Store) Pointer(i int) int {
	if s.ownPointers != nil {
		return int(s.ownPointers[i])
	}
	return int(s.cells[int(s.firstPointer)+i])
}

// AdvancePointer moves a pointer forward, unless the region is frozen.
func (s *Store) AdvancePointer(i, to int) {
	switch {
	case s.ownPointers != nil:
		s.ownPointers[i] = int32(to)
	case !s.frozenPointers:
		s.SetCell(s.firstPointer+Cell(i), uint64(to))
	}
}

// CopyPointers copies the store's own pointers.
func (s *Store) CopyPointers(dst []int32) {
	for i, p := range s.Cells(s.firstPointer, s.numPointers) {
		dst[i] = int32(p)
	}
}

// UsePointers has propagation read and write a copy, which Pop leaves alone. Nil goes back to the store's own.
func (s *Store) UsePointers(own []int32) { s.ownPointers = own }

// FreezePointers makes the store's own pointers read-only, or writable again.
func (s *Store) FreezePointers(frozen bool) { s.frozenPointers = frozen }
