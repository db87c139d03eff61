package core

import "math/bits"

// binaryReason is a matrix, or the disequality x ≠ y + offset.
type binaryReason struct {
	offset     int64
	x, y       Var
	rows, back int32 // by index of y, and of x; -1 for a disequality
}

func (s *Store) prepareBinaryReasons() {
	for y := range Var(len(s.neighbours)) {
		n := &s.neighbours[y]
		for _, list := range [...][]arc{n.small, n.large} {
			for _, a := range list {
				s.sources[a.constraint] = source{propagator: -1, kind: s.kind, arc: binaryReason{0, a.x, y, a.rows, a.back}}
			}
		}
		for _, d := range n.disequalities {
			s.sources[d.constraint] = source{propagator: -1, kind: s.kind, arc: binaryReason{d.offset, d.x, y, -1, -1}}
		}
	}
}

// disequalityReason returns the value of the other variable that takes a value out of one of the two.
func (b *binaryReason) disequalityReason(removal Predicate) Predicate {
	if removal.X == b.x {
		return Predicate{removal.Value - b.offset, b.y, Equal}
	}
	return Predicate{removal.Value + b.offset, b.x, Equal}
}

// explainBinary cites that the supports of the target's values are gone. A value that the target has lost
// is cited only if it still has a support.
func (s *Store) explainBinary(b *binaryReason) {
	r := &s.reason
	if b.rows < 0 {
		r.Bounds(b.x)
		r.Bounds(b.y)
		return
	}
	x, y, rows := b.x, b.y, s.rows[b.back:]
	if r.target == y || r.assumed < 0 && s.Size(y) < s.Size(x) {
		x, y, rows = y, x, s.rows[b.rows:]
	}
	dx, dy := s.Bits(x), s.Bits(y)
	supports, cited := s.scratch[:len(dy)], s.mask[:len(dx)]
	clear(supports)
	clear(cited)
	first, last := s.vars[x].indexSpan(r.FreeBounds(x))
	for i := first >> 6; i <= last>>6; i++ {
		for w := r.RootBits(x)[i] & indicesWithin(i, first, last); w != 0; w &= w - 1 {
			row := rows[(i<<6+bits.TrailingZeros64(w))*len(dy):][:len(dy)]
			if dx[i]&w&-w == 0 && (r.assumed < 0 || meet(row, dy)) {
				cited[i] |= w & -w
				continue
			}
			for j := range supports {
				supports[j] |= row[j]
			}
		}
	}
	s.work += int64((last-first)*len(dy))>>2 + 2
	r.ExcludesIndices(x, cited)
	r.ExcludesIndices(y, supports)
}

func meet(a, b []uint64) bool {
	for i, w := range a {
		if w&b[i] != 0 {
			return true
		}
	}
	return false
}
