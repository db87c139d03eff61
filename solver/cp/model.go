// Package cp states a model in Go much as one would on paper:
//
//	m := cp.NewModel()
//	x, y := m.Int("x", 1, 9), m.Int("y", 1, 9)
//	m.Require(x.Mul(y).Eq(42), x.Lt(y))
//	result, err := solver.Solve(ctx, m.Model, solver.Options{})
//	fmt.Println(x.Value(result.Solution))
//
// A slip that the compiler cannot see panics at its own line, as a wrong index does: an operand that is no Operand,
// lists of unequal lengths, or the variables of two models in one expression.
package cp

import (
	"runtime"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// Model builds a model.Model, which is what the other packages take.
type Model struct {
	*model.Model
	note       string
	conditions List
}

// NewModel returns an empty model.
func NewModel() Model { return Model{Model: new(model.Model)} }

// Int declares a variable from lo to hi, both included.
func (m Model) Int(name string, lo, hi int) Expr { return m.IntIn(name, interval(lo, hi)) }

// IntIn declares a variable over any domain, such as model.Values(2, 3, 5).
func (m Model) IntIn(name string, domain *model.Domain) Expr {
	return Expr{m.NewVar(name, domain).Expr(), m.Model}
}

// Bool declares a variable that is 0 or 1.
func (m Model) Bool(name string) Expr { return m.Int(name, 0, 1) }

// Ints declares n variables from lo to hi.
func (m Model) Ints(name string, n, lo, hi int) List { return m.array(name, interval(lo, hi), n) }

// Bools declares n variables that are 0 or 1.
func (m Model) Bools(name string, n int) List { return m.Ints(name, n, 0, 1) }

// Matrix declares rows of variables from lo to hi.
func (m Model) Matrix(name string, rows, columns, lo, hi int) Matrix {
	cells, matrix := m.array(name, interval(lo, hi), rows, columns), make(Matrix, rows)
	for i := range matrix {
		matrix[i] = slices.Clip(cells[i*columns : (i+1)*columns])
	}
	return matrix
}

func (m Model) array(name string, domain *model.Domain, dims ...int) (cells List) {
	for _, x := range m.NewArray(name, domain, dims...) {
		cells = append(cells, Expr{x.Expr(), m.Model})
	}
	return slices.Clip(cells)
}

func interval(lo, hi int) *model.Domain { return model.Range(int64(lo), int64(hi)) }

// Constraint is a Global, or an Expr, which holds unless it is 0.
type Constraint interface {
	lower() Global
}

// Require states constraints. Each remembers the line of this call, for solver.Explain and for messages.
func (m Model) Require(constraints ...Constraint) { m.state(callerLine(), constraints) }

// Add is Require for the constraints of package model.
func (m Model) Add(constraints ...model.Constraint) {
	m.state(callerLine(), mapped(constraints, func(c model.Constraint) Constraint { return Raw(c) }))
}

func (m Model) state(line int, constraints []Constraint) {
	for _, c := range constraints {
		g := c.lower()
		sameModel(m.Model, g.owner)
		if len(m.conditions) > 0 {
			g.constraint = model.Meta{Op: model.Imp, Parts: []model.Constraint{And(m.conditions...).lower().constraint, g.constraint}}
		}
		m.AddLabelled(g.constraint, model.Label{Line: line})
		m.Gather(len(m.Constraints())-1, m.note, "")
	}
}

// Named returns a view of the model whose Require adds a note, as in m.Named("rest after a night").Require(...).
func (m Model) Named(note string) Model {
	m.note = note
	return m
}

// If returns a view of the model whose Require applies only where a condition holds, as in m.If(open).Require(...).
func (m Model) If(condition Expr) Model {
	sameModel(m.Model, condition.owner)
	m.conditions = append(slices.Clip(m.conditions), condition)
	return m
}

// Minimize sets the objective.
func (m Model) Minimize(cost Expr) { m.setObjective(cost, false) }

// Maximize sets the objective.
func (m Model) Maximize(worth Expr) { m.setObjective(worth, true) }

func (m Model) setObjective(e Expr, maximize bool) {
	require(len(m.conditions) == 0, "an objective cannot be under If: use IfElse within it")
	sameModel(m.Model, e.owner)
	cost := e.Term()
	aggregate, listed := map[model.Op]model.Aggregate{model.Add: model.SumOf, model.Min: model.MinimumOf, model.Max: model.MaximumOf}[cost.Op]
	if m.Objective = (&model.Objective{Maximize: maximize, Aggregate: aggregate, Terms: cost.Args}); !listed {
		m.Objective.Terms = []model.Expr{cost}
	}
}

// callerLine returns the line that called the function that calls it.
func callerLine() int {
	_, _, line, _ := runtime.Caller(2)
	return line
}

// sameModel returns the owner of two things, either of which may be constant and have none.
func sameModel(a, b *model.Model) *model.Model {
	if a == nil {
		return b
	}
	require(b == nil || a == b, "the variables belong to two models")
	return a
}

func ownerOf(lists ...List) (owner *model.Model) {
	for _, list := range lists {
		for _, e := range list {
			owner = sameModel(owner, e.owner)
		}
	}
	return owner
}

func require(ok bool, fault string) {
	if !ok {
		panic("cp: " + fault)
	}
}
