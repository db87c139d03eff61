package model

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
)

// Validate returns an error for the first part of the model that is malformed, such as an unknown variable,
// a wrong number of arguments or lists of unequal lengths. A model without a solution is still valid.
func (m *Model) Validate() error {
	if err := m.validateVariables(); err != nil {
		return err
	}
	v := validator{variables: int64(len(m.variables)), automata: map[*Automaton]bool{}}
	parts := visitor{expr: v.expr, condition: v.condition}
	for i, c := range m.constraints {
		v.require(parts.visit(c), "not a constraint struct passed by value")
		v.shape(c)
		if v.fault != "" {
			return fmt.Errorf("invalid %s: %s", m.ConstraintName(i), v.fault)
		}
	}
	if o := m.Objective; o != nil {
		v.require(o.Aggregate <= NValuesOf, "unknown aggregate")
		v.require(len(o.Terms) > 0 || o.Aggregate != MinimumOf && o.Aggregate != MaximumOf, "a minimum or maximum needs a term")
		v.require(len(o.Except) == 0 || o.Aggregate == NValuesOf, "only a number of values has exceptions")
		parts.lists(o.Terms)
		if v.fault != "" {
			return errors.New("invalid objective: " + v.fault)
		}
	}
	for _, x := range m.Decision {
		if v.expr(x.Expr()); v.fault != "" {
			return errors.New("invalid decision variables: " + v.fault)
		}
	}
	if m.Search != nil {
		if v.search(m.Search); v.fault != "" {
			return errors.New("invalid search: " + v.fault)
		}
	}
	return nil
}

func (m *Model) validateVariables() error {
	if m.Introduced < 0 || m.Introduced > len(m.variables) {
		return fmt.Errorf("invalid number of introduced variables: %d of %d", m.Introduced, len(m.variables))
	}
	for _, d := range m.declarations {
		cells := 1.0 // a float cannot wrap round
		for _, dim := range d.Dims {
			if dim < 0 {
				return fmt.Errorf("invalid array %q: negative size", d.Name)
			}
			cells *= float64(dim)
		}
		if cells != float64(len(d.Cells)) {
			return fmt.Errorf("invalid declaration of %q: %d domains for %.0f cells", d.Name, len(d.Cells), cells)
		}
		if len(d.Dims) == 0 && d.Cells[0] == Hole {
			return fmt.Errorf("invalid variable %q: no domain", d.Name)
		}
	}
	for x, v := range m.variables {
		if v.domain == nil {
			return fmt.Errorf("invalid variable %q: no domain", m.Name(Var(x)))
		}
		if m.Symbolic(Var(x)) && !v.domain.Empty() && (v.domain.Min() < 0 || v.domain.Max() >= int64(len(m.symbols))) {
			return fmt.Errorf("invalid variable %q: a value numbers no symbol", m.Name(Var(x)))
		}
	}
	return nil
}

// kindOf takes a nil constraint too, and leaves it for Validate to report.
func kindOf(c Constraint) string {
	if reflect.ValueOf(c).Kind() != reflect.Struct {
		return "constraint"
	}
	return c.kind()
}

// validator keeps the first fault that it meets.
type validator struct {
	variables int64
	automata  map[*Automaton]bool // those already seen
	fault     string
}

func (v *validator) require(ok bool, fault string) {
	if !ok && v.fault == "" {
		v.fault = fault
	}
}

// Arity returns the fewest and the most arguments that the operator takes.
func (op Op) Arity() (fewest, most int) {
	switch op {
	case OpConst, OpVar:
		return 0, 0
	case Neg, Abs, Sqr, Not:
		return 1, 1
	case Sub, Div, Mod, Pow, Dist, Imp:
		return 2, 2
	case If:
		return 3, 3
	case Add, Mul, And, Or, Xor:
		return 0, math.MaxInt
	default:
		return 1, math.MaxInt
	}
}

