package xcsp3reader

import "github.com/gosac/gosac/solver/model"

// hybrid states a table whose cells are restrictions, as the disjunction of its tuples.
func (r *reader) hybrid(e *element, list []model.Expr, conflicts bool) {
	var rows, tests []model.Expr
	for r.open(e); r.more(); {
		r.check(r.budget.Tuples(1))
		r.reserve(4, termSize) // rows grows
		tests = tests[:0]
		r.components(len(list), func(column int) {
			if !r.accept("*") {
				tests = append(tests, r.restriction(list, list[column]))
			}
		})
		rows = append(rows, r.junction(model.And, tests))
	}
	predicate := r.junction(model.Or, rows)
	if conflicts {
		predicate = r.apply(model.Not, predicate)
	}
	r.require(predicate)
}

// restriction reads a cell such as 3, ≠3, 1..4, ∁{1,2} or ≥c0+2, where c0 is the first column.
func (r *reader) restriction(list []model.Expr, term model.Expr) model.Expr {
	if r.accept("∁") {
		return r.membership(model.NotIn, term, r.single())
	}
	if r.peek() == '{' {
		return r.membership(model.In, term, r.single())
	}
	op := r.relationSign()
	if r.symbolic(term) {
		return r.apply(op, term, model.Const(r.cell(term)))
	}
	operand := r.columnOrInteger(list)
	switch {
	case op == model.Eq && operand.Op == model.OpConst && r.accept(".."):
		return r.membership(model.In, term, r.apply(opRange, operand, model.Const(r.integer())))
	case r.accept("+"):
		operand = r.apply(model.Add, operand, r.columnOrInteger(list))
	case r.accept("-"):
		operand = r.apply(model.Sub, operand, r.columnOrInteger(list))
	}
	return r.apply(op, term, operand)
}

func (r *reader) relationSign() model.Op {
	switch {
	case r.accept("≠"):
		return model.Ne
	case r.accept("≤"):
		return model.Le
	case r.accept("≥"):
		return model.Ge
	case r.accept("﹤"), r.accept("<"):
		return model.Lt
	case r.accept("﹥"), r.accept(">"):
		return model.Gt
	}
	r.accept("=")
	return model.Eq
}

func (r *reader) columnOrInteger(list []model.Expr) model.Expr {
	if !r.accept("c") {
		return model.Const(r.integer())
	}
	column := r.integer()
	if column < 0 || column >= int64(len(list)) {
		r.fail("there is no column c%d in a list of %d", column, len(list))
	}
	return list[column]
}
