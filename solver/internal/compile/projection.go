package compile

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/model"
)

// Empty area is worth counting when at most one part in this many can stay empty.
const tightStrip = 10

// projection posts what boxes that stay apart imply along each dimension: the cross-sections of those
// that cover a point fit in the cross-section of the space.
type projection struct {
	tools
	cumulative cumulative
	joint      *jointBounds
}

// post adds nothing where a number could overflow.
func (f projection) post(boxes []propagation.Box) {
	boxes = slices.DeleteFunc(slices.Clone(boxes), func(box propagation.Box) bool {
		return slices.ContainsFunc(box, func(span propagation.Span) bool { return f.net.Min(span.Length) < 0 })
	})
	if len(boxes) < 3 {
		return
	}
	space, volume := f.spaceOf(boxes)
	if volume == 0 {
		return
	}
	areas, slack := make([]int64, len(boxes)), volume
	for i, box := range boxes {
		areas[i] = f.leastVolume(box)
		slack -= areas[i]
	}
	for d, side := range space {
		strip := propagation.Strip{Start: side.Min, End: side.Max, Capacity: volume / (side.Max - side.Min), Slack: slack}
		tasks := make([]propagation.Task, len(boxes))
		for i, box := range boxes {
			tasks[i] = propagation.Task{Span: box[d], Height: f.crossSection(box, d)}
		}
		f.fillStrip(tasks, areas, strip)
	}
}

func (f projection) fillStrip(tasks []propagation.Task, areas []int64, strip propagation.Strip) {
	if !f.cumulative.fitsTimetable(tasks) {
		return
	}
	capacity := f.vars.Constant(strip.Capacity)
	f.cumulative.implied().resource(tasks, capacity)
	width := strip.End - strip.Start
	if tight := strip.Slack <= width*strip.Capacity/tightStrip; tight && max(width, strip.Capacity) <= propagation.MaxStripSide {
		f.b.Post.Waste(tasks, strip)
	}
	// Edge finding checks the energy too, but does not know that a box keeps its area when it turns.
	turns := !slices.EqualFunc(tasks, areas, func(t propagation.Task, area int64) bool { return area <= f.net.Min(t.Length)*f.net.Min(t.Height) })
	if len(tasks) <= maxTasksInSets && (turns || !f.cumulative.use.energy) {
		f.b.Post.Overload(tasks, areas, capacity)
	}
}

// spaceOf returns, by dimension, the least origin and the greatest end of some boxes, and the volume between.
// That is 0 if the volumes of the boxes could overflow.
func (f projection) spaceOf(boxes []propagation.Box) (space []model.Interval, volume int64) {
	volume, bound := 1, int64(len(boxes)+1)
	for d := range boxes[0] {
		side, farthest := model.Interval{Min: build.MaxMagnitude, Max: -build.MaxMagnitude}, int64(-build.MaxMagnitude)
		for _, box := range boxes {
			x, length := box[d].Origin, box[d].Length
			lo, hi := f.net.Min(x)+f.net.Min(length), f.net.Max(x)+f.net.Max(length)
			_, end := f.joint.narrow(x, length, lo, hi, func(a, b int64) int64 { return a + b })
			side, farthest = model.Interval{Min: min(side.Min, f.net.Min(x)), Max: max(side.Max, end)}, max(farthest, hi)
		}
		if farthest > build.MaxMagnitude || farthest-side.Min > build.MaxMagnitude/bound || side.Min == side.Max {
			return nil, 0
		}
		space, volume, bound = append(space, side), volume*(side.Max-side.Min), bound*(farthest-side.Min)
	}
	return space, volume
}

// leastVolume returns a lower bound on the product of the lengths of a box.
func (f projection) leastVolume(box propagation.Box) int64 {
	x, y := box[0].Length, box[1].Length
	volume, _ := f.joint.narrow(x, y, f.net.Min(x)*f.net.Min(y), f.net.Max(x)*f.net.Max(y), func(a, b int64) int64 { return a * b })
	for _, span := range box[2:] {
		volume *= f.net.Min(span.Length)
	}
	return volume
}

// crossSection returns the product of the lengths of a box but that of dimension d.
func (f projection) crossSection(box propagation.Box, d int) Var {
	if len(box) == 2 {
		return box[1-d].Length
	}
	var lengths []model.Expr
	for e, span := range box {
		if e != d {
			lengths = append(lengths, build.Expr(span.Length))
		}
	}
	return f.exprs.Var(model.Mul.Of(lengths...))
}
