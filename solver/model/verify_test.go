package model_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

func TestVerify(t *testing.T) {
	m := new(model.Model)
	x := m.NewVar("x", model.Range(0, 5))
	m.Add(model.Intension{Predicate: model.Ne.Of(x.Expr(), model.Const(2))})
	objective := &model.Objective{Terms: []model.Expr{model.Mul.Of(model.Const(10), x.Expr())}}
	for name, c := range map[string]struct {
		objective     *model.Objective
		value         int64
		claimed, cost *int64
		violated      bool
	}{
		"no claim":            {objective, 3, nil, new(int64(30)), false},
		"a true claim":        {objective, 3, new(int64(30)), new(int64(30)), false},
		"a false claim":       {objective, 3, new(int64(20)), new(int64(30)), true},
		"a broken constraint": {objective, 2, new(int64(20)), nil, true},
		"no objective":        {nil, 3, new(int64(20)), nil, false},
	} {
		m.Objective = c.objective
		cost, err := m.Verify([]int64{c.value}, c.claimed)
		if _, violated := errors.AsType[*model.Violation](err); violated != c.violated || !violated && err != nil {
			t.Errorf("%s: got the error %v", name, err)
		}
		if !reflect.DeepEqual(cost, c.cost) {
			t.Errorf("%s: wrong cost", name)
		}
	}
}
