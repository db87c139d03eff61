package table

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

// column is a variable and the domain that the live tuples were last matched against.
type column struct {
	x    core.Var
	size core.Cell // 0 before the first call; the words of the domain follow
}

// liveSet is the trailed sparse bitset of Compact-Table: the tuples that lie within the domains.
type liveSet struct {
	*masks
	vars    []core.Var
	columns []column
	live    core.Cell
	nonzero core.Cell // how many words of live are not 0
	order   []int32   // those words first
}

func newLiveSet(s *core.Store, vars []core.Var, m *masks) liveSet {
	l := liveSet{masks: m, vars: vars, columns: make([]column, len(vars)), order: make([]int32, m.words)}
	for i, x := range vars {
		l.columns[i] = column{x, s.NewCells(1 + len(s.Bits(x)))}
	}
	l.nonzero, l.live = s.NewInt(int64(m.words)), s.NewCells(m.words)
	for w := range m.words {
		l.order[w] = int32(w)
		s.SetCell(l.live+core.Cell(w), ^uint64(0)>>uint(max(0, (w+1)*64-m.tuples)))
	}
	return l
}

// What update returns when no column, or more than one, has cost the set some tuples.
const (
	noColumn    = -1
	manyColumns = -2
)

// update drops the tuples that the domains have lost. It returns the words that are left, and the column to blame.
func (l *liveSet) update(s *core.Store) (order []int32, blamed int) {
	order, blamed = l.order[:s.Int(l.nonzero)], noColumn
	for i, c := range l.columns {
		size, seen := s.Size(c.x), int(s.Int(c.size))
		if size == seen {
			continue
		}
		var shrunk bool
		if seen > 0 && seen-size < size {
			order, shrunk = l.intersect(s, order, l.lostRows(s, i), ^uint64(0))
		} else {
			order, shrunk = l.intersect(s, order, l.presentRows(s, i), 0)
		}
		if len(order) == 0 {
			break
		}
		l.remember(s, c)
		switch {
		case seen == 0 || shrunk && blamed != noColumn:
			blamed = manyColumns
		case shrunk:
			blamed = i
		}
	}
	s.SetInt(l.nonzero, int64(len(order)))
	return order, blamed
}

func (l *liveSet) remember(s *core.Store, c column) {
	size := s.Size(c.x)
	s.SetInt(c.size, int64(size))
	if size > 2 { // any later loss from a smaller domain is cheaper to handle by what is left
		for w, word := range s.Bits(c.x) {
			s.SetCell(c.size+1+core.Cell(w), word)
		}
	}
}

func (l *liveSet) presentRows(s *core.Store, i int) []int32 {
	rows := l.rows[:0]
	if l.starred[i] {
		rows = append(rows, (l.first[i]-1)*int32(l.words))
	}
	for w, word := range s.Bits(l.columns[i].x) {
		rows = l.appendRows(rows, int(l.first[i])+w<<6, word)
	}
	return rows
}

func (l *liveSet) lostRows(s *core.Store, i int) []int32 {
	rows, domain := l.rows[:0], s.Bits(l.columns[i].x)
	for w, seen := range s.Cells(l.columns[i].size+1, len(domain)) {
		rows = l.appendRows(rows, int(l.first[i])+w<<6, seen&^domain[w])
	}
	return rows
}

func (l *liveSet) appendRows(rows []int32, first int, word uint64) []int32 {
	for ; word != 0; word &= word - 1 {
		rows = append(rows, int32((first+bits.TrailingZeros64(word))*l.words))
	}
	return rows
}

// intersect keeps the tuples in the union of some rows or, when flip is all ones, those outside it.
func (l *liveSet) intersect(s *core.Store, order, rows []int32, flip uint64) (left []int32, shrunk bool) {
	live, masks := s.Cells(l.live, l.words), l.bits
	for k := len(order) - 1; k >= 0; k-- {
		w := order[k]
		var union uint64
		for _, row := range rows {
			union |= masks[row+w]
		}
		kept := live[w] & (union ^ flip)
		if kept == live[w] {
			continue
		}
		shrunk = true
		s.SetCell(l.live+core.Cell(w), kept)
		if kept == 0 {
			last := len(order) - 1
			order[k], order[last] = order[last], w
			order = order[:last]
		}
	}
	return order, shrunk
}
