package wholemodel

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

func (d *drawer) constraintKinds() []func() model.Constraint {
	return []func() model.Constraint{
		d.intension, d.intension, d.intension, d.binary, d.extension, d.extension, d.member, d.allDifferent,
		d.allDifferentLists, d.allEqual, d.lex, d.precedence, d.sum, d.sum, d.count, d.nValues, d.cardinality,
		d.extremum, d.argExtremum, d.element, d.elementMatrix, d.channel, d.channelValue, d.regular, d.noOverlap,
		d.cumulative, d.binPacking, d.circuit,
	}
}

func (d *drawer) except() []int64 { return d.values(0, pick(d, 0, 2)) }

func (d *drawer) start() int64 { return pick[int64](d, 0, 0, 0, 1, -1) }

func (d *drawer) rank() model.Rank {
	return pick(d, model.AnyRank, model.AnyRank, model.FirstRank, model.LastRank)
}

// matrix has at least one cell.
func (d *drawer) matrix(rows int) [][]model.Expr {
	width := d.between(1, max(1, d.arity()/rows))
	if d.odd() {
		width = d.between(1, 3)
	}
	return slices.Collect(slices.Chunk(d.list(rows*width), width))
}

func (d *drawer) intension() model.Constraint {
	if d.odd() {
		return model.Intension{Predicate: d.integer(2)}
	}
	return model.Intension{Predicate: d.boolean(d.between(1, 3))}
}

func (d *drawer) binary() model.Constraint {
	list := d.list(2)
	gap := pick(d, model.Dist, model.Sub, model.Add).Of(list...)
	return pick(d,
		d.table(list),
		model.Constraint(model.Intension{Predicate: model.Ne.Of(list...)}),
		model.Constraint(model.Intension{Predicate: d.comparison().Of(gap, model.Const(d.small(0, 3)))}),
	)
}

func (d *drawer) extension() model.Constraint { return d.table(d.list(d.between(1, 4))) }

func (d *drawer) table(list []model.Expr) model.Constraint {
	table, stars := &model.Table{Arity: len(list)}, pick(d, 0, 0, 0.2)
	for range d.between(0, pick(d, 4, 12, 90)) {
		for _, term := range list {
			cell := d.value()
			if d.chance(stars) {
				cell = model.Star
			} else if term.Op == model.OpVar && d.chance(0.9) {
				cell = pick(d, d.candidates[term.Value]...)
			}
			table.Cells = append(table.Cells, cell)
		}
	}
	// A group shares its table between scopes with other domains.
	for _, c := range d.constraints {
		if earlier, ok := c.(model.Extension); ok && len(earlier.List) == len(list) && d.chance(0.3) {
			table = earlier.Table
		}
	}
	return model.Extension{List: list, Table: table, Conflicts: d.chance(0.4)}
}

func (d *drawer) member() model.Constraint {
	return model.Member{Term: d.term(), Values: d.set(), Negated: d.chance(0.5)}
}

func (d *drawer) allDifferent() model.Constraint {
	return model.AllDifferent{List: d.anyList(), Except: d.except()}
}

func (d *drawer) allDifferentLists() model.Constraint {
	lists := d.matrix(d.rows())
	width := len(lists[0])
	return model.AllDifferentLists{Lists: lists, Except: several(pick(d, 0, 0, 1, 2), func() []int64 { return d.values(width, width) })}
}

func (d *drawer) rows() int {
	if d.odd() {
		return 1
	}
	return d.between(2, 3)
}

func (d *drawer) allEqual() model.Constraint {
	return model.AllEqual{List: d.anyList(), Except: d.except()}
}

func (d *drawer) lex() model.Constraint {
	return model.Lex{Lists: d.matrix(d.rows()), Op: pick(d, model.Lt, model.Le, model.Ge, model.Gt)}
}

func (d *drawer) distinctValues(most int) []int64 {
	values := slices.Collect(model.Values(d.values(1, most)...).All())
	d.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
	return values
}

func (d *drawer) precedence() model.Constraint {
	return model.Precedence{List: d.anyList(), Values: d.distinctValues(4), Covered: d.chance(0.3)}
}

func (d *drawer) sum() model.Constraint {
	c := model.Sum{List: d.anyList(), Condition: d.condition()}
	if d.chance(0.6) {
		c.Coeffs = d.data(len(c.List), -3, 4)
	}
	return c
}

func (d *drawer) count() model.Constraint {
	return model.Count{List: d.anyList(), Values: d.data(d.between(1, 3), -1, 3), Condition: d.condition()}
}

func (d *drawer) nValues() model.Constraint {
	return model.NValues{List: d.anyList(), Except: d.except(), Condition: d.condition()}
}

