package compile

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/model"
)

// Relative positions take four variables for each pair in the plane, so they are for this many boxes at most.
const maxPositionedBoxes = 40

// noOverlap posts the boxes that must stay apart.
type noOverlap struct {
	tools
	cumulative cumulative
	projection projection
	optimizing bool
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
	case len(boxes[0]) == 0:
		f.b.Check(false) // there is no dimension to be apart in
	default:
		f.byPairs(boxes, k.ZeroIgnored)
		f.projection.post(boxes)
	}
}

func (f noOverlap) flat(span propagation.Span) bool { return f.vars.Magnitude(span.Length) == 0 }

// sequence keeps boxes of one dimension apart. Where no length of 0 or less counts, they share a resource of capacity 1.
func (f noOverlap) sequence(boxes []propagation.Box, zeroIgnored bool) {
	c, spans, shortest := f.cumulative, along(boxes, 0), int64(1)
	for _, span := range spans {
		shortest = min(shortest, f.net.Min(span.Length))
	}
	switch tasks := c.ofUnitHeight(spans); {
	case c.orders == nil && !c.large(tasks) || shortest < 0 || shortest == 0 && !zeroIgnored || !c.fitsTimetable(tasks):
		f.b.Post.NoOverlap(boxes, zeroIgnored)
		c.disjunctive(tasks, slices.Repeat([]int64{1}, len(tasks)))
	case len(tasks) == 2 && shortest > 0:
		c.orders.holdPair(spans[0], spans[1])
	default:
		c.resource(tasks, f.vars.Constant(1))
	}
}

// byPairs gives a few boxes variables for their relative positions, if there is an objective. A packing that
// must merely exist is mostly tight, and sooner found from the holes that the pairwise rule makes in the origins.
func (f noOverlap) byPairs(boxes []propagation.Box, zeroIgnored bool) {
	if f.cumulative.orders == nil || !f.optimizing || len(boxes) > maxPositionedBoxes || slices.ContainsFunc(slices.Concat(boxes...), f.huge) {
		f.b.Post.NoOverlap(boxes, zeroIgnored)
		return
	}
	for i, a := range boxes {
		for _, b := range boxes[:i] {
			var ways []model.Expr
			for d := range a {
				ways = append(ways, f.before(a[d], b[d]), f.before(b[d], a[d]))
			}
			for _, span := range slices.Concat(a, b) {
				if zeroIgnored && f.net.Contains(span.Length, 0) {
					ways = append(ways, model.Eq.Of(build.Expr(span.Length), model.Const(0)))
				}
			}
			f.exprs.Require(model.Or.Of(ways...))
		}
	}
}

// huge reports whether the sum that compares a span with another could overflow.
func (f tools) huge(span propagation.Span) bool {
	return max(f.vars.Magnitude(span.Origin), f.vars.Magnitude(span.Length)) > build.MaxMagnitude/4
}

// before returns a 0/1 variable that tells whether a ends by the time that b starts.
func (f noOverlap) before(a, b propagation.Span) model.Expr {
	end := model.Add.Of(build.Expr(a.Origin), build.Expr(a.Length))
	return build.Expr(f.exprs.Var(model.Le.Of(end, build.Expr(b.Origin))))
}

// along returns the spans of some boxes in one dimension.
func along(boxes []propagation.Box, d int) []propagation.Span {
	spans := make([]propagation.Span, len(boxes))
	for i, box := range boxes {
		spans[i] = box[d]
	}
	return spans
}
