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

func taskTriggers(s *core.Store, tasks []Task) []core.Trigger {
	origins, lengths, heights := taskVars(tasks)
	triggers := []core.Trigger{core.On(core.OnBounds, open(s, origins...)...), {Events: core.OnMin}, {Events: core.OnDomain}}
	for _, x := range open(s, append(lengths, heights...)...) {
		if s.Min(x) > 0 {
			triggers[1].Vars = append(triggers[1].Vars, x)
		} else { // its least positive value counts too
			triggers[2].Vars = append(triggers[2].Vars, x)
		}
	}
	return triggers
}

// use is the least that a task takes if it is present.
type use struct {
	length, height int64
	presence       core.Var // the length or the height, whichever can still make it absent; or else sure or unknown
}

const (
	sure    core.Var = -1
	unknown core.Var = -2 // the task is absent, or its length and its height can both make it so
)

// useOf takes a task as present if its length is positive and its height reaches a positive threshold.
func useOf(s *core.Store, t Task, threshold int64) use {
	u := use{s.Min(t.Length), s.Min(t.Height), sure}
	switch long, tall := u.length > 0, u.height >= threshold; {
	case long && tall:
	case long && s.Max(t.Height) >= threshold:
		u.height, u.presence = s.Next(t.Height, threshold-1), t.Height
	case tall && s.Max(t.Length) > 0:
		u.length, u.presence = s.Next(t.Length, 0), t.Length
	default:
		u.presence = unknown
	}
	return u
}

// leastFrom returns the least value of x from a value on, or a number above MaxMagnitude.
func leastFrom(s *core.Store, x core.Var, value int64) int64 {
	if least := s.Min(x); least >= value {
		return least
	}
	return s.Next(x, value-1)
}

// sortByStart sorts tasks by their earliest starts, on the time line or on its mirror image.
func sortByStart(s *core.Store, tasks []Task, order []keyed, mirrored bool) {
	for k := range order {
		t := tasks[order[k].task]
		if order[k].key = s.Min(t.Origin); mirrored {
			order[k].key = -s.Max(t.Origin) - leastFrom(s, t.Length, min(1, s.Max(t.Length)))
		}
	}
	resort(order)
}

// setStart raises the start of a task of some length, on the time line or on its mirror image.
func setStart(s *core.Store, origin core.Var, start, length int64, mirrored bool) bool {
	if mirrored {
		return s.SetMax(origin, -start-length)
	}
	return s.SetMin(origin, start)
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