func (d *drawer) cardinality() model.Constraint {
	c := model.Cardinality{List: d.anyList(), Closed: d.chance(0.3)}
	for _, value := range d.distinctValues(4) {
		counted, lo := model.Const(value), d.small(0, 2)
		occurs := pick(d,
			model.Condition{Op: model.Eq, Operand: pick(d, model.Const(lo), d.term())},
			model.Condition{Op: model.In, Set: model.Range(lo, lo+d.small(0, 2))},
		)
		if d.odd() {
			counted = d.leaf()
		}
		if d.odd() {
			occurs = d.condition()
		}
		c.Values, c.Occurs = append(c.Values, counted), append(c.Occurs, occurs)
	}
	return c
}

func (d *drawer) extremum() model.Constraint {
	return model.Extremum{List: d.anyList(), Maximum: d.chance(0.5), Condition: d.condition()}
}

func (d *drawer) argExtremum() model.Constraint {
	return model.ArgExtremum{List: d.anyList(), Maximum: d.chance(0.5), Start: d.start(), Rank: d.rank(), Condition: d.condition()}
}

// elementParts keeps the cells, the indices and the value on distinct variables where it can.
func (d *drawer) elementParts(cells int) (list, indices []model.Expr, condition model.Condition) {
	terms := d.list(cells + 3)
	list, condition = terms[3:], model.Condition{Op: model.Eq, Operand: terms[0]}
	if d.chance(0.4) {
		list = several(cells, d.constant)
	}
	if d.chance(0.4) {
		condition = d.condition()
	}
	return list, terms[1:3], condition
}

func (d *drawer) element() model.Constraint {
	list, indices, condition := d.elementParts(d.length())
	return model.Element{List: list, Start: d.start(), Index: indices[0], Rank: d.rank(), Condition: condition}
}

func (d *drawer) elementMatrix() model.Constraint {
	width := d.between(1, 3)
	list, indices, condition := d.elementParts(width * d.between(1, 3))
	return model.ElementMatrix{
		Matrix: slices.Collect(slices.Chunk(list, width)), RowStart: d.start(), ColumnStart: d.start(),
		Row: indices[0], Column: indices[1], Condition: condition,
	}
}

func (d *drawer) channel() model.Constraint {
	list, start := d.anyList(), d.start()
	if d.chance(0.3) {
		return model.Channel{List: list, Other: list, Start: start, OtherStart: start}
	}
	return model.Channel{List: list[:len(list)/2], Other: list[len(list)/2:], Start: start, OtherStart: d.start()}
}

func (d *drawer) channelValue() model.Constraint {
	list := d.list(max(1, d.length()))
	return model.ChannelValue{List: list[1:], Start: d.start(), Value: list[0]}
}

func (d *drawer) regular() model.Constraint {
	states := d.between(1, 4)
	state := func() int { return d.IntN(states) }
	transition := func() model.Transition { return model.Transition{From: state(), Value: d.value(), To: state()} }
	return model.Regular{List: d.anyList(), Automaton: &model.Automaton{
		States: states, Start: state(), Finals: several(d.between(1, 2), state), Transitions: several(d.between(1, 4*states), transition),
	}}
}

func (d *drawer) noOverlap() model.Constraint {
	origins := d.matrix(d.between(1, 4))
	lengths := several(len(origins), func() []model.Expr { return d.data(len(origins[0]), 0, 3) })
	return model.NoOverlap{Origins: origins, Lengths: lengths, ZeroIgnored: d.chance(0.5)}
}

// loadCondition is mostly a capacity.
func (d *drawer) loadCondition() model.Condition {
	if d.chance(0.3) {
		return d.condition()
	}
	return model.Condition{Op: model.Le, Operand: d.data(1, 1, 5)[0]}
}

func (d *drawer) cumulative() model.Constraint {
	origins := d.anyList()
	n := len(origins)
	return model.Cumulative{Origins: origins, Lengths: d.data(n, 0, 3), Heights: d.data(n, 0, 3), Condition: d.loadCondition()}
}

func (d *drawer) binPacking() model.Constraint {
	c := model.BinPacking{List: d.anyList()}
	c.Sizes = several(len(c.List), func() int64 {
		if d.odd() {
			return d.value()
		}
		return d.small(0, 3)
	})
	load := func() model.Condition { return model.Condition{Op: model.Eq, Operand: d.term()} }
	if d.chance(0.4) {
		c.Each = new(d.loadCondition())
	} else {
		c.Bins, c.Start = several(d.between(1, 4), pick(d, d.loadCondition, d.loadCondition, load)), d.start()
	}
	return c
}

func (d *drawer) circuit() model.Constraint {
	c := model.Circuit{List: d.anyList(), Start: d.start()}
	if d.chance(0.4) {
		c.Size = &d.data(1, 1, 4)[0]
	}
	return c
}
