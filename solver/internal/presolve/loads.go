package presolve

import (
	"math/big"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// Up to this total, the sums of the subsets of the items are listed.
const mostListedLoad = 1 << 12

// restrictLoads leaves the load of a bin the values that some items add up to.
func restrictLoads(p *problem) int {
	before := p.narrowings
	for _, e := range p.constraints() {
		k, ok := e.Constraint.(model.BinPacking)
		if !ok || len(k.Bins) == 0 {
			continue
		}
		sums := p.subsetSums(k.Sizes)
		for _, bin := range k.Bins {
			if x := model.Var(bin.Operand.Value); sums != nil && bin.Op == model.Eq && bin.Operand.Op == model.OpVar && p.narrowable(x) {
				p.restrict(x, sums)
			}
		}
	}
	return p.narrowings - before
}

// subsetSums returns nil if there are too many.
func (p *problem) subsetSums(sizes []int64) *model.Domain {
	if slices.ContainsFunc(sizes, func(size int64) bool { return size < 0 || size > mostListedLoad }) {
		return nil
	}
	reached, shifted := big.NewInt(1), new(big.Int)
	for _, size := range sizes {
		if reached.Or(reached, shifted.Lsh(reached, uint(size))); reached.BitLen() > mostListedLoad {
			return nil
		}
	}
	if !p.spend(reached.BitLen()) {
		return nil
	}
	var sums []int64
	for sum := range reached.BitLen() {
		if reached.Bit(sum) == 1 {
			sums = append(sums, int64(sum))
		}
	}
	return model.Values(sums...)
}
