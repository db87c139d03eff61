package xcsp3reader

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

func (r *reader) allDifferent(e *element) {
	except := r.optional(e, "except")
	if r.optional(e, "matrix") != nil {
		rows := r.matrix(r.oneOf(e, "matrix", "list"))
		values := r.integers(except)
		for _, list := range slices.Concat(rows, r.transpose(rows)) {
			r.state(model.AllDifferent{List: r.withoutHoles(list), Except: values})
		}
		return
	}
	lists := r.lists(e)
	if len(lists) == 1 {
		r.state(model.AllDifferent{List: lists[0], Except: r.integers(except)})
		return
	}
	r.state(model.AllDifferentLists{Lists: lists, Except: r.exceptedTuples(except, len(lists[0]))})
}

func (r *reader) exceptedTuples(e *element, length int) [][]int64 {
	if e == nil {
		return nil
	}
	var excepted [][]int64
	for _, tuple := range r.tuples(r.items(e)) {
		if len(tuple) != length {
			r.wrongLength(len(tuple), length)
		}
		excepted = append(excepted, r.constants(tuple))
	}
	return excepted
}

func (r *reader) allEqual(e *element) {
	lists, except := r.lists(e), r.optional(e, "except")
	switch {
	case len(lists) == 1:
		r.state(model.AllEqual{List: lists[0], Except: r.integers(except)})
	case except == nil:
		for _, column := range r.transpose(lists) {
			r.state(model.AllEqual{List: column})
		}
	default:
		r.exceptedTuples(except, len(lists[0]))
		excepted := r.tuples(r.items(except))
		for i, a := range lists {
			for _, b := range lists[:i] {
				ways := []model.Expr{r.equalLists(a, b)}
				for _, tuple := range excepted {
					ways = append(ways, r.equalLists(a, tuple), r.equalLists(b, tuple))
				}
				r.require(r.junction(model.Or, ways))
			}
		}
	}
}

func (r *reader) equalLists(a, b []model.Expr) model.Expr {
	tests := make([]model.Expr, len(a))
	for i := range a {
		tests[i] = r.apply(model.Eq, a[i], b[i])
	}
	return r.junction(model.And, tests)
}

func (r *reader) ordered(e *element) {
	var op model.Op
	if _, found := e.Attr("case"); found && r.optional(e, "operator") == nil {
		op = model.Lt + model.Op(r.choice(e, "case", "strictlyIncreasing", "increasing", "decreasing", "strictlyDecreasing"))
	} else {
		op = r.order(e)
	}
	part := r.optional(e, "lengths")
	if part == nil && len(every(e, "list")) > 1 {
		r.state(model.Lex{Lists: r.lists(e), Op: op})
		return
	}
	list := r.listOf(e)
	var lengths []model.Expr
	if part != nil {
		lengths = r.sized(part, max(len(list)-1, 0))
	}
	for i := 1; i < len(list); i++ {
		end := list[i-1]
		if part != nil {
			end = r.apply(model.Add, end, lengths[i-1])
		}
		r.require(r.apply(op, end, list[i]))
	}
}

func (r *reader) lex(e *element) {
	op, limit := r.order(e), r.optional(e, "limit")
	if r.optional(e, "matrix") != nil {
		rows := r.matrix(r.oneOf(e, "matrix", "list", "limit"))
		if hasHoles(rows) {
			r.unsupported("<lex> over a matrix with holes")
		}
		r.lexChain(rows, op)
		r.lexChain(r.transpose(rows), op)
		return
	}
	lists := r.lists(e)
	if limit != nil {
		bound := r.items(limit)
		if len(bound) == 1 && bound[0].Op == opTuple {
			bound = bound[0].Args
		}
		r.length(len(bound), len(lists[0]))
		lists = append(lists, r.expressions(bound...))
	}
	r.lexChain(lists, op)
}

func (r *reader) lexChain(lists [][]model.Expr, op model.Op) {
	if len(lists) > 1 {
		r.state(model.Lex{Lists: lists, Op: op})
	}
}

func (r *reader) precedence(e *element) {
	list, part := r.listOf(e), r.optional(e, "values")
	if part == nil {
		r.precedenceOfAll(list)
		return
	}
	values := r.integers(part)
	if model.Values(values...).Size() != int64(len(values)) {
		r.fail("<precedence> repeats a value")
	}
	r.state(model.Precedence{List: list, Values: values, Covered: r.flag(part, "covered")})
}

// precedenceOfAll orders all the values of some variables. Of a wide range it lists only those that can occur.
func (r *reader) precedenceOfAll(list []model.Expr) {
	const mostListed = 256
	var intervals []model.Interval
	seen := map[*model.Domain]bool{}
	for _, term := range list {
		if term.Op != model.OpVar {
			r.unsupported("<precedence> over expressions, without <values>")
		}
		if domain := r.model.Domain(model.Var(term.Value)); !seen[domain] {
			seen[domain] = true
			intervals = append(intervals, domain.Intervals()...)
		}
	}
	union := model.Union(intervals...)
	listed := union.Size()
	if listed > mostListed {
		listed = min(listed, int64(len(list)))
	}
	r.reserve(int(listed), valueSize)
	values := make([]int64, 0, listed)
	for value := range union.All() {
		if values = append(values, value); len(values) == cap(values) {
			break
		}
	}
	r.state(model.Precedence{List: list, Values: values})
	for i := 0; i < len(list) && listed < union.Size(); i++ {
		r.require(r.apply(model.Le, list[i], model.Const(values[i])))
	}
}
