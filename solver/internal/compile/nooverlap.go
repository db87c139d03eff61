package compile

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

// Pairs of tasks get a variable for their order while there are at most this many tasks.
const maxOrderedTasks = 100

// noOverlap posts the boxes that must stay apart.
type noOverlap struct {
	tools
	cumulative cumulative
	projection projection
	orderings  bool // whether pairs of tasks get a variable for their order
}

func (f noOverlap) post(k model.NoOverlap) {
	var boxes []propagation.Box
	for i, origins := range k.Origins {
		var box propagation.Box
		for d := range origins {
			box = append(box, f.cumulative.span(origins[d], k.Lengths[i][d]))
		}
		if !k.ZeroIgnored || !slices.ContainsFunc(box, f.flat) {
			boxes = append(boxes, box)
		}
	}
	switch {
	case len(boxes) < 2:
	case len(boxes[0]) == 1:
		f.sequence(boxes, k.ZeroIgnored)
	default:
		f.b.Post.NoOverlap(boxes, k.ZeroIgnored)
		if len(boxes[0]) > 1 {
			f.projection.post(boxes)
		}
	}
}

func (f noOverlap) flat(span propagation.Span) bool { return f.vars.Magnitude(span.Length) == 0 }

// sequence keeps boxes of one dimension apart.
func (f noOverlap) sequence(boxes []propagation.Box, zeroIgnored bool) {
	tasks, positive := make([]propagation.Task, len(boxes)), true
	for i, box := range boxes {
		tasks[i] = propagation.Task{Span: box[0], Height: f.vars.Constant(1)}
		positive = positive && f.net.Min(box[0].Length) > 0
	}
	// A lone pair is mostly one of many with their own gaps, whose origins the objective steers.
	if positive && len(tasks) > 2 && len(tasks) <= maxOrderedTasks && f.orderings {
		for i, t := range tasks {
			for _, u := range tasks[:i] {
				f.order(u.Span, t.Span)
			}
		}
	} else {
		f.b.Post.NoOverlap(boxes, zeroIgnored)
	}
	f.cumulative.disjunctive(tasks, slices.Repeat([]int64{1}, len(tasks)))
}

// order adds a variable for the order of two spans. Its value 0, tried first, puts the earlier one first.
func (f noOverlap) order(a, b propagation.Span) {
	if f.net.Min(a.Origin) <= f.net.Min(b.Origin) {
		a, b = b, a
	}
	f.b.Post.EitherOrder(a, b, f.vars.New(0, 1))
}
