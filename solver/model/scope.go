package model

import "slices"

// Scope returns the distinct variables of a constraint, in the order in which they first occur.
func Scope(c Constraint) []Var {
	var scope scopeBuilder
	visitor{expr: scope.add, condition: func(Condition) {}}.visit(c)
	return scope.vars
}

type scopeBuilder struct {
	vars []Var
	seen map[Var]bool // nil while a search of vars is faster
}

func (s *scopeBuilder) add(e Expr) {
	const longestSearched = 32
	for _, arg := range e.Args {
		s.add(arg)
	}
	x := Var(e.Value)
	if e.Op != OpVar || s.seen[x] || s.seen == nil && slices.Contains(s.vars, x) {
		return
	}
	s.vars = append(s.vars, x)
	switch {
	case s.seen != nil:
		s.seen[x] = true
	case len(s.vars) > longestSearched:
		s.seen = map[Var]bool{}
		for _, y := range s.vars {
			s.seen[y] = true
		}
	}
}

// visitor is shown the expressions of a constraint, operands included, and its conditions.
type visitor struct {
	expr      func(Expr)
	condition func(Condition)
}

func (v visitor) lists(lists ...[]Expr) {
	for _, list := range lists {
		for _, e := range list {
			v.expr(e)
		}
	}
}

func (v visitor) conditions(conditions ...Condition) {
	for i := range conditions {
		v.condition(conditions[i])
		if !conditions[i].onSet() {
			v.expr(conditions[i].Operand)
		}
	}
}

// visit reports false if c is not one of the constraint structs.
func (v visitor) visit(c Constraint) bool {
	switch c := c.(type) {
	case Intension:
		v.expr(c.Predicate)
	case Extension:
		v.lists(c.List)
	case Member:
		v.expr(c.Term)
	case AllDifferent:
		v.lists(c.List)
	case AllDifferentLists:
		v.lists(c.Lists...)
	case AllEqual:
		v.lists(c.List)
	case Lex:
		v.lists(c.Lists...)
	case Precedence:
		v.lists(c.List)
	case Sum:
		v.lists(c.List, c.Coeffs)
		v.conditions(c.Condition)
	case Count:
		v.lists(c.List, c.Values)
		v.conditions(c.Condition)
	case NValues:
		v.lists(c.List)
		v.conditions(c.Condition)
	case Cardinality:
		v.lists(c.List, c.Values)
		v.conditions(c.Occurs...)
	case Extremum:
		v.lists(c.List)
		v.conditions(c.Condition)
	case ArgExtremum:
		v.lists(c.List)
		v.conditions(c.Condition)
	case Element:
		v.lists(c.List, []Expr{c.Index})
		v.conditions(c.Condition)
	case ElementMatrix:
		v.lists(c.Matrix...)
		v.lists([]Expr{c.Row, c.Column})
		v.conditions(c.Condition)
	case Channel:
		v.lists(c.List, c.Other)
	case ChannelValue:
		v.lists(c.List, []Expr{c.Value})
	case Regular:
		v.lists(c.List)
	case NoOverlap:
		v.lists(c.Origins...)
		v.lists(c.Lengths...)
	case Cumulative:
		v.lists(c.Origins, c.Lengths, c.Heights)
		v.conditions(c.Condition)
	case BinPacking:
		v.lists(c.List)
		v.conditions(c.Bins...)
		if c.Each != nil {
			v.conditions(*c.Each)
		}
	case Circuit:
		v.lists(c.List)
		if c.Size != nil {
			v.expr(*c.Size)
		}
	case Meta:
		return !slices.ContainsFunc(c.Parts, func(part Constraint) bool { return !v.visit(part) })
	default:
		return false
	}
	return true
}
