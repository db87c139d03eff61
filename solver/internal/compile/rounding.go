package compile

import (
	"slices"

	"github.com/gosac/gosac/internal/schedule"
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/model"
)

const (
	// The units that are tried are this many of the least lengths, and of the least heights.
	unitsTried = 8
	// A rounding must lengthen the time that the tasks need by one part in this many.
	leastRoundingGain = 100
)

// rounding measures lengths and heights in larger units, rounded down. A resource so measured still holds, and its
// energy tells more when the tasks are much alike: a capacity of 5 takes only two of height 2.
type rounding struct{ time, height int64 }

// roundedEnergy adds edge finding under the best rounding, if there is a good one. The tasks pass fitsEnergy.
func (f cumulative) roundedEnergy(tasks []propagation.Task, capacity int64) {
	tasks = slices.DeleteFunc(slices.Clone(tasks), func(t propagation.Task) bool { return f.net.Min(t.Length) <= 0 || f.net.Min(t.Height) == 0 })
	r, good := f.bestRounding(tasks, capacity)
	if !good || slices.ContainsFunc(tasks, func(t propagation.Task) bool { return f.huge(t.Span) }) {
		return
	}
	first := int64(build.MaxMagnitude)
	for _, t := range tasks {
		first = min(first, f.net.Min(t.Origin))
	}
	var rounded []propagation.Task
	for _, t := range tasks {
		length, height := f.net.Min(t.Length)/r.time, f.net.Min(t.Height)/r.height
		if length == 0 || height == 0 {
			continue
		}
		if r.time > 1 { // the task covers the last instants of that many units, from the one that it starts in
			t.Origin = f.exprs.Var(model.Div.Of(model.Sub.Of(build.Expr(t.Origin), model.Const(first)), model.Const(r.time)))
		}
		t.Length, t.Height = f.vars.Constant(length), f.vars.Constant(height)
		rounded = append(rounded, t)
	}
	schedule.PostEdgeFinding(f.store(), rounded, f.vars.Constant(capacity/r.height), f.timetableWork(tasks))
}

// bestRounding returns the one by which the tasks need the longest time. It leaves a capacity of 1 to the disjunctive rules.
func (f cumulative) bestRounding(tasks []propagation.Task, capacity int64) (best rounding, good bool) {
	lengths, heights := make([]int64, len(tasks)), make([]int64, len(tasks))
	for i, t := range tasks {
		lengths[i], heights[i] = f.net.Min(t.Length), f.net.Min(t.Height)
	}
	needed := func(r rounding) int64 {
		var energy int64
		for i := range tasks {
			energy += (lengths[i] / r.time) * (heights[i] / r.height)
		}
		return r.time * ((energy + capacity/r.height - 1) / (capacity / r.height))
	}
	longest := needed(rounding{1, 1})
	longest += longest / leastRoundingGain
	for _, time := range units(lengths) {
		for _, height := range units(heights) {
			if r := (rounding{time, height}); capacity/height > 1 && needed(r) > longest {
				best, longest, good = r, needed(r), true
			}
		}
	}
	return best, good
}

// units returns 1 and the least of some positive sizes.
func units(sizes []int64) []int64 {
	sorted := append([]int64{1}, sizes...)
	slices.Sort(sorted)
	sorted = slices.Compact(sorted)
	return sorted[:min(len(sorted), unitsTried)]
}
