package core_test

import (
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/propagation/internal/core"
)

type propagatorFunc func(s *core.Store) bool

func (f propagatorFunc) Propagate(s *core.Store) bool { return f(s) }

func TestCheapPropagatorsDoNotStarveCostlyOnes(t *testing.T) {
	s := core.NewStore(new(atomic.Bool))
	x, creeps := s.NewWideVar(0, 1<<24), 0
	creep := func(s *core.Store) bool { creeps++; return s.SetMax(x, max(s.Max(x)-1, 3)) }
	cut := func(s *core.Store) bool { return s.SetMax(x, 10) }
	s.Post(propagatorFunc(creep), core.Spec{Priority: core.Cheap}, core.On(core.OnMax, x))
	s.Post(propagatorFunc(cut), core.Spec{Priority: core.Costly}, core.On(core.OnMax, x))
	s.Seal()
	if !s.Propagate() || s.Max(x) != 3 || creeps > 1<<16 {
		t.Errorf("reached the bound %d after %d cheap calls", s.Max(x), creeps)
	}
}
