package xcsp3reader

import (
	"slices"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

// condition is a model.Condition whose set may also have members that are no constants.
type condition struct {
	model.Condition
	members []model.Expr
}

// conditionOf reads the <condition> of a constraint.
func (r *reader) conditionOf(e *element) condition { return r.condition(r.part(e, "condition")) }

func (r *reader) condition(e *element) condition {
	return once(r, e, "condition", func() condition {
		r.leaf(e)
		c := r.nextCondition()
		if r.peek() == '(' {
			r.unsupported("several conditions in <%s>", e.Name)
		}
		r.finish()
		return c
	})
}

// nextCondition reads (operator,operand).
func (r *reader) nextCondition() condition {
	r.expect("(")
	op := r.comparison(model.NotIn)
	r.expect(",")
	operand := r.single()
	r.expect(")")
	if op != model.In && op != model.NotIn {
		return comparedTo(op, r.expressions(operand)[0])
	}
	var constants, others []model.Expr
	for _, member := range members(operand) {
		if member.Op == model.OpConst || member.Op == opRange {
			constants = append(constants, member)
		} else {
			others = append(others, member)
		}
	}
	return condition{model.Condition{Op: op, Set: r.constantSet(constants)}, r.expressions(others...)}
}

func comparedTo(op model.Op, operand model.Expr) condition {
	return condition{Condition: model.Condition{Op: op, Operand: operand}}
}

// plain refuses a set with variables, for a constraint that stateUnder cannot take apart.
func (r *reader) plain(c condition, constraint string) model.Condition {
	if c.members != nil {
		r.unsupported("a set with variables in the condition of %s", constraint)
	}
	return c.Condition
}

// loosened returns a condition that always holds in place of a set with variables.
func (c condition) loosened() model.Condition {
	if c.members != nil {
		return model.Condition{Op: model.NotIn, Set: model.Values()}
	}
	return c.Condition
}

// stateUnder states a constraint whose condition is on one value. If the set has variables,
// that value equals one of them or is among the constants; or, for notin, neither.
func (r *reader) stateUnder(c condition, under func(model.Condition) model.Constraint) {
	if c.members == nil {
		r.state(under(c.Condition))
		return
	}
	join, op := model.Or, model.Eq
	if c.Op == model.NotIn {
		join, op = model.And, model.Ne
	}
	var parts []model.Constraint
	if !c.Set.Empty() {
		parts = append(parts, under(c.Condition))
	}
	scope := len(model.Scope(under(c.Condition)))
	for _, member := range c.members {
		r.reserve(scope, termSize) // the list is shared here, but written out by whoever walks the model
		r.requireDefined(member)
		parts = append(parts, under(model.Condition{Op: op, Operand: member}))
	}
	r.stateMeta(join, parts...)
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
func (r *reader) test(term model.Expr, c condition) model.Expr {
	if c.Set == nil {
		return r.apply(c.Op, term, c.Operand)
	}
	set := slices.Clone(c.members)
	for _, in := range c.Set.Intervals() {
		member := model.Const(in.Min)
		if in.Min < in.Max {
			member = r.apply(opRange, member, model.Const(in.Max))
		}
		set = append(set, member)
	}
	return r.membership(c.Op, term, opSet.Of(set...))
}
