package core

import "math/bits"

// Up to this many words, scanning a row is as fast as trying its residue.
const wordsWithoutResidue = 2

// reviseAll empties the arc queue.
func (s *Store) reviseAll() bool {
	removals, calls, ok := s.removals, int64(0), true
	for ok && !s.Stopped() {
		y := s.dequeue()
		if y < 0 {
			break
		}
		calls++
		n := &s.neighbours[y]
		switch ok = len(n.disequalities) == 0 || s.reviseDisequalities(y, n.disequalities); {
		case ok && n.packed != nil:
			ok = s.revisePacked(y, n.small, n.packed)
		case ok && len(n.small) > 0:
			ok = s.reviseSmall(y, n.small)
		}
		ok = ok && (len(n.large) == 0 || s.reviseLarge(y, n.large))
	}
	if s.counting {
		s.count(s.kind, calls, removals)
	}
	return ok
}

func (s *Store) blame(constraint int32) bool {
	s.culprit = constraint
	return false
}

func (s *Store) reviseDisequalities(y Var, list []disequality) bool {
	if !s.Fixed(y) {
		return true
	}
	s.work += int64(len(list))
	value := s.vars[y].lo
	for _, d := range list {
		if v, taken := &s.vars[d.x], value+d.offset; taken >= v.lo && taken <= v.hi {
			s.cause = Cause(d.constraint)
			if a := v.index(taken); a >= 0 && !s.RemoveIndex(d.x, a) {
				return s.blame(d.constraint)
			}
		}
	}
	return true
}

// reviseSmall revises the one-word neighbours of a one-word variable.
func (s *Store) reviseSmall(y Var, arcs []arc) bool {
	words, rows := s.words, s.rows
	dy, size := s.Word(y), s.vars[y].size
	// The two ends of a domain support most values of a distance-like constraint between them.
	first, last := bits.TrailingZeros64(dy), bits.Len64(dy)-1
	inner := dy & (dy - 1) &^ (1 << uint(last&63))
	for i := range arcs {
		a := &arcs[i]
		if size > a.limit {
			s.work += int64(i)
			return true
		}
		dx := words[a.word]
		lost := dx &^ (rows[int(a.rows)+first] | rows[int(a.rows)+last])
		for rest := inner; lost != 0 && rest != 0; rest &= rest - 1 {
			lost &^= rows[int(a.rows)+bits.TrailingZeros64(rest)]
		}
		if lost != 0 {
			if lost == dx {
				s.work += int64(i)
				return s.blame(a.constraint)
			}
			s.cause = Cause(a.constraint)
			s.setWord(a.x, &s.vars[a.x], dx^lost)
		}
	}
	s.work += int64(len(arcs))
	return true
}

func (s *Store) reviseLarge(y Var, arcs []arc) bool {
	v, dy := &s.vars[y], s.Bits(y)
	first, last := v.index(v.lo), v.index(v.hi)
	for i := range arcs {
		a := &arcs[i]
		if v.size > a.limit {
			break
		}
		dx := s.Bits(a.x)
		s.work += int64(len(dx))
		supported := s.rows[int(a.rows)+first*len(dx):][:len(dx)]
		if first != last {
			lastRow, union := s.rows[int(a.rows)+last*len(dx):][:len(dx)], s.scratch[:len(dx)]
			unsupported := 0
			for j, w := range dx {
				union[j] = supported[j] | lastRow[j]
				unsupported += bits.OnesCount64(w &^ union[j])
			}
			if unsupported == 0 {
				continue
			}
			if supported = union; int(v.size)*len(dx) <= 4*unsupported {
				s.uniteRows(a, dx, dy, union)
			} else {
				s.seekSupports(a, dx, dy, union)
			}
		}
		s.cause = Cause(a.constraint)
		if !s.Keep(a.x, supported) {
			return s.blame(a.constraint)
		}
	}
	return true
}

// uniteRows adds the rows of the values in dy to supported, until that covers dx.
func (s *Store) uniteRows(a *arc, dx, dy, supported []uint64) {
	supported = supported[:len(dx)]
	for i, w := range dy {
		for ; w != 0; w &= w - 1 {
			row := s.rows[int(a.rows)+(i<<6+bits.TrailingZeros64(w))*len(dx):][:len(dx)]
			var unsupported uint64
			for j, values := range dx {
				supported[j] |= row[j]
				unsupported |= values &^ supported[j]
			}
			s.work += int64(len(dx)+3) >> 2
			if unsupported == 0 {
				return
			}
		}
	}
}

// seekSupports adds to supported each other value of dx whose own row meets dy.
func (s *Store) seekSupports(a *arc, dx, dy, supported []uint64) {
	for i, values := range dx {
		unsupported := values &^ supported[i]
		s.work += int64(bits.OnesCount64(unsupported)) >> 1
		for ; unsupported != 0; unsupported &= unsupported - 1 {
			b := i<<6 + bits.TrailingZeros64(unsupported)
			row := s.rows[int(a.back)+b*len(dy):][:len(dy)]
			if len(dy) > wordsWithoutResidue {
				if at := s.residues[int(a.residues)+b]; row[at]&dy[at] != 0 {
					supported[i] |= unsupported & -unsupported
					continue
				}
			}
			for at, w := range dy {
				if row[at]&w != 0 {
					if len(dy) > wordsWithoutResidue {
						s.residues[int(a.residues)+b] = int32(at)
					}
					supported[i] |= unsupported & -unsupported
					break
				}
			}
		}
	}
}
