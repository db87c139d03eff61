package model_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

func TestRefutedKeepsTheVariablesAndHasNoSolution(t *testing.T) {
	m := new(model.Model)
	colours := model.Values(m.Symbol("red"), m.Symbol("green"))
	m.Declare("c", []int{2}, []*model.Domain{nil, colours}, true)
	empty := m.NewVar("empty", model.Values())
	m.Objective = &model.Objective{Terms: model.Terms(empty)}

	r := m.Refuted()
	if err := r.Validate(); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(r.Declarations(), m.Declarations()) || !reflect.DeepEqual(r.Symbols(), m.Symbols()) || r.Objective != m.Objective {
		t.Errorf("got %+v from %+v", r, m)
	}
	if r.Domain(empty).Empty() || !m.Domain(empty).Empty() {
		t.Error("the empty domain must be filled in the new model alone")
	}
	for colour := range int64(2) {
		if v, ok := errors.AsType[*model.Violation](r.Check([]int64{colour, 0})); !ok || v.Constraint != 0 {
			t.Errorf("colour %d: got %v, want the constraint violated", colour, v)
		}
	}
}
