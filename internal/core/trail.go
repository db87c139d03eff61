package core

import "math/bits"

// savedVar is a variable's header before its first change at a depth.
type savedVar struct {
	lo, hi int64
	state  uint64 // the word of a one-word variable, and the size of any other
	x      Var
	stamp  int32
}

type savedWord struct {
	at  int32
	old uint64
}

// level is the length of each stack when Push was called.
type level struct {
	vars, words, cells, fixed, retired, edges, postponed int32
	opensPage                                            bool
}

// A level starts a new page once the current one has this many entries. Growing a single page
// would copy a deep trail again and again, and take several times its size.
const pageEntries = 1 << 16

// page holds what some consecutive levels have saved.
type page struct {
	savedVars  []savedVar
	savedWords []savedWord
	savedCells []savedWord
}

type trail struct {
	depth  int32
	root   int32 // the depth that passes for 0
	levels []level
	page
	earlier, spare []page
}

func (t *trail) openPage() {
	t.earlier = append(t.earlier, t.page)
	if last := len(t.spare) - 1; last >= 0 {
		t.page, t.spare = t.spare[last], t.spare[:last]
		return
	}
	t.page = page{roomFor(t.savedVars), roomFor(t.savedWords), roomFor(t.savedCells)}
}

// roomFor returns an empty stack with a little more room than another has needed.
func roomFor[T any](full []T) []T { return make([]T, 0, len(full)+len(full)/8) }

func (t *trail) closePage() {
	last := len(t.earlier) - 1
	t.spare = append(t.spare, t.page)
	t.page, t.earlier = t.earlier[last], t.earlier[:last]
}

// Depth returns the number of levels pushed since the root.
func (s *Store) Depth() int { return int(s.depth - s.root) }

// Nest makes the current node the root, so that a subproblem is searched as a whole one is: its reasons leave out
// all that holds by now. Like Unnest, it comes while nothing is logged.
func (s *Store) Nest() { s.root = s.depth }

// Unnest gives the store its true root back, and returns there.
func (s *Store) Unnest() {
	s.root = 0
	s.PopTo(0)
}

// Push opens a level, whose changes Pop undoes. The store must be at a fixpoint.
func (s *Store) Push() {
	if s.logging && s.depth == s.root {
		s.commitRoot()
	}
	full := len(s.savedVars)+len(s.savedWords)+len(s.savedCells) >= pageEntries
	if full {
		s.openPage()
	}
	s.levels = append(s.levels, level{
		int32(len(s.savedVars)), int32(len(s.savedWords)), int32(len(s.savedCells)),
		int32(len(s.fixed)), int32(len(s.retired)), int32(len(s.added)), int32(len(s.postponed)), full,
	})
	s.depth++
}

// Pop restores the domains and the cells to what they were at the matching Push.
func (s *Store) Pop() {
	s.clearQueues()
	s.depth--
	if s.logging {
		s.popLog()
	}
	mark := s.levels[s.depth]
	s.levels = s.levels[:s.depth]
	// A variable is saved once in a level, so the order does not matter.
	for i := range s.savedVars[mark.vars:] {
		saved := &s.savedVars[int(mark.vars)+i]
		v := &s.vars[saved.x]
		v.lo, v.hi, v.stamp = saved.lo, saved.hi, saved.stamp
		if v.words == 1 {
			s.words[v.word] = saved.state
			v.size = int32(bits.OnesCount64(saved.state))
		} else {
			v.size = int32(saved.state)
		}
	}
	s.savedVars = s.savedVars[:mark.vars]
	s.savedWords = restore(s.words, s.savedWords, mark.words)
	s.savedCells = restore(s.cells, s.savedCells, mark.cells)
	if mark.opensPage {
		s.closePage()
	}
	for _, p := range s.retired[mark.retired:] {
		s.blocked[p] = false
	}
	s.retired = s.retired[:mark.retired]
	s.removeEdges(mark.edges)
	s.postponed = s.postponed[:mark.postponed]
	s.fixed = s.fixed[:mark.fixed]
	s.fewestFixed = min(s.fewestFixed, len(s.fixed))
}

// PopTo pops levels until depth are left.
func (s *Store) PopTo(depth int) {
	for s.Depth() > depth {
		s.Pop()
	}
}

func restore(words []uint64, saved []savedWord, mark int32) []savedWord {
	for i := len(saved) - 1; i >= int(mark); i-- {
		words[saved[i].at] = saved[i].old
	}
	return saved[:mark]
}

// AppendChanged appends the variables changed since the last Push, each once.
func (s *Store) AppendChanged(vars []Var) []Var {
	for _, saved := range s.savedVars[s.levels[s.depth-1].vars:] {
		vars = append(vars, saved.x)
	}
	return vars
}

// save trails the header of a wide variable or of one with several words.
func (s *Store) save(x Var, v *variable) {
	if v.stamp != s.depth {
		s.savedVars = append(s.savedVars, savedVar{v.lo, v.hi, uint64(v.size), x, v.stamp})
		v.stamp = s.depth
	}
}

func (s *Store) writeWord(at int32, w uint64) {
	if s.depth > 0 {
		s.savedWords = append(s.savedWords, savedWord{at, s.words[at]})
	}
	if s.logging {
		s.oldWords = append(s.oldWords, savedWord{at, s.words[at]})
	}
	s.words[at] = w
}

// Cell is a word of a propagator's own state that Pop restores. The cells of one NewCells are consecutive.
type Cell int32

// NewCells adds n cells that hold 0, and returns the first.
func (s *Store) NewCells(n int) Cell {
	first := Cell(len(s.cells))
	s.cells = extend(s.cells, n)
	return first
}

// NewInt adds a cell that holds an integer.
func (s *Store) NewInt(value int64) Cell {
	s.cells = push(s.cells, uint64(value))
	return Cell(len(s.cells) - 1)
}

// Cells returns n live cells. The caller must not write them, nor keep them from before Seal.
func (s *Store) Cells(first Cell, n int) []uint64 { return s.cells[first : int(first)+n] }

// SetCell writes a cell.
func (s *Store) SetCell(c Cell, w uint64) {
	if old := s.cells[c]; old != w {
		if s.depth > 0 {
			s.savedCells = append(s.savedCells, savedWord{int32(c), old})
		}
		s.cells[c] = w
	}
}

// Int reads a cell as an integer.
func (s *Store) Int(c Cell) int64 { return int64(s.cells[c]) }

// SetInt writes an integer to a cell.
func (s *Store) SetInt(c Cell, value int64) { s.SetCell(c, uint64(value)) }
