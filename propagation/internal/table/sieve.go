package table

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
)

// sieve passes the tuples of the free domains through the domain of one suspect after another, and keeps
// each stage. An explainer then goes back through the stages, and so cites a suspect only for the tuples
// that no better one can account for.
type sieve struct {
	*masks
	suspects
	widths  []int
	stages  []uint64 // stage k is the tuples that pass the first k suspects
	order   []int32  // the words of a row: the first nonzero[k] hold stage k, and the others are stale there
	nonzero []int
	open    []uint64 // the tuples that pass all that has been cited
	cited   []uint64 // a domain
	full    []uint64 // a domain with every index
}

// sieveFor returns the one sieve of all the constraints over these masks.
func (m *masks) sieveFor(s *core.Store, vars []core.Var) *sieve {
	if m.sieve == nil {
		m.sieve = &sieve{
			masks: m, suspects: newSuspects(s, vars),
			stages: make([]uint64, (len(vars)+1)*m.words), order: make([]int32, m.words), nonzero: make([]int, len(vars)+1),
			open: make([]uint64, m.words), cited: make([]uint64, len(m.kept)), full: make([]uint64, len(m.kept)),
		}
		for _, x := range vars {
			m.sieve.widths = append(m.sieve.widths, s.Layout(x).Width())
		}
	}
	return m.sieve
}

func (v *sieve) stage(k int) (tuples []uint64, order []int32) {
	return v.stages[k*v.words:][:v.words], v.order[:v.nonzero[k]]
}

// sift fills the stages. It returns the suspects up to the one that leaves no tuple, or else all of them.
func (v *sieve) sift(s *core.Store, r *core.Reason, vars []core.Var) []suspect {
	list, order := v.find(s, r, vars), v.order
	for w := range order {
		order[w], v.open[w] = int32(w), ^uint64(0)>>uint(max(0, (w+1)*64-v.tuples))
	}
	target := slices.Index(vars, r.Target())
	if target >= 0 { // first, as it leaves the fewest words
		order = v.keepFree(s, order, target)
	}
	for i := range vars {
		if i != target {
			order = v.keepFree(s, order, i)
		}
	}
	copy(v.stages, v.open)
	v.nonzero[0] = len(order)
	for k, c := range list {
		if len(order) == 0 {
			return list[:k]
		}
		tuples, next := v.stages[k*v.words:], v.stages[(k+1)*v.words:]
		for _, w := range order {
			next[w] = tuples[w]
		}
		v.keep(s, next, order, c.column, v.free[c.column], s.Bits(c.x))
		order = withoutZeros(next, order)
		v.nonzero[k+1] = len(order)
	}
	return list
}

func (v *sieve) keepFree(s *core.Store, order []int32, i int) []int32 {
	free, width := v.free[i], v.widths[i]
	if bitset.Count(free) == width {
		return order
	}
	for w := range free {
		v.full[w] = ^uint64(0) >> uint(max(0, (w+1)*64-width))
	}
	v.keep(s, v.open, order, i, v.full, free)
	return withoutZeros(v.open, order)
}

// keep takes tuples that lie within one domain of column i, and leaves those within a part of it.
// It reads the rows of that part or of the rest, whichever are fewer.
func (v *sieve) keep(s *core.Store, tuples []uint64, order []int32, i int, domain, part []uint64) {
	rows, flip := v.rows[:0], uint64(0)
	if 2*bitset.Count(part) > bitset.Count(domain[:len(part)]) {
		flip = ^flip
	} else if v.starred[i] {
		rows = append(rows, (v.first[i]-1)*int32(v.words))
	}
	for w, word := range part {
		for word ^= domain[w] & flip; word != 0; word &= word - 1 {
			rows = append(rows, (v.first[i]+int32(w<<6+bits.TrailingZeros64(word)))*int32(v.words))
		}
	}
	s.AddWork(len(rows) * len(order) >> 4)
	for _, w := range order {
		var union uint64
		for _, row := range rows {
			union |= v.bits[row+w]
		}
		tuples[w] &= union ^ flip
	}
}

// withoutZeros moves the words that are 0 to the end of order, and returns the others.
func withoutZeros(tuples []uint64, order []int32) []int32 {
	n := 0
	for k, w := range order {
		if tuples[w] != 0 {
			order[k], order[n] = order[n], w
			n++
		}
	}
	return order[:n]
}
