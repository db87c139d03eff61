package xcsp3reader

import (
	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

func (r *reader) objectives(section *element) {
	r.allow(section, "combination") // of a single objective, it changes nothing
	var e element
	for r.next(&e) {
		if e.Name != "minimize" && e.Name != "maximize" {
			r.unsupported("<%s> in <objectives>", e.Name)
		}
		if r.model.Objective != nil {
			r.unsupported("several objectives")
		}
		r.content(&e)
		r.outline(&e, form{attributes: "type", parts: "list coeffs except"})
		r.model.Objective = r.objective(&e)
	}
}

func (r *reader) objective(e *element) *model.Objective {
	objective := &model.Objective{Maximize: e.Name == "maximize", Terms: r.listOf(e)}
	switch kind, _ := e.Attr("type"); kind {
	case "", "expression":
		r.length(len(objective.Terms), 1)
	case "sum":
	case "product":
		objective.Aggregate = model.ProductOf
	case "minimum":
		objective.Aggregate = model.MinimumOf
	case "maximum":
		objective.Aggregate = model.MaximumOf
	case "nValues":
		objective.Aggregate = model.NValuesOf
	default:
		r.unsupported("objectives of type %s", message.Quote(kind))
	}
	if len(objective.Terms) == 0 && objective.Aggregate != model.SumOf {
		r.fail("<%s> has no term", e.Name)
	}
	if except := r.optional(e, "except"); except != nil {
		if objective.Except = r.integers(except); objective.Aggregate != model.NValuesOf {
			r.unsupported("<except> in an objective other than nValues")
		}
	}
	if coeffs := r.optional(e, "coeffs"); coeffs != nil {
		for i, coeff := range r.sized(coeffs, len(objective.Terms)) {
			if coeff.Op != model.OpConst || coeff.Value != 1 {
				objective.Terms[i] = r.apply(model.Mul, coeff, objective.Terms[i])
			}
		}
	}
	return objective
}

// annotations reads the decision variables. The other annotations are hints that change no answer.
func (r *reader) annotations() {
	var e element
	for r.next(&e) {
		if e.Name != "decision" {
			pass(r.scanner.Skip())
			continue
		}
		r.content(&e)
		r.outline(&e, form{parts: "list"})
		for _, term := range r.listOf(&e) {
			r.model.Decision = append(r.model.Decision, r.variable(term))
		}
	}
}

func (r *reader) variable(term model.Expr) model.Var {
	if term.Op != model.OpVar {
		r.misplaced(term, "a variable")
	}
	return model.Var(term.Value)
}
