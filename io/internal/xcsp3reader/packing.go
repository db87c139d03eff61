package xcsp3reader

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

func (r *reader) noOverlap(e *element) {
	origins, lengths := r.boxes(r.part(e, "origins")), r.boxes(r.part(e, "lengths"))
	r.length(len(lengths), len(origins))
	if len(origins) > 0 && (len(lengths[0]) != len(origins[0]) || len(origins[0]) == 0) {
		r.fail("<noOverlap> has origins in %d dimensions and lengths in %d", len(origins[0]), len(lengths[0]))
	}
	r.state(model.NoOverlap{Origins: origins, Lengths: lengths, ZeroIgnored: r.choice(e, "zeroIgnored", "true", "false") == 0})
}

// boxes reads a tuple for each box or, in one dimension, a term.
func (r *reader) boxes(e *element) [][]model.Expr {
	items := r.items(e)
	if len(items) > 0 && items[0].Op == opTuple {
		return r.tuples(items)
	}
	r.reserve(len(items), termSize)
	return slices.AppendSeq(make([][]model.Expr, 0, len(items)), slices.Chunk(r.expressions(items...), 1))
}

func (r *reader) cumulative(e *element) {
	origins := r.list(r.part(e, "origins"))
	lengths, heights := r.sized(r.part(e, "lengths"), len(origins)), r.sized(r.part(e, "heights"), len(origins))
	c := r.conditionOf(e)
	r.state(model.Cumulative{Origins: origins, Lengths: lengths, Heights: heights, Condition: c.loosened()})
	if c.members != nil {
		r.requireLoad(c, nil, nil)
		for i, origin := range origins {
			for _, time := range []model.Expr{origin, r.apply(model.Add, origin, lengths[i])} {
				r.requireLoad(c, heights, func(j int) model.Expr {
					return r.apply(model.And, r.apply(model.Le, origins[j], time), r.apply(model.Lt, time, r.apply(model.Add, origins[j], lengths[j])))
				})
			}
		}
	}
	if ends := r.optional(e, "ends"); ends != nil {
		for i, end := range r.sized(ends, len(origins)) {
			r.require(r.apply(model.Eq, r.apply(model.Add, origins[i], lengths[i]), end))
		}
	}
}

func (r *reader) binPacking(e *element) {
	list := r.listOf(e)
	sizes := r.sized(r.part(e, "sizes"), len(list))
	c := model.BinPacking{List: list, Sizes: r.constants(sizes)}
	onBins := func(cond condition, bins ...model.Expr) model.Condition {
		for i := 0; i < len(bins) && cond.members != nil; i++ {
			r.requireLoad(cond, sizes, func(j int) model.Expr { return r.apply(model.Eq, list[j], bins[i]) })
		}
		return cond.loosened()
	}
	switch part := r.oneOf(e, "condition", "limits", "loads", "conditions"); part.Name {
	case "condition":
		c.Each = new(onBins(r.condition(part), list...))
	case "limits":
		c.Bins = r.conditions(model.Le, r.items(part))
	case "loads":
		c.Bins = r.conditions(model.Eq, r.items(part))
	default:
		c.Start = r.number(part, "startIndex", 0)
		for r.leaf(part); r.more(); {
			r.reserve(4, conditionSize) // the slice grows
			c.Bins = append(c.Bins, onBins(r.nextCondition(), model.Const(c.Start+int64(len(c.Bins)))))
		}
	}
	r.state(c)
}

// requireLoad writes out a condition on the sum of the weights that count, as no model.Condition has a set with variables.
func (r *reader) requireLoad(c condition, weights []model.Expr, counts func(i int) model.Expr) {
	load := model.Const(0)
	if len(weights) > 0 {
		terms := []model.Expr{load}
		for i, weight := range weights {
			terms = append(terms, r.apply(model.Mul, counts(i), weight))
		}
		load = r.apply(model.Add, terms...)
	}
	r.require(r.test(load, c))
}
