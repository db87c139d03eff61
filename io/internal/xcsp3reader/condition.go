package xcsp3reader

import (
	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

// conditionOf reads the <condition> of a constraint.
func (r *reader) conditionOf(e *element) model.Condition { return r.condition(r.part(e, "condition")) }

func (r *reader) condition(e *element) model.Condition {
	return once(r, e, "condition", func() model.Condition {
		r.leaf(e)
		condition := r.nextCondition()
		if r.peek() == '(' {
			r.unsupported("several conditions in <%s>", e.Name)
		}
		r.finish()
		return condition
	})
}

// nextCondition reads (operator,operand).
func (r *reader) nextCondition() model.Condition {
	r.expect("(")
	op := r.comparison(model.NotIn)
	r.expect(",")
	operand := r.single()
	r.expect(")")
	if op == model.In || op == model.NotIn {
		return model.Condition{Op: op, Set: r.constantSet(members(operand))}
	}
	return model.Condition{Op: op, Operand: r.expressions(operand)[0]}
}

// comparison reads the name of an operator between model.Lt and last.
func (r *reader) comparison(last model.Op) model.Op {
	name := r.name()
	op := operatorNamed(name)
	if op < model.Lt || op > last {
		r.fail("%s is not an operator that <%s> can take", message.Quote(name), r.element.Name)
	}
	return op
}

// order reads the <operator> of a constraint: lt, le, ge or gt.
func (r *reader) order(e *element) model.Op {
	r.leaf(r.part(e, "operator"))
	op := r.comparison(model.Gt)
	r.finish()
	return op
}

// constantSet returns the union of integers and ranges.
func (r *reader) constantSet(items []model.Expr) *model.Domain {
	r.reserve(len(items), intervalSize)
	intervals := make([]model.Interval, len(items))
	for i, item := range items {
		lo, hi := item, item
		if item.Op == opRange {
			lo, hi = item.Args[0], item.Args[1]
		} else if r.expressions(item); item.Op != model.OpConst {
			r.unsupported("a set with variables in <%s>", r.element.Name)
		}
		intervals[i] = model.Interval{Min: lo.Value, Max: hi.Value}
	}
	return model.Union(intervals...)
}

// conditions returns a comparison with each item, or a membership where the item is a range or a set.
func (r *reader) conditions(op model.Op, items []model.Expr) []model.Condition {
	r.reserve(len(items), conditionSize)
	conditions := make([]model.Condition, len(items))
	for i, item := range items {
		if op == model.Eq && (item.Op == opRange || item.Op == opSet) {
			conditions[i] = model.Condition{Op: model.In, Set: r.constantSet(members(item))}
		} else {
			conditions[i] = model.Condition{Op: op, Operand: r.expressions(item)[0]}
		}
	}
	return conditions
}

// test returns the expression of a condition on a term.
func (r *reader) test(term model.Expr, condition model.Condition) model.Expr {
	if condition.Set == nil {
		return r.apply(condition.Op, term, condition.Operand)
	}
	var set []model.Expr
	for _, in := range condition.Set.Intervals() {
		member := model.Const(in.Min)
		if in.Min < in.Max {
			member = r.apply(opRange, member, model.Const(in.Max))
		}
		set = append(set, member)
	}
	return r.membership(condition.Op, term, opSet.Of(set...))
}
