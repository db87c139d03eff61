// Package model describes a constraint problem, and checks a solution against it in the most naive way.
// The readers produce a Model and the solver consumes one; they share nothing else.
package model

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Var numbers a variable, from 0 in the order of declaration. It indexes a solution.
type Var int32

// Hole marks an array cell that has no variable.
const Hole Var = -1

// Declaration is a named variable or array.
type Declaration struct {
	Name     string
	Dims     []int // nil for a lone variable
	Cells    []Var // in row-major order
	Symbolic bool  // the values number the model's symbols
}

// Label tells where a constraint comes from. One element of a file may give several constraints.
type Label struct {
	Kind string // the element's name, such as "knapsack"
	ID   string // its id, or that of its group; may be empty
	Line int    // 0 when there is no file
}

type variable struct {
	domain      *Domain
	declaration int32
	cell        int32
}

// Model is a set of variables and constraints, with an optional objective. The zero value is empty.
// Solving does not change it, so several goroutines may solve one model.
type Model struct {
	// Objective is nil in a satisfaction problem.
	Objective *Objective
	// Decision lists the variables that the search should branch on first.
	Decision []Var
	// Search is nil unless the model asks for a certain search.
	Search *Search
	// Introduced is the number of variables, the last ones, that serve only to state the constraints.
	// Singleton checks skip them, and solutions that differ only in them count as one.
	Introduced int

	variables    []variable
	declarations []Declaration
	constraints  []Constraint
	labels       []Label
	gathered     []Statement
	symbols      []string
	symbolValues map[string]int64
}

// NewVar declares a variable.
func (m *Model) NewVar(name string, domain *Domain) Var {
	return m.Declare(name, nil, []*Domain{domain}, false)[0]
}

// NewArray declares an array whose cells share one domain, and returns them in row-major order.
func (m *Model) NewArray(name string, domain *Domain, dims ...int) []Var {
	cells := 1
	for _, dim := range dims {
		cells *= max(dim, 0)
	}
	return m.Declare(name, dims, slices.Repeat([]*Domain{domain}, cells), false)
}

// Declare is the general form of NewVar and NewArray: one domain for each cell, nil for a hole.
// The caller must not change the cells returned.
func (m *Model) Declare(name string, dims []int, domains []*Domain, symbolic bool) []Var {
	cells := make([]Var, len(domains))
	for i, domain := range domains {
		cells[i] = Hole
		if domain != nil {
			cells[i] = Var(len(m.variables))
			m.variables = append(m.variables, variable{domain, int32(len(m.declarations)), int32(i)})
		}
	}
	m.declarations = append(m.declarations, Declaration{name, slices.Clone(dims), cells, symbolic})
	return cells
}

// Declarations returns the variables and arrays in order. The caller must not change them.
func (m *Model) Declarations() []Declaration { return m.declarations }

// NumVars returns the number of variables.
func (m *Model) NumVars() int { return len(m.variables) }

// Domain returns the declared domain of x.
func (m *Model) Domain(x Var) *Domain { return m.variables[x].domain }

// WithDomains returns a model with the same names, constraints and objective over other domains,
// one for each variable. A constraint that is added to one is not added to the other.
func (m *Model) WithDomains(domains []*Domain) *Model {
	reduced := *m
	reduced.variables = slices.Clone(m.variables)
	reduced.constraints, reduced.labels, reduced.gathered = slices.Clip(m.constraints), slices.Clip(m.labels), slices.Clip(m.gathered)
	for x := range reduced.variables {
		reduced.variables[x].domain = domains[x]
	}
	return &reduced
}

// Name returns the name of x, such as "x[2][0]".
func (m *Model) Name(x Var) string {
	declaration := &m.declarations[m.variables[x].declaration]
	var name strings.Builder
	name.WriteString(declaration.Name)
	cell, stride := int(m.variables[x].cell), len(declaration.Cells)
	for _, dim := range declaration.Dims {
		stride /= dim
		name.WriteString("[" + strconv.Itoa(cell/stride) + "]")
		cell %= stride
	}
	return name.String()
}

// Symbol returns the integer that stands for a symbolic value, and numbers it if it is new.
func (m *Model) Symbol(name string) int64 {
	value, known := m.symbolValues[name]
	if !known {
		if m.symbolValues == nil {
			m.symbolValues = map[string]int64{}
		}
		value = int64(len(m.symbols))
		m.symbolValues[name] = value
		m.symbols = append(m.symbols, name)
	}
	return value
}

// Symbols returns the symbolic values by number. The caller must not change them.
func (m *Model) Symbols() []string { return m.symbols }

// Symbolic reports whether the values of x number symbols.
func (m *Model) Symbolic(x Var) bool { return m.declarations[m.variables[x].declaration].Symbolic }

// Text returns a value of x as a file writes it: its digits or its symbol.
func (m *Model) Text(x Var, value int64) string {
	if m.Symbolic(x) && value >= 0 && value < int64(len(m.symbols)) {
		return m.symbols[value]
	}
	return strconv.FormatInt(value, 10)
}

// Add states constraints.
func (m *Model) Add(constraints ...Constraint) {
	for _, c := range constraints {
		m.AddLabelled(c, Label{})
	}
}

// AddLabelled states a constraint and records where it comes from. An empty Kind stands for that of the constraint.
func (m *Model) AddLabelled(c Constraint, label Label) {
	if label.Kind == "" {
		label.Kind = kindOf(c)
	}
	if n := len(m.labels); n == cap(m.labels) { // doubling copies a large model far less often than append does
		m.constraints, m.labels = slices.Grow(m.constraints, n), slices.Grow(m.labels, n)
	}
	m.constraints = append(m.constraints, c)
	m.labels = append(m.labels, label)
}

// Constraints returns the constraints in order. The caller must not change them.
func (m *Model) Constraints() []Constraint { return m.constraints }

// Label returns the label of the constraint numbered i.
func (m *Model) Label(i int) Label { return m.labels[i] }

// ConstraintName names the constraint numbered i for a message, as in `sum "budget" (line 12)`.
func (m *Model) ConstraintName(i int) string { return m.labels[i].name(i) }

func (label Label) name(i int) string {
	name := label.Kind
	if label.ID != "" {
		name += " " + strconv.Quote(label.ID)
	}
	if label.Line > 0 {
		return fmt.Sprintf("%s (line %d)", name, label.Line)
	}
	return fmt.Sprintf("%s (constraint %d)", name, i)
}
