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
		r.state(model.Extremum{List: list, Maximum: maximum, Condition: r.conditionOf(e)})
	}
}

func (r *reader) argExtremum(e *element) {
	part := r.part(e, "list")
	r.state(model.ArgExtremum{
		List: r.list(part), Maximum: e.Name == "maximumArg", Start: r.start(e, part), Rank: r.rank(e),
		Condition: r.conditionOf(e),
	})
}

// lookup reads <element>.
func (r *reader) lookup(e *element) {
	var condition model.Condition
	if part := r.oneOf(e, "value", "condition"); part.Name == "value" {
		condition = model.Condition{Op: model.Eq, Operand: r.term(part)}
	} else {
		condition = r.condition(part)
	}
	part, index := r.oneOf(e, "list", "matrix"), r.optional(e, "index")
	_, reified := e.Attr("reifiedBy")
	switch {
	case reified && (index != nil || part.Name == "matrix"):
		r.open(e)
		r.unsupported("<element> with reifiedBy and an index")
	case reified: // the one reification that PyCSP3 writes
		r.openAttribute(e, "reifiedBy")
		truth := r.variable(r.single())
		r.finish()
		r.require(r.apply(model.Iff, truth.Expr(), r.anyMeets(r.list(part), condition)))
	case part.Name == "matrix":
		r.matrixLookup(part, r.part(e, "index"), condition)
	case index != nil:
		r.state(model.Element{
			List: r.list(part), Start: r.start(e, part), Index: r.term(index), Rank: r.rank(index), Condition: condition,
		})
	case condition.Op == model.Eq:
		atLeastOnce := model.Condition{Op: model.Ge, Operand: model.Const(1)}
		r.state(model.Count{List: r.list(part), Values: r.keep(condition.Operand), Condition: atLeastOnce})
	default:
		r.require(r.anyMeets(r.list(part), condition))
	}
}

func (r *reader) anyMeets(list []model.Expr, condition model.Condition) model.Expr {
	tests := r.newList(len(list))
	for i, term := range list {
		tests[i] = r.test(term, condition)
	}
	return r.junction(model.Or, tests)
}

func (r *reader) matrixLookup(matrix, index *element, condition model.Condition) {
	indexes := r.sized(index, 2)
	if r.rank(index) != model.AnyRank {
		r.unsupported("<element> over a matrix, with a rank")
	}
	c := model.ElementMatrix{
		Matrix: r.matrix(matrix), Row: indexes[0], Column: indexes[1], Condition: condition,
		RowStart: r.number(matrix, "startRowIndex", 0), ColumnStart: r.number(matrix, "startColIndex", 0),
	}
	c.Matrix = r.avoidHoles(c)
	r.state(c)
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
