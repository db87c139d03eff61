package counting

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// witness is a variable, by its position in the list, that has lost all the values that it must lack to be cited.
type witness struct {
	i     int32
	since core.Position
}

// citeEarliest cites a number of the witnesses, each lacking the indices that lost returns for it.
func citeEarliest(s *core.Store, r *core.Reason, witnesses []witness, number int64, lost func(i int32) (core.Var, []uint64)) {
	if number < int64(len(witnesses)) {
		for k, w := range witnesses {
			x, mask := lost(w.i)
			witnesses[k].since = lostSince(s, r, x, mask)
		}
		slices.SortFunc(witnesses, func(a, b witness) int { return cmp.Compare(a.since, b.since) })
	}
	for _, w := range witnesses[:max(number, 0)] {
		r.ExcludesIndices(lost(w.i))
	}
}

// lostSince returns the position from which x has had none of some indices. The assumed variable comes first.
func lostSince(s *core.Store, r *core.Reason, x core.Var, mask []uint64) (since core.Position) {
	if r.Assumed(x) {
		return 0
	}
	const enough = 8 // an estimate is as good, as it only orders the witnesses
	seen := 0
	for k, w := range r.RootBits(x) {
		for w &= mask[k]; w != 0; w &= w - 1 {
			if seen++; seen > enough && s.Fixed(x) {
				return r.Since(core.Predicate{X: x, Relation: core.Equal, Value: s.Min(x)})
			}
			value := s.Layout(x).ValueAt(k<<6 + bits.TrailingZeros64(w))
			since = max(since, r.Since(core.Predicate{X: x, Relation: core.NotEqual, Value: value}))
		}
	}
	return since
}
