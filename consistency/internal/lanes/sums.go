package lanes

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/propagation"
)

// sum is a ternary constraint that is a union of additions, such as x + y = z or |x − y| = z.
type sum struct {
	vars      [3]Var
	additions []propagation.IndexAddition
	queued    bool
}

type sums struct {
	all       []sum
	waiting   []*sum
	running   []*sum
	supported [3][]Mask // by position in the scope
	identity  []uint32  // the program that names each value's own entry
}

func (e *Engine) addSums(unions [][]propagation.IndexAddition, widest int) {
	e.sums.all = make([]sum, len(unions))
	for i, union := range unions {
		s := &e.sums.all[i]
		s.vars, s.additions = [3]Var{union[0].A, union[0].B, union[0].C}, union
		for _, x := range s.vars {
			e.vars[x].sums = append(e.vars[x].sums, s)
		}
	}
	for a := range widest {
		e.identity = append(e.identity, uint32(a)*maskBytes)
	}
	for i := range e.supported {
		e.supported[i] = e.table[i*widest:][:widest]
	}
}

// reviseSum enforces AC in one pass over the triples of indices.
func (e *Engine) reviseSum(s *sum) {
	for i, x := range s.vars {
		clear(e.supported[i][:e.vars[x].width])
	}
	part := func(x Var) (masks, supported []Mask) {
		return e.slot(x)[slotHeader:], e.supported[slices.Index(s.vars[:], x)]
	}
	for _, add := range s.additions {
		if e.net.Size(add.A) > e.net.Size(add.B) {
			add.A, add.B = add.B, add.A
		}
		as, keptA := part(add.A)
		bs, keptB := part(add.B)
		cs, keptC := part(add.C)
		firstB, endB := e.span(add.B)
		firstC, endC := e.span(add.C)
		for i, w := range e.net.Bits(add.A) {
			for ; w != 0; w &= w - 1 {
				a := i<<6 + bits.TrailingZeros64(w)
				shift := a + add.Shift
				if first, end := max(firstB, firstC-shift), min(endB, endC-shift); first < end {
					e.slide(&as[a], &keptA[a], bs[first:end], keptB[first:], cs[first+shift:], keptC[first+shift:])
					e.work += callWork/2 + 4*int64(end-first)
				}
			}
		}
	}
	for i, x := range s.vars {
		slot := e.slot(x)
		e.work += callWork + 4*int64(len(slot))
		if e.gather(slot[slotHeader:], e.supported[i], e.identity, 1, e.alive, &slot[pendingLanes]) {
			e.enqueue(x)
		}
	}
	s.queued = false
}

// span returns the first index that the network has left of a dense variable, and the one past the last.
func (e *Engine) span(x Var) (first, end int) {
	base := e.net.Layout(x).ValueAt(0)
	return int(e.net.Min(x) - base), int(e.net.Max(x)-base) + 1
}
