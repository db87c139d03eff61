package model

import (
	"strings"
	"testing"
)

func wantInvalid(t *testing.T, m *Model, fault string) {
	t.Helper()
	if err := m.Validate(); err == nil || !strings.Contains(err.Error(), fault) {
		t.Errorf("got %v, want %q", err, fault)
	}
}

func TestValidateRefusesMalformedConstraints(t *testing.T) {
	ragged := [][]Expr{consts(1), consts(1, 2)}
	for _, test := range []struct {
		c     Constraint
		fault string
	}{
		{nil, "passed by value"},
		{&Sum{}, "passed by value"},
		{(*Sum)(nil), "passed by value"},
		{struct{ Sum }{}, "passed by value"},
		{Intension{Not.Of(Var(0).Expr())}, "invalid intension (constraint 0): unknown variable 0"},
		{Circuit{Size: new(Hole.Expr())}, "unknown variable -1"},
		{Intension{on(Sub, 1)}, "sub with 1 arguments"},
		{Intension{on(Min)}, "min with 0 arguments"},
		{Intension{on(200, 1)}, "unknown operator"},
		{Extension{List: consts(1)}, "no table"},
		{Extension{List: consts(1), Table: &Table{Arity: 2}}, "length of the list"},
		{Extension{Table: &Table{}}, "not positive"},
		{Extension{List: consts(1, 2), Table: &Table{2, []int64{1}}}, "cut short"},
		{Member{}, "no values"},
		{AllDifferentLists{Lists: ragged}, "unequal lengths"},
		{AllDifferentLists{rows(2, 1, 2), [][]int64{{1}}}, "excepted tuple"},
		{Lex{ragged, Lt}, "unequal lengths"},
		{Lex{Op: Eq}, "the order"},
		{Precedence{Values: []int64{1, 2, 1}}, "repeated"},
		{Sum{}, "a condition needs"},
		{Sum{Condition: Condition{Op: In}}, "needs a set"},
		{Sum{consts(1), consts(), is(Eq, 0)}, "coefficient"},
		{Cardinality{Values: consts(1)}, "one condition"},
		{Element{Rank: 3, Condition: is(Eq, 0)}, "rank"},
		{ElementMatrix{Matrix: ragged, Condition: is(Eq, 0)}, "unequal lengths"},
		{Channel{List: consts(1)}, "longer"},
		{Regular{}, "no automaton"},
		{Regular{Automaton: &Automaton{States: 1, Transitions: []Transition{{0, 0, 1}}}}, "out of range"},
		{NoOverlap{Origins: rows(1, 1), Lengths: rows(2, 1, 2)}, "dimensions"},
		{Cumulative{Origins: consts(1), Lengths: consts(1), Condition: is(Le, 1)}, "heights"},
		{BinPacking{List: consts(1)}, "one size"},
		{BinPacking{Each: new(is(Le, 1)), Bins: []Condition{is(Le, 1)}}, "both"},
	} {
		wantInvalid(t, modelOf(test.c), test.fault)
	}
}

func TestValidateRefusesOtherMalformedParts(t *testing.T) {
	for fault, spoil := range map[string]func(*Model){
		`"x": no domain`:        func(m *Model) { m.NewVar("x", nil) },
		"negative size":         func(m *Model) { m.NewArray("x", Range(0, 1), -1) },
		"1 domains for 2 cells": func(m *Model) { m.Declare("x", []int{2}, []*Domain{Range(0, 1)}, false) },
		"numbers no symbol":     func(m *Model) { m.Declare("x", nil, []*Domain{Range(0, 1)}, true) },
		"needs a term":          func(m *Model) { m.Objective = &Objective{Aggregate: MinimumOf} },
		"unknown aggregate":     func(m *Model) { m.Objective = &Objective{Aggregate: 9} },
		"objective: unknown":    func(m *Model) { m.Objective = &Objective{Terms: Terms(3)} },
		"decision":              func(m *Model) { m.Decision = []Var{3} },
	} {
		m := new(Model)
		spoil(m)
		wantInvalid(t, m, fault)
	}
}
