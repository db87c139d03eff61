package compile

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

// Pairs of tasks get a variable for their order while there are at most this many tasks.
const maxOrderedTasks = 100

func (c *compiler) noOverlap(k model.NoOverlap) {
	var boxes []propagation.Box
	for i, origins := range k.Origins {
		var box propagation.Box
		for d := range origins {
			box = append(box, c.span(origins[d], k.Lengths[i][d]))
		}
		if !k.ZeroIgnored || !slices.ContainsFunc(box, c.flat) {
			boxes = append(boxes, box)
		}
	}
	switch {
	case len(boxes) < 2:
	case len(boxes[0]) == 1:
		c.sequence(boxes, k.ZeroIgnored)
	default:
		c.b.NoOverlap(boxes, k.ZeroIgnored)
		for d := range boxes[0] {
			c.project(boxes, d)
		}
	}
}

func (c *compiler) flat(span propagation.Span) bool { return c.magnitude(span.Length) == 0 }

// sequence keeps boxes of one dimension apart.
func (c *compiler) sequence(boxes []propagation.Box, zeroIgnored bool) {
	tasks, positive := make([]propagation.Task, len(boxes)), true
	for i, box := range boxes {
		tasks[i] = propagation.Task{Span: box[0], Height: c.constant(1)}
		positive = positive && c.net.Min(box[0].Length) > 0
	}
	if positive && len(tasks) <= maxOrderedTasks && c.reformulates("orderings") {
		for i, t := range tasks {
			for _, u := range tasks[:i] {
				c.b.EitherOrder(u.Span, t.Span, c.newVar(0, 1))
			}
		}
	} else {
		c.b.NoOverlap(boxes, zeroIgnored)
	}
	c.disjunctive(tasks, slices.Repeat([]int64{1}, len(tasks)))
}

// project adds what the boxes imply along dimension d: the cross-sections of those that cover a point
// fit in the cross-section of the space. It adds nothing where a number could overflow.
func (c *compiler) project(boxes []propagation.Box, d int) {
	boxes = slices.DeleteFunc(slices.Clone(boxes), func(box propagation.Box) bool {
		return slices.ContainsFunc(box, func(span propagation.Span) bool { return c.net.Min(span.Length) < 0 })
	})
	if len(boxes) < 3 {
		return
	}
	capacity, volume := int64(1), magnitudes(1)
	for e := range boxes[0] {
		extent, larger := c.extent(boxes, e), magnitudes(0)
		if larger.addProduct(int64(volume), extent); larger.overflows() || extent == 0 {
			return
		}
		if volume = larger; e != d {
			capacity *= extent
		}
	}
	if volume.addProduct(int64(volume), int64(len(boxes))); volume.overflows() {
		return
	}
	tasks, areas := make([]propagation.Task, len(boxes)), make([]int64, len(boxes))
	for i, box := range boxes {
		tasks[i] = propagation.Task{Span: box[d], Height: c.crossSection(box, d)}
	}
	if !c.fitsTimetable(tasks) {
		return
	}
	limit := c.loadLimit(model.Condition{Op: model.Le, Operand: model.Const(capacity)})
	c.b.Cumulative(tasks, limit)
	c.exclusiveTasks(tasks, capacity)
	if len(tasks) <= maxTasksInSets {
		c.b.Overload(tasks, areas, limit.AtMost)
	}
}

// extent returns the length of the space that boxes can take along dimension d, or more than maxMagnitude.
func (c *compiler) extent(boxes []propagation.Box, d int) int64 {
	lo, hi := int64(maxMagnitude), int64(-maxMagnitude)
	for _, box := range boxes {
		lo, hi = min(lo, c.net.Min(box[d].Origin)), max(hi, c.net.Max(box[d].Origin)+c.net.Max(box[d].Length))
	}
	if hi > maxMagnitude {
		return hi
	}
	return hi - lo
}

// crossSection returns the product of the lengths of a box but that of dimension d.
func (c *compiler) crossSection(box propagation.Box, d int) Var {
	if len(box) == 2 {
		return box[1-d].Length
	}
	var lengths []model.Expr
	for e, span := range box {
		if e != d {
			lengths = append(lengths, c.expr(span.Length))
		}
	}
	return c.variable(model.Mul.Of(lengths...))
}
