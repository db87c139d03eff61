package table

import "github.com/gosac/gosac/internal/core"

// liveList is a trailed sparse set of the tuples that lie within the domains.
type liveList struct {
	*Tuples
	vars      []core.Var
	order     []int32
	size      core.Cell
	supported [][]uint64 // scratch, by column
}

func newLiveList(s *core.Store, vars []core.Var, t *Tuples) liveList {
	l := liveList{Tuples: t, vars: vars, order: make([]int32, t.count()), size: s.NewInt(int64(t.count()))}
	for k := range l.order {
		l.order[k] = int32(k)
	}
	for _, width := range t.widths {
		l.supported = append(l.supported, make([]uint64, core.WordsFor(width)))
	}
	return l
}

// update returns the live tuples, which the caller may reorder, and leaves no value supported.
func (l *liveList) update(s *core.Store) []int32 {
	live := l.order[:s.Int(l.size)]
	for k := len(live) - 1; k >= 0; k-- {
		for i, a := range l.tuple(int(live[k])) {
			if a != Star && !s.HasIndex(l.vars[i], int(a)) {
				last := len(live) - 1
				live[k], live[last] = live[last], live[k]
				live = live[:last]
				break
			}
		}
	}
	s.SetInt(l.size, int64(len(live)))
	for _, set := range l.supported {
		clear(set)
	}
	return live
}

// support marks the values that a tuple matches.
func (l *liveList) support(s *core.Store, tuple []int32) {
	for i, a := range tuple {
		if a == Star {
			copy(l.supported[i], s.Bits(l.vars[i]))
		} else {
			l.supported[i][a>>6] |= 1 << uint(a&63)
		}
	}
}

func (l *liveList) keepSupported(s *core.Store) bool {
	for i, x := range l.vars {
		if !s.Keep(x, l.supported[i]) {
			return false
		}
	}
	return true
}

// scan is simple tabular reduction (Ullmann 2007), for supports over domains so large that masks would not fit.
type scan struct {
	liveList
	suspects suspects // from the first explanation
}

func newScan(s *core.Store, vars []core.Var, t *Tuples) *scan {
	return &scan{liveList: newLiveList(s, vars, t)}
}

func (p *scan) Propagate(s *core.Store) bool {
	s.AddConstraintChecks(int(s.Int(p.size)))
	for _, k := range p.update(s) {
		p.support(s, p.tuple(int(k)))
	}
	return p.keepSupported(s)
}
