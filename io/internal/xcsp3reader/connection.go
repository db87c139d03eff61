package xcsp3reader

import "github.com/gosac/gosac/solver/model"

func (r *reader) rank(e *element) model.Rank {
	return model.Rank(r.choice(e, "rank", "any", "first", "last"))
}

// start returns the number of the first position of a list. The list or its constraint may give it.
func (r *reader) start(e, list *element) int64 {
	return r.number(list, "startIndex", r.number(e, "startIndex", 0))
}

func (r *reader) extremum(e *element) {
	part, index := r.part(e, "list"), r.optional(e, "index")
	list, maximum := r.list(part), e.Name == "maximum"
	if index != nil {
		r.state(model.ArgExtremum{
			List: list, Maximum: maximum, Start: r.start(e, part), Rank: r.rank(index),
			Condition: model.Condition{Op: model.Eq, Operand: r.term(index)},
		})
	}
	if index == nil || r.optional(e, "condition") != nil {
		r.stateUnder(r.conditionOf(e), func(c model.Condition) model.Constraint {
			return model.Extremum{List: list, Maximum: maximum, Condition: c}
		})
	}
}

func (r *reader) argExtremum(e *element) {
	part := r.part(e, "list")
	arg := model.ArgExtremum{List: r.list(part), Maximum: e.Name == "maximumArg", Start: r.start(e, part), Rank: r.rank(e)}
	c := r.conditionOf(e)
	if c.Op == model.NotIn && arg.Rank == model.AnyRank {
		r.plain(c, "<"+e.Name+">, under notin and without a rank")
	}
	r.stateUnder(c, func(c model.Condition) model.Constraint { arg.Condition = c; return arg })
}

// lookup reads <element>.
func (r *reader) lookup(e *element) {
	var c condition
	if part := r.oneOf(e, "value", "condition"); part.Name == "value" {
		c = comparedTo(model.Eq, r.term(part))
	} else {
		c = r.condition(part)
	}
	switch part, index := r.oneOf(e, "list", "matrix"), r.optional(e, "index"); {
	case part.Name == "matrix":
		r.matrixLookup(part, r.part(e, "index"), c)
	case index != nil:
		lookup := model.Element{List: r.list(part), Start: r.start(e, part), Index: r.term(index), Rank: r.rank(index)}
		if lookup.Rank != model.AnyRank {
			r.plain(c, "<element> with a rank")
		}
		r.stateUnder(c, func(c model.Condition) model.Constraint { lookup.Condition = c; return lookup })
	case c.Op == model.Eq && r.parts == nil: // under logic, an expression serves better
		atLeastOnce := model.Condition{Op: model.Ge, Operand: model.Const(1)}
		r.state(model.Count{List: r.list(part), Values: r.keep(c.Operand), Condition: atLeastOnce})
	default:
		r.require(r.anyMeets(r.list(part), c))
	}
}

func (r *reader) anyMeets(list []model.Expr, c condition) model.Expr {
	tests := r.newList(len(list))
	for i, term := range list {
		tests[i] = r.test(term, c)
	}
	return r.junction(model.Or, tests)
}

func (r *reader) matrixLookup(matrix, index *element, c condition) {
	indexes := r.sized(index, 2)
	if r.rank(index) != model.AnyRank {
		r.unsupported("<element> over a matrix, with a rank")
	}
	lookup := model.ElementMatrix{
		Matrix: r.matrix(matrix), Row: indexes[0], Column: indexes[1],
		RowStart: r.number(matrix, "startRowIndex", 0), ColumnStart: r.number(matrix, "startColIndex", 0),
	}
	lookup.Matrix = r.avoidHoles(lookup)
	r.stateUnder(c, func(c model.Condition) model.Constraint { lookup.Condition = c; return lookup })
}

func (r *reader) channel(e *element) {
	parts := every(e, "list")
	if value := r.optional(e, "value"); value != nil {
		part := r.part(e, "list")
		r.state(model.ChannelValue{List: r.list(part), Start: r.start(e, part), Value: r.term(value)})
		return
	}
	if len(parts) != 2 {
		part := r.part(e, "list")
		list, start := r.list(part), r.start(e, part)
		r.state(model.Channel{List: list, Other: list, Start: start, OtherStart: start})
		return
	}
	list, other := r.list(parts[0]), r.list(parts[1])
	if len(other) < len(list) {
		r.fail("the second list of <channel> has %d items, fewer than the %d of the first", len(other), len(list))
	}
	r.state(model.Channel{List: list, Other: other, Start: r.start(e, parts[0]), OtherStart: r.start(e, parts[1])})
}

func (r *reader) circuit(e *element) {
	part := r.part(e, "list")
	circuit := model.Circuit{List: r.list(part), Start: r.start(e, part)}
	if size := r.optional(e, "size"); size != nil {
		circuit.Size = new(r.term(size))
	}
	r.state(circuit)
}
