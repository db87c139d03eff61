package compile

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

const (
	// Pairs of tasks get a variable for their order while there are at most this many tasks.
	maxOrderedTasks = 100
	// Empty area is worth counting when at most one part in this many can stay empty.
	tightStrip = 10
)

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
		if len(boxes[0]) > 1 {
			c.project(boxes)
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
	// A lone pair is mostly one of many with their own gaps, whose origins the objective steers.
	if positive && len(tasks) > 2 && len(tasks) <= maxOrderedTasks && c.reformulates("orderings") {
		for i, t := range tasks {
			for _, u := range tasks[:i] {
				c.order(u.Span, t.Span)
			}
		}
	} else {
		c.b.NoOverlap(boxes, zeroIgnored)
	}
	c.disjunctive(tasks, slices.Repeat([]int64{1}, len(tasks)))
}

// order adds a variable for the order of two spans. Its value 0, tried first, puts the earlier one first.
func (c *compiler) order(a, b propagation.Span) {
	if c.net.Min(a.Origin) <= c.net.Min(b.Origin) {
		a, b = b, a
	}
	c.b.EitherOrder(a, b, c.newVar(0, 1))
}

// project adds what the boxes imply along each dimension: the cross-sections of those that cover a point
// fit in the cross-section of the space. It adds nothing where a number could overflow.
func (c *compiler) project(boxes []propagation.Box) {
	boxes = slices.DeleteFunc(slices.Clone(boxes), func(box propagation.Box) bool {
		return slices.ContainsFunc(box, func(span propagation.Span) bool { return c.net.Min(span.Length) < 0 })
	})
	if len(boxes) < 3 {
		return
	}
	space, volume := c.spaceOf(boxes)
	if volume == 0 {
		return
	}
	areas, slack := make([]int64, len(boxes)), volume
	for i, box := range boxes {
		areas[i] = c.leastVolume(box)
		slack -= areas[i]
	}
	for d, side := range space {
		strip := propagation.Strip{Start: side.Min, End: side.Max, Capacity: volume / (side.Max - side.Min), Slack: slack}
		tasks := make([]propagation.Task, len(boxes))
		for i, box := range boxes {
			tasks[i] = propagation.Task{Span: box[d], Height: c.crossSection(box, d)}
		}
		c.fillStrip(tasks, areas, strip)
	}
}

func (c *compiler) fillStrip(tasks []propagation.Task, areas []int64, strip propagation.Strip) {
	if !c.fitsTimetable(tasks) {
		return
	}
	limit := c.loadLimit(model.Condition{Op: model.Le, Operand: model.Const(strip.Capacity)})
	c.b.Cumulative(tasks, limit)
	c.exclusiveTasks(tasks, strip.Capacity)
	width := strip.End - strip.Start
	if tight := strip.Slack <= width*strip.Capacity/tightStrip; tight && max(width, strip.Capacity) <= propagation.MaxStripSide {
		c.b.Waste(tasks, strip)
	}
	if len(tasks) <= maxTasksInSets {
		c.b.Overload(tasks, areas, limit.AtMost)
	}
}

// spaceOf returns, by dimension, the least origin and the greatest end of some boxes, and the volume between.
// That is 0 if the volumes of the boxes could overflow.
func (c *compiler) spaceOf(boxes []propagation.Box) (space []model.Interval, volume int64) {
	volume, bound := 1, int64(len(boxes)+1)
	for d := range boxes[0] {
		side, farthest := model.Interval{Min: maxMagnitude, Max: -maxMagnitude}, int64(-maxMagnitude)
		for _, box := range boxes {
			x, length := box[d].Origin, box[d].Length
			lo, hi := c.net.Min(x)+c.net.Min(length), c.net.Max(x)+c.net.Max(length)
			_, end := c.linkedRange(x, length, lo, hi, func(a, b int64) int64 { return a + b })
			side, farthest = model.Interval{Min: min(side.Min, c.net.Min(x)), Max: max(side.Max, end)}, max(farthest, hi)
		}
		if farthest > maxMagnitude || farthest-side.Min > maxMagnitude/bound || side.Min == side.Max {
			return nil, 0
		}
		space, volume, bound = append(space, side), volume*(side.Max-side.Min), bound*(farthest-side.Min)
	}
	return space, volume
}

// leastVolume returns a lower bound on the product of the lengths of a box.
func (c *compiler) leastVolume(box propagation.Box) int64 {
	x, y := box[0].Length, box[1].Length
	volume, _ := c.linkedRange(x, y, c.net.Min(x)*c.net.Min(y), c.net.Max(x)*c.net.Max(y), func(a, b int64) int64 { return a * b })
	for _, span := range box[2:] {
		volume *= c.net.Min(span.Length)
	}
	return volume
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
