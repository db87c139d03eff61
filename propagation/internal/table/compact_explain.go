package table

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
	"github.com/gosac/gosac/propagation/internal/indices"
)

func (p *compact) Explain(s *core.Store, r *core.Reason) bool {
	return p.sieveFor(s, p.vars).cover(s, r, p.vars)
}

func (p *small) Explain(s *core.Store, r *core.Reason) bool {
	return p.masks.sieveFor(s, p.vars).cover(s, r, p.vars)
}

// cover cites lost values whose rows, together, hold all the tuples of the free domains. None of them is needless.
func (v *sieve) cover(s *core.Store, r *core.Reason, vars []core.Var) bool {
	list := v.sift(s, r, vars)
	if v.nonzero[len(list)] > 0 {
		return false
	}
	_, all := v.stage(0)
	for k := len(list) - 1; k >= 0; k-- {
		c, needed := list[k], 0
		cited := v.cited[:len(s.Bits(c.x))]
		clear(cited)
		tuples, order := v.stage(k)
		for _, w := range order {
			for ; tuples[w]&v.open[w] != 0; needed++ {
				tuple := int(w)<<6 + bits.TrailingZeros64(tuples[w]&v.open[w])
				a := v.cells[tuple*len(vars)+c.column]
				bitset.Add(cited, int(a))
				row := v.row(int(v.first[c.column] + a))
				for _, at := range all {
					v.open[at] &^= row[at]
				}
			}
		}
		s.AddWork(needed * len(all) >> 4)
		if needed > 0 && indices.Exclude(s, r, c.x, cited) {
			v.keep(s, v.open, all, c.column, v.free[c.column], s.Bits(c.x))
		}
	}
	return true
}