func (v *validator) expr(e Expr) {
	v.require(e.Op <= Imp, "unknown operator")
	if fewest, most := e.Op.Arity(); len(e.Args) < fewest || len(e.Args) > most {
		v.require(false, fmt.Sprintf("%s with %d arguments", e.Op, len(e.Args)))
	}
	if e.Op == OpVar && (e.Value < 0 || e.Value >= v.variables) {
		v.require(false, fmt.Sprintf("unknown variable %d", e.Value))
	}
	for _, arg := range e.Args {
		v.expr(arg)
	}
}

func (v *validator) condition(c Condition) {
	v.require(c.Op >= Lt && c.Op <= NotIn, "a condition needs lt, le, ge, gt, eq, ne, in or notin")
	v.require(!c.onSet() || c.Set != nil, "a condition by in or notin needs a set")
}

// shape checks what is particular to each kind of constraint.
func (v *validator) shape(c Constraint) {
	switch c := c.(type) {
	case Extension:
		v.table(c.Table, len(c.List))
	case Member:
		v.require(c.Values != nil, "no values")
	case AllDifferentLists:
		v.require(rectangular(c.Lists), "lists of unequal lengths")
		v.require(len(c.Lists) == 0 || haveLength(c.Except, len(c.Lists[0])), "an excepted tuple is not as long as the lists")
	case Lex:
		v.require(rectangular(c.Lists), "lists of unequal lengths")
		v.require(c.Op >= Lt && c.Op <= Gt, "the order must be lt, le, ge or gt")
	case Precedence:
		v.require(distinct(slices.Clone(c.Values)) == len(c.Values), "a value is repeated")
	case Sum:
		v.require(c.Coeffs == nil || len(c.Coeffs) == len(c.List), "not one coefficient for each term")
	case Cardinality:
		v.require(len(c.Occurs) == len(c.Values), "not one condition for each value")
	case ArgExtremum:
		v.require(c.Rank <= LastRank, "unknown rank")
	case Element:
		v.require(c.Rank <= LastRank, "unknown rank")
	case ElementMatrix:
		v.require(rectangular(c.Matrix), "rows of unequal lengths")
	case Channel:
		v.require(len(c.List) <= len(c.Other), "the first list is the longer")
	case Regular:
		v.automaton(c.Automaton)
	case NoOverlap:
		v.require(len(c.Origins) == len(c.Lengths), "not as many origins as lengths")
		v.require(rectangular(slices.Concat(c.Origins, c.Lengths)), "boxes of unequal dimensions")
	case Cumulative:
		v.require(len(c.Origins) == len(c.Lengths) && len(c.Origins) == len(c.Heights), "not as many origins as lengths and heights")
	case BinPacking:
		v.require(len(c.Sizes) == len(c.List), "not one size for each item")
		v.require(c.Each == nil || len(c.Bins) == 0, "both Each and Bins are set")
	case Meta:
		v.meta(c)
	}
}

func (v *validator) table(t *Table, terms int) {
	if v.require(t != nil, "no table"); t != nil {
		v.require(t.Arity == terms, "the table's arity is not the length of the list")
		v.require(t.Arity > 0, "the table's arity is not positive")
		v.require(t.Arity <= 0 || len(t.Cells)%t.Arity == 0, "the last tuple is cut short")
	}
}

func (v *validator) automaton(a *Automaton) {
	if v.require(a != nil, "no automaton"); a == nil || v.automata[a] {
		return
	}
	v.automata[a] = true
	known := func(state int) { v.require(state >= 0 && state < a.States, "a state is out of range") }
	known(a.Start)
	for _, state := range a.Finals {
		known(state)
	}
	for _, t := range a.Transitions {
		known(t.From)
		known(t.To)
	}
}

func rectangular(rows [][]Expr) bool { return len(rows) == 0 || haveLength(rows, len(rows[0])) }

func haveLength[T any](rows [][]T, length int) bool {
	return !slices.ContainsFunc(rows, func(row []T) bool { return len(row) != length })
}
