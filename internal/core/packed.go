package core

import "math/bits"

const (
	// With fewer arcs to revise, going through them one by one is as fast.
	fewestPackedArcs = 4
	// Packing copies each shared matrix for each of its arcs, so it stops at this many words.
	mostPackedWords = 2 << 20
)

// packedArcs holds the rows of a variable's small arcs by value, and then by arc. Revising them all then
// reads a few runs of memory, where the matrices would cost a cache miss for each arc.
type packedArcs struct {
	rows   []uint64
	words  []int32 // of each arc's other variable
	active []int32 // by size of the owner: how many arcs can remove something
}

// unsettledArc is an arc on which the first rows left some values without a support.
type unsettledArc struct {
	arc  int
	lost uint64
}

// PackingWork returns the work that Pack would take.
func (s *Store) PackingWork() (words int64) {
	for y := range s.neighbours {
		if s.worthPacking(y) {
			words += int64(len(s.neighbours[y].small) * s.vars[y].layout.width)
		}
	}
	return min(words, mostPackedWords)
}

// worthPacking asks for many arcs that are revised well before y is fixed. Others do better to share their matrices.
func (s *Store) worthPacking(y int) bool {
	arcs := s.neighbours[y].small
	return len(arcs) >= 2*fewestPackedArcs && 4*int(arcs[2*fewestPackedArcs-1].limit) >= s.vars[y].layout.width
}

// Pack lays the matrices out for a long run, until the next Retune. It changes no result.
func (s *Store) Pack() {
	room := make([]uint64, s.PackingWork())
	for y := range s.neighbours {
		arcs := s.neighbours[y].small
		if !s.worthPacking(y) || len(arcs)*s.vars[y].layout.width > len(room) {
			continue
		}
		width := s.vars[y].layout.width
		p := &packedArcs{room[:len(arcs)*width], make([]int32, len(arcs)), make([]int32, width+1)}
		room = room[len(p.rows):]
		for i, a := range arcs {
			p.words[i] = a.word
			p.active[a.limit]++
			for b, row := range s.rows[a.rows:][:width] {
				p.rows[b*len(arcs)+i] = row
			}
		}
		for size := width - 1; size > 0; size-- {
			p.active[size] += p.active[size+1]
		}
		s.neighbours[y].packed = p
		if len(arcs) > len(s.unsettled) {
			s.unsettled = make([]unsettledArc, len(arcs))
		}
	}
}

// revisePacked is reviseSmall in two steps. The first tries up to four rows on every arc, without a branch.
func (s *Store) revisePacked(y Var, arcs []arc, p *packedArcs) bool {
	count := int(p.active[s.vars[y].size])
	if count < fewestPackedArcs {
		return s.reviseSmall(y, arcs)
	}
	rest, stride, words, unsettled, n := s.Word(y), len(p.words), s.words, s.unsettled, 0
	first, last := bits.TrailingZeros64(rest), bits.Len64(rest)-1
	rest = rest & (rest - 1) &^ (1 << uint(last&63))
	a, b := p.rows[first*stride:][:count], p.rows[last*stride:][:count]
	if rest == 0 {
		for i, at := range p.words[:count] {
			lost := words[at] &^ (a[i] | b[i])
			unsettled[n] = unsettledArc{i, lost}
			n += int((lost | -lost) >> 63)
		}
	} else {
		first, last = bits.TrailingZeros64(rest), bits.Len64(rest)-1
		rest = rest & (rest - 1) &^ (1 << uint(last&63))
		c, d := p.rows[first*stride:][:count], p.rows[last*stride:][:count]
		for i, at := range p.words[:count] {
			lost := words[at] &^ (a[i] | b[i] | c[i] | d[i])
			unsettled[n] = unsettledArc{i, lost}
			n += int((lost | -lost) >> 63)
		}
	}
	for _, d := range unsettled[:n] {
		for others := rest; others != 0; others &= others - 1 {
			d.lost &^= p.rows[bits.TrailingZeros64(others)*stride+d.arc]
		}
		arc := &arcs[d.arc]
		if dx := words[arc.word]; dx&d.lost != 0 {
			if dx&^d.lost == 0 {
				s.work += int64(d.arc)
				return s.blame(arc.constraint)
			}
			s.cause = Cause(arc.constraint)
			s.setWord(arc.x, &s.vars[arc.x], dx&^d.lost)
		}
	}
	s.work += int64(count)
	return true
}
