package table

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

// compact is Compact-Table (Demeulenaere et al., CP 2016) over supports, starred or not.
type compact struct{ liveSet }

func (p *compact) Propagate(s *core.Store) bool {
	order, blamed := p.update(s)
	if len(order) == 0 || blamed == noColumn {
		return len(order) > 0
	}
	live, open := s.Cells(p.live, p.words), 0
	few := p.listFew(live, order)
	for i, c := range p.columns {
		if s.Fixed(c.x) {
			continue
		}
		// The values left to the only column that lost tuples have lost none of their own.
		if i != blamed && (!p.starred[i] || !p.meets(int(p.first[i])-1, live, order)) {
			p.filter(s, i, live, order, few)
		}
		if !s.Fixed(c.x) {
			open++
		}
	}
	return open > 1 || s.Retire()
}

// listFew returns where the live tuples start in cells, or nil if they are more than fewTuples.
func (m *masks) listFew(live []uint64, order []int32) []int32 {
	if len(order) > fewTuples || countCommon(live, live, order) > fewTuples {
		return nil
	}
	few, arity := m.few[:0], len(m.first)
	for _, w := range order {
		for word := live[w]; word != 0; word &= word - 1 {
			few = append(few, int32((int(w)<<6+bits.TrailingZeros64(word))*arity))
		}
	}
	return few
}

// filter takes a column in which no live tuple has a star.
func (p *compact) filter(s *core.Store, i int, live []uint64, order, few []int32) {
	c := p.columns[i]
	size, domain := s.Size(c.x), s.Bits(c.x)
	kept := p.kept[:len(domain)]
	if few != nil && len(few) <= size*len(order) {
		p.collect(kept, i, few)
	} else {
		for w, word := range domain {
			if first := int(p.first[i]) + w<<6; len(order) == 1 {
				kept[w] = word &^ p.missing(first, word, int(order[0]), live[order[0]])
			} else {
				kept[w] = word &^ p.unsupported(first, word, live, order)
			}
		}
	}
	if s.Keep(c.x, kept); s.Size(c.x) != size {
		p.remember(s, c)
	}
}

// collect reads the values of column i off a few tuples. Once those are scattered over many words,
// this is cheaper than proving, row by row, that the other values have none.
func (m *masks) collect(values []uint64, i int, few []int32) {
	column := m.cells[i:]
	if len(values) == 1 {
		var word uint64
		for _, at := range few {
			word |= 1 << uint(column[at]&63)
		}
		values[0] = word
		return
	}
	clear(values)
	for _, at := range few {
		values[column[at]>>6] |= 1 << uint(column[at]&63)
	}
}

// missing returns the values of one word of a domain whose rows miss the only live word.
func (m *masks) missing(first int, values uint64, at int, live uint64) (lost uint64) {
	column, words := m.bits[first*m.words+at:], m.words
	for ; values != 0; values &= values - 1 {
		lost |= values & -values & allIfZero(column[bits.TrailingZeros64(values)*words]&live)
	}
	return lost
}

// unsupported returns the values of one word of a domain whose rows miss the live tuples.
func (m *masks) unsupported(first int, values uint64, live []uint64, order []int32) (lost uint64) {
	rows, residues, words := m.bits, m.residues, m.words
	for ; values != 0; values &= values - 1 {
		r := first + bits.TrailingZeros64(values)
		if at := int(residues[r]); rows[r*words+at]&live[at] == 0 && !m.meets(r, live, order) {
			lost |= values & -values
		}
	}
	return lost
}

func (m *masks) meets(r int, live []uint64, order []int32) bool {
	row := m.bits[r*m.words:]
	for _, w := range order {
		if row[w]&live[w] != 0 {
			m.residues[r] = w
			return true
		}
	}
	return false
}
