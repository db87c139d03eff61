package propagation

import "github.com/gosac/gosac/internal/schedule"

type (
	// Span covers the times from Origin up to, but without, Origin + Length.
	Span = schedule.Span
	// Task uses Height of a resource over its span.
	Task = schedule.Task
	// Box has a span in each dimension.
	Box = schedule.Box
	// LoadLimit is a condition on the summed heights of some tasks.
	LoadLimit = schedule.Limit
)

// Cumulative imposes a limit at each time that a task covers, by time-tabling. The magnitudes of the heights
// sum to at most MaxMagnitude, and so do those of an origin and its length. It keeps the slice.
func (b *Builder) Cumulative(tasks []Task, limit LoadLimit) {
	schedule.PostCumulative(b.store, tasks, limit)
}

// Overload checks the areas of tasks whose load stays within a capacity by another constraint. Task i has
// an area of areas[i] at least. No length, height or capacity is negative; the areas, and the capacity times
// the horizon, sum to at most MaxMagnitude. It keeps the slices.
func (b *Builder) Overload(tasks []Task, areas []int64, capacity Var) {
	schedule.PostEnergy(b.store, tasks, areas, capacity)
}

// Disjunctive adds edge finding, given that no two tasks overlap among those whose length is positive and
// whose height reaches their threshold. The lengths and the largest magnitude of an origin sum to at most
// MaxMagnitude. It keeps the slices.
func (b *Builder) Disjunctive(tasks []Task, thresholds []int64) {
	schedule.PostUnary(b.store, tasks, thresholds, 0)
}

// NoOverlap requires, of any two boxes, that one end no later than the other starts in some dimension.
// With zeroIgnored, a box with a length of 0 is left out. It keeps the slice.
func (b *Builder) NoOverlap(boxes []Box, zeroIgnored bool) {
	schedule.PostNoOverlap(b.store, boxes, zeroIgnored)
}

// EitherOrder makes x precede y when the 0/1 variable xFirst is 1, and follow it otherwise. Their lengths are positive.
func (b *Builder) EitherOrder(x, y Span, xFirst Var) { schedule.PostOrder(b.store, x, y, xFirst) }

// Strip is a small rectangle that some tasks must almost fill.
type Strip = schedule.Strip

// MaxStripSide is the longest side of a Strip.
const MaxStripSide = schedule.MaxStripSide

// Waste bounds the empty area of a strip that holds the tasks by other constraints.
// No length or height is negative, and no origin is before the strip. It keeps the slice.
func (b *Builder) Waste(tasks []Task, strip Strip) { schedule.PostWaste(b.store, tasks, strip) }
