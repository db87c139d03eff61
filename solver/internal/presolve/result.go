package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// Result is a presolved model, with the way back to the original.
type Result struct {
	Model *model.Model
	// Infeasible tells that there is no solution. Model then has one constraint, which is false.
	Infeasible bool
	Tallies    []Tally

	original    *model.Model
	origins     []int32 // nil if the constraints are the original's
	definitions []definition
	eliminated  []*model.Domain // by variable: the values that it had left, or nil
}

// Unchanged returns the result of no presolve at all.
func Unchanged(m *model.Model) *Result { return &Result{Model: m, original: m} }

func (p *problem) result(tallies []Tally) *Result {
	r := &Result{Infeasible: p.infeasible, Tallies: tallies, original: p.original}
	domains := make([]*model.Domain, len(p.vars))
	for x, v := range p.vars {
		domains[x] = v.values
	}
	zero := model.Values(0)
	if p.infeasible {
		domains = slices.Repeat([]*model.Domain{zero}, p.original.NumVars())
		p.entries, p.edited, p.definitions = []entry{{model.Intension{}, nil, -1}}, true, nil
		if p.objective != nil {
			p.objective = &model.Objective{Maximize: p.objective.Maximize}
		}
	}
	r.definitions, r.eliminated = p.definitions, make([]*model.Domain, len(domains))
	for _, d := range p.definitions {
		r.eliminated[d.x], domains[d.x] = domains[d.x], zero
	}
	if !p.edited {
		r.Model = p.original.WithDomains(domains)
		return r
	}
	r.Model, r.origins = redeclare(p.original, domains), make([]int32, 0, len(p.entries))
	r.Model.Objective, r.Model.Decision, r.Model.Search = p.objective, p.decision, p.search
	for _, e := range p.entries {
		switch {
		case e.Constraint == nil:
			continue
		case e.origin < 0:
			r.Model.Add(e.Constraint)
		default:
			r.Model.AddLabelled(e.Constraint, p.original.Label(int(e.origin)))
		}
		r.origins = append(r.origins, e.origin)
	}
	return r
}

// redeclare returns the variables of a model over other domains, less those whose domain is nil.
// Any further domains are those of new variables.
func redeclare(m *model.Model, domains []*model.Domain) *model.Model {
	declared := new(model.Model)
	for _, symbol := range m.Symbols() {
		declared.Symbol(symbol)
	}
	for _, d := range m.Declarations() {
		cells := make([]*model.Domain, len(d.Cells))
		for i, x := range d.Cells {
			if x != model.Hole {
				cells[i] = domains[x]
			}
		}
		if slices.ContainsFunc(cells, func(d *model.Domain) bool { return d != nil }) {
			declared.Declare(d.Name, d.Dims, cells, d.Symbolic)
		}
	}
	if added := domains[m.NumVars():]; len(added) > 0 {
		declared.Declare("subtotal", []int{len(added)}, added, false)
	}
	return declared
}

// Origin returns the number of the original constraint that constraint c of Model stands for, or -1.
func (r *Result) Origin(c int) int {
	if r.origins == nil {
		return c
	}
	return int(r.origins[c])
}

// Eliminated returns the values that a variable had left when it was eliminated, or nil if it was not.
func (r *Result) Eliminated(x model.Var) *model.Domain {
	if r.eliminated == nil {
		return nil
	}
	return r.eliminated[x]
}

// Supersets returns the declared domain of each original variable whose domain in Model is a part of it.
func (r *Result) Supersets() []*model.Domain {
	if r.eliminated == nil || r.Infeasible {
		return nil
	}
	supersets := make([]*model.Domain, r.original.NumVars())
	for x := range model.Var(len(supersets)) {
		if declared := r.original.Domain(x); r.eliminated[x] == nil && r.Model.Domain(x) != declared {
			supersets[x] = declared
		}
	}
	return supersets
}

// Restore turns a solution of Model into one of the original, in place.
func (r *Result) Restore(values []int64) []int64 {
	for _, d := range slices.Backward(r.definitions) {
		values[d.x], _ = d.value.Eval(values)
	}
	return values[:r.original.NumVars()]
}
