package table

import (
	"cmp"
	"math"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
	"github.com/gosac/gosac/propagation/internal/indices"
)

// suspect is a column that has lost values which are not free to cite.
type suspect struct {
	x      core.Var
	column int
	cost   int64
}

// suspects is the scratch space from which every reason of a table starts.
type suspects struct {
	list []suspect
	free [][]uint64 // by column
	room []uint64
}

func newSuspects(s *core.Store, vars []core.Var) suspects {
	widest := 0
	for _, x := range vars {
		widest = max(widest, len(s.Bits(x)))
	}
	return suspects{make([]suspect, 0, len(vars)), make([][]uint64, len(vars)), make([]uint64, widest)}
}

// find reads the free domains, and lists the suspects from the best to cite: the fixed variables,
// earliest first, and then those that have lost the fewest values.
func (u *suspects) find(s *core.Store, r *core.Reason, vars []core.Var) []suspect {
	list := u.list[:0]
	for i, x := range vars {
		u.free[i] = indices.Free(s, r, x, u.room)
		switch lost := bitset.Count(u.free[i]) - s.Size(x); {
		case lost == 0:
		case s.Fixed(x) && !r.Assumed(x):
			list = append(list, suspect{x, i, int64(r.Since(core.Predicate{X: x, Relation: core.Equal, Value: s.Min(x)}))})
		default:
			list = append(list, suspect{x, i, math.MaxInt32 + int64(lost)})
		}
	}
	slices.SortFunc(list, func(a, b suspect) int { return cmp.Compare(a.cost, b.cost) })
	return list
}
