// Package linearize describes a compiled model as a linear program that each of its solutions satisfies.
// It may leave out any constraint, or any part of one.
package linearize

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/relaxation"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

const (
	// Once the program has this many columns and terms, the constraints that are left are left out.
	largestProgram = 1 << 20
	// Each of them takes about this much work, and a row as much as so many.
	workPerTerm, termsPerRow = 12, 6
	// A row under a condition is left out if it would give that a larger coefficient.
	largestBigM = 1 << 40
)

// Source is a model, and what the compiler has made of it.
type Source struct {
	Model *model.Model
	Store *core.Store
	Cost  core.Var // -1 if nothing is optimised
	Graph *term.Graph
	// Leaves has the term of each variable of the model.
	Leaves []*term.Term
	// Metas has the truth of each meta-constraint that is no conjunction.
	Metas []*term.Term
	// VarOf returns the variable that equals a term, if there is one.
	VarOf func(t *term.Term) (core.Var, bool)
	// Function returns a term of one variable as a function of its value, or nil if that is too much work.
	Function func(t *term.Term) func(value int64) int64
}

// Program comes at the root. It returns nil if the run is cancelled, or if it takes more work than is allowed.
func Program(source Source, allowed int64) *relaxation.Program {
	p := &program{largest: int(min(largestProgram, allowed/workPerTerm))}
	l := constraints{&terms{&variables{p, source.Store, map[core.Var]*variable{}}, source, map[*term.Term]form{}}}
	var cost, objective form
	if source.Cost >= 0 {
		cost = l.itself(source.Cost)
	}
	// The global constraints decide which variables have indicators, so they come first.
	for _, global := range [...]bool{true, false} {
		for _, c := range source.Model.Constraints() {
			if isGlobal(c) == global && !p.full() && !source.Store.Stopped() {
				l.add(c)
			}
		}
	}
	for _, truth := range source.Metas {
		if truth.Only == nil && !p.full() && !source.Store.Stopped() {
			l.impose(truth, form{})
		}
	}
	if source.Cost >= 0 {
		objective = l.objective(source.Model.Objective, cost)
	}
	source.Store.AddWork(workPerTerm * p.size)
	if p.full() && p.largest < largestProgram || source.Store.Stopped() || source.Graph.Refusal != "" {
		return nil
	}
	l.link()
	if p.Cost = -1; len(cost.terms) == 0 {
		return &p.Program
	}
	p.Cost = cost.terms[0].Column
	for range mostInlinings {
		objective = l.inline(objective)
	}
	if objective.overflow {
		return nil
	}
	p.Objective, p.Offset = objective.terms, objective.offset
	return &p.Program
}

func isGlobal(c model.Constraint) bool {
	switch c.(type) {
	case model.Intension, model.Sum, model.Count, model.Extremum:
		return false
	}
	return true
}

func varOf(leaf *term.Term) core.Var { return core.Var(leaf.Value) }

func (l constraints) translate(e model.Expr) (value, defined *term.Term) {
	return l.source.Graph.Translate(e, func(number int64) *term.Term { return l.source.Leaves[number] })
}

// term takes an expression that is defined in each solution.
func (l constraints) term(e model.Expr) *term.Term {
	value, _ := l.translate(e)
	return value
}

func (l constraints) value(e model.Expr) form { return l.form(l.term(e)) }

func (l constraints) values(list []model.Expr) []form {
	forms := make([]form, len(list))
	for i, e := range list {
		forms[i] = l.value(e)
	}
	return forms
}
