// Package schedule keeps tasks within a resource, and boxes apart. It works on bounds and on events,
// so that its cost never depends on the horizon.
package schedule

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Span covers the times from Origin up to, but without, Origin + Length.
type Span struct{ Origin, Length core.Var }

// Task uses Height of a resource over its span.
type Task struct {
	Span
	Height core.Var
}

func taskVars(tasks []Task) (origins, lengths, heights []core.Var) {
	for _, t := range tasks {
		origins, lengths, heights = append(origins, t.Origin), append(lengths, t.Length), append(heights, t.Height)
	}
	return origins, lengths, heights
}

// open leaves out the fixed variables, so that a constant used twice does not count as a repeated variable.
func open(s *core.Store, vars ...core.Var) []core.Var {
	var kept []core.Var
	for _, x := range vars {
		if !s.Fixed(x) {
			kept = append(kept, x)
		}
	}
	return kept
}

// keyed is an entry of a list that stays almost sorted from one call to the next.
type keyed struct {
	key  int64
	task int32
}

func identity(n int) []keyed {
	list := make([]keyed, n)
	for i := range list {
		list[i].task = int32(i)
	}
	return list
}

// resort is an insertion sort, which takes about one pass over a list that was sorted before its keys moved.
// It hands a list that is far from sorted to a better algorithm.
func resort(list []keyed) {
	const movesPerEntry = 16
	budget := movesPerEntry * len(list)
	for i := 1; i < len(list); i++ {
		entry, k := list[i], i
		for ; k > 0 && list[k-1].key > entry.key; k-- {
			list[k] = list[k-1]
		}
		list[k] = entry
		if budget -= i - k; budget < 0 {
			slices.SortFunc(list, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
			return
		}
	}
}
