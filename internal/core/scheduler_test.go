package core_test

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
)

type propagatorFunc func(s *core.Store) bool

func (f propagatorFunc) Propagate(s *core.Store) bool { return f(s) }

func TestAPropagatorRunsOnlyAtTheFixpointOfCheaperOnes(t *testing.T) {
	s := core.NewStore(new(atomic.Bool))
	x := s.NewWideVar(0, 1<<16)
	var seen []int64
	creep := func(s *core.Store) bool { return s.SetMax(x, max(s.Max(x)-1, 3)) }
	look := func(s *core.Store) bool { seen = append(seen, s.Max(x)); return true }
	for _, priority := range []core.Priority{core.Costly, core.Linear} {
		s.Post(propagatorFunc(look), core.Spec{Priority: priority}, core.On(core.OnMax, x))
	}
	s.Post(propagatorFunc(creep), core.Spec{Priority: core.Cheap}, core.On(core.OnMax, x))
	s.Seal()
	if !s.Propagate() || !slices.Equal(seen, []int64{3, 3}) {
		t.Errorf("the later propagators saw the bounds %v, want 3 once each", seen)
	}
}
