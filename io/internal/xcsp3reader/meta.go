package xcsp3reader

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// connectiveOf returns the operator of a meta-constraint, or model.OpConst.
func connectiveOf(name string) model.Op {
	switch name {
	case "ifThen":
		return model.Imp
	case "ifThenElse":
		return model.If
	case "not", "and", "or", "xor", "iff":
		return operatorNamed([]byte(name))
	}
	return model.OpConst
}

// reifications are the attributes that tie a constraint to a variable.
func reifications() []string { return []string{"reifiedBy", "hreifiedFrom", "hreifiedTo"} }

// outlineMeta checks the parts of a meta-constraint. A group or a block is none: it could be one part, or several.
func (r *reader) outlineMeta(e *element) {
	r.allow(e, reifications()...)
	r.open(e)
	r.finish()
	if fewest, most := connectiveOf(e.Name).Arity(); len(e.Children) < fewest || len(e.Children) > most {
		r.fail("<%s> cannot have %d constraints", e.Name, len(e.Children))
	}
	for i := range e.Children {
		switch part := &e.Children[i]; part.Name {
		case "slide":
		case "group", "block":
			r.open(part)
			r.unsupported("<%s> in <%s>", part.Name, e.Name)
		default:
			r.outlineConstraint(part)
		}
	}
}

func (r *reader) meta(e *element) {
	op, label := connectiveOf(e.Name), r.label
	var parts []model.Constraint
	for i := range e.Children {
		switch part := &e.Children[i]; {
		case part.Name != "slide":
			parts = append(parts, r.asOne(func() { r.constraint(part) }))
		case r.template != nil:
			r.open(part)
			r.unsupported("<slide> in the constraint of a <group> or a <slide>")
		default:
			parts = append(parts, r.asOne(func() { r.slide(part) }))
			r.label = label
		}
	}
	r.stateMeta(op, parts...)
}

// reified reads a constraint that a variable is equivalent to, implies, or is implied by. It returns false for any other.
func (r *reader) reified(e *element, read func(*reader, *element)) bool {
	var c model.Constraint
	for _, attr := range e.Attrs {
		if !slices.Contains(reifications(), attr.Name) {
			continue
		}
		if r.openAttribute(e, attr.Name); c != nil {
			r.fail("<%s> is reified twice", e.Name)
		}
		truth := model.Intension{Predicate: r.variable(r.single()).Expr()}
		r.finish()
		switch c = r.asOne(func() { read(r, e) }); attr.Name {
		case "reifiedBy":
			r.stateMeta(model.Iff, truth, c)
		case "hreifiedFrom":
			r.stateMeta(model.Imp, truth, c)
		default:
			r.stateMeta(model.Imp, c, truth)
		}
	}
	return c != nil
}

// asOne returns the conjunction of what read states, which does not go to the model.
func (r *reader) asOne(read func()) model.Constraint {
	outer := r.parts
	var parts []model.Constraint
	r.parts = &parts
	read()
	if r.parts = outer; len(parts) == 1 {
		return parts[0]
	}
	return r.combined(model.And, parts)
}

func (r *reader) stateMeta(op model.Op, parts ...model.Constraint) {
	if op != model.And {
		r.state(r.combined(op, parts))
		return
	}
	for _, part := range parts {
		r.state(part)
	}
}

// combined makes one expression of a meta-constraint over expressions, as presolve can see into that.
func (r *reader) combined(op model.Op, parts []model.Constraint) model.Constraint {
	truths := r.newList(len(parts))
	for i, part := range parts {
		intension, ok := part.(model.Intension)
		if !ok {
			return model.Meta{Op: op, Parts: parts}
		}
		if truths[i] = intension.Predicate; !truths[i].Op.Boolean() && (op == model.If || len(truths[i].Args) > 0) {
			truths[i] = r.apply(model.Ne, truths[i], model.Const(0)) // which is false, and not undefined
		}
	}
	return model.Intension{Predicate: op.Of(truths...)}
}
