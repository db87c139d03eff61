package core

// Literal states that X lies within Min..Max. For a wide variable it must reach one end of the initial
// domain, so that its negation is a bound.
type Literal struct {
	X        Var
	Min, Max int64
}

// watch repeats the watched literal, so that most visits do not touch the nogood.
type watch struct {
	min, max     int64
	start, count int32 // the nogood's literals; the first two are watched
}

type nogoods struct {
	literals      []Literal
	watches       [][]watch
	watchesRanges bool // some literal can come true before its variable is fixed
}

func (s *Store) holds(l *Literal) bool {
	v := &s.vars[l.X]
	return v.lo >= l.Min && v.hi <= l.Max
}

func (s *Store) ruledOut(l *Literal) bool {
	if l.Min == l.Max {
		return !s.Contains(l.X, l.Min)
	}
	v := &s.vars[l.X]
	return v.hi < l.Min || v.lo > l.Max
}

// AddNogood forbids, for good, that the literals all hold; the last ones are watched first.
// It is called at depth 0, and returns false if they do. Propagate must follow.
func (s *Store) AddNogood(literals []Literal) bool {
	start := len(s.literals)
	for i := len(literals) - 1; i >= 0; i-- {
		l := &literals[i]
		if s.ruledOut(l) {
			s.literals = s.literals[:start]
			return true
		}
		if !s.holds(l) {
			s.literals = append(s.literals, *l)
		}
	}
	open := s.literals[start:]
	if len(open) < 2 {
		s.literals = s.literals[:start]
		return len(open) == 1 && s.RemoveRange(open[0].X, open[0].Min, open[0].Max)
	}
	for _, l := range open {
		if l.Min == l.Max {
			s.vars[l.X].wants |= OnFixed
		} else {
			s.vars[l.X].wants |= OnBounds
			s.watchesRanges = true
		}
	}
	for _, l := range open[:2] {
		s.watches[l.X] = append(s.watches[l.X], watch{l.Min, l.Max, int32(start), int32(len(open))})
	}
	return true
}

// propagateNogoods visits the nogoods that watch a literal of x which has come true.
func (s *Store) propagateNogoods(x Var) bool {
	lo, hi := s.Bounds(x)
	s.work += int64(len(s.watches[x])) >> 2
	for i := 0; i < len(s.watches[x]); i++ {
		w := s.watches[x][i]
		if lo < w.min || hi > w.max {
			continue
		}
		nogood := s.literals[w.start : w.start+w.count]
		if nogood[0] == (Literal{x, w.min, w.max}) {
			nogood[0], nogood[1] = nogood[1], nogood[0]
		}
		if s.ruledOut(&nogood[0]) {
			continue
		}
		open := 2
		for open < len(nogood) && s.holds(&nogood[open]) {
			open++
		}
		s.work += int64(open)
		if open == len(nogood) {
			if !s.RemoveRange(nogood[0].X, nogood[0].Min, nogood[0].Max) {
				return false
			}
			continue
		}
		nogood[1], nogood[open] = nogood[open], nogood[1]
		list := s.watches[x]
		list[i] = list[len(list)-1]
		s.watches[x] = list[:len(list)-1]
		i--
		next := &nogood[1]
		s.watches[next.X] = append(s.watches[next.X], watch{next.Min, next.Max, w.start, w.count})
	}
	return true
}
