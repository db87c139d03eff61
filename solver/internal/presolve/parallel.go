package presolve

import (
	"math/bits"
	"slices"
)

// tightest is, among the constraints on one sum, the one with the highest lower bound and the one with the lowest upper.
type tightest struct{ below, above int32 }

// compareParallelSums keeps only the tightest bounds on each sum. Two that meet become an equality.
// Two that leave room stay apart, as inequalities have the cheaper propagators.
func compareParallelSums(p *problem) (dropped int) {
	seen := map[uint64]tightest{}
	for i, e := range p.constraints() {
		if e.row == nil {
			continue
		}
		hash, this := hashOf(e.row.addends), int32(i)
		t, known := seen[hash]
		switch {
		case !known:
			seen[hash] = tightest{this, this}
		case slices.Equal(p.entries[t.below].row.addends, e.row.addends):
			seen[hash] = p.admit(t, this, &dropped)
		}
	}
	return dropped
}

// admit compares one more constraint with the tightest so far, and drops those that the others imply.
func (p *problem) admit(t tightest, next int32, dropped *int) tightest {
	rowAt := func(i int32) *row { return p.entries[i].row }
	common := interval{rowAt(t.below).lo, rowAt(t.above).hi}.meet(rowAt(next).interval)
	if common.empty() {
		p.infeasible = true
		*dropped++
		return t
	}
	kept := t
	if common.lo == common.hi && rowAt(next).interval != common {
		addends := rowAt(next).addends
		p.entries[next].Constraint, p.entries[next].row = sumWithin(addends, common), &row{addends: addends, interval: common}
	}
	switch {
	case rowAt(next).interval == common:
		kept = tightest{next, next}
	case rowAt(next).lo > rowAt(t.below).lo:
		kept.below = next
	case rowAt(next).hi < rowAt(t.above).hi:
		kept.above = next
	}
	for _, i := range slices.Compact([]int32{t.below, t.above, next}) {
		if i != kept.below && i != kept.above {
			p.drop(int(i))
			*dropped++
		}
	}
	return kept
}

func hashOf(addends []addend) (hash uint64) {
	for _, a := range addends {
		hash = (bits.RotateLeft64(hash, 29) ^ uint64(a.x)<<32 ^ uint64(a.coeff)) * 0x9e3779b97f4a7c15
	}
	return hash
}
