package core_test

import (
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
)

// below is x < y, which nothing recognises as a precedence.
type below struct{ x, y core.Var }

func (p below) Propagate(s *core.Store) bool {
	return s.SetMin(p.y, s.Min(p.x)+1) && s.SetMax(p.x, s.Max(p.y)-1)
}

type postponer struct{ s *core.Store }

func (o postponer) Oversee(window int64, _ bool) (int64, bool) {
	o.s.Postpone()
	return window, true
}

func TestPostponedPropagatorsRunAgainInEachBranch(t *testing.T) {
	s := core.NewStore(new(atomic.Bool))
	x, y := s.NewWideVar(0, 1e15), s.NewWideVar(0, 1e15)
	for _, p := range []below{{x, y}, {y, x}} {
		s.Post(p, core.Spec{}, core.On(core.OnMin, p.x), core.On(core.OnMax, p.y))
	}
	s.Seal()
	s.SetOverseer(postponer{s}, 1000)
	if !s.Propagate() || s.Work() > 2000 {
		t.Fatalf("the root has failed, or took a work of %d", s.Work())
	}
	for range 3 {
		s.Push()
		before := s.Min(x)
		if !s.Propagate() || s.Min(x) == before {
			t.Error("with no change to wake them, the propagators did not go on")
		}
		if s.Assign(x, s.Min(x)) && s.Propagate() {
			t.Error("x < y < x holds")
		}
		s.Pop()
	}
}
