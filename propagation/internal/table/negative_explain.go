package table

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
)

// Explain starts from domains whose every tuple is a conflict, and gives back each lost value that keeps them so.
func (p *negative) Explain(s *core.Store, r *core.Reason) bool {
	v := p.sieveFor(s, p.vars)
	list := v.sift(s, r, p.vars)
	_, all := v.stage(0)
	tuples, order := v.stage(len(list))
	volume := countCommon(tuples, tuples, order)
	for k := len(list) - 1; k >= 0; k-- {
		c := list[k]
		free, others := v.free[c.column], volume/s.Size(c.x)
		tuples, order = v.stage(k)
		for _, w := range order {
			tuples[w] &= v.open[w]
		}
		cited, kept := v.cited[:len(free)], v.kept[:len(free)]
		for w, word := range s.Bits(c.x) {
			cited[w] = 0
			for lost := free[w] &^ word; lost != 0; lost &= lost - 1 {
				if countCommon(v.row(int(v.first[c.column])+w<<6+bits.TrailingZeros64(lost)), tuples, order) < others {
					cited[w] |= lost & -lost
				}
			}
			kept[w] = free[w] &^ cited[w]
		}
		s.AddWork(bitset.Count(free) * len(order) >> 4)
		r.ExcludesIndices(c.x, cited)
		v.keep(s, v.open, all, c.column, free, kept)
		volume = others * bitset.Count(kept)
	}
	return volume > 0
}
