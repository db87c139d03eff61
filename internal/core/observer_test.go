package core

import (
	"math/rand/v2"
	"sync/atomic"
	"testing"
)

func TestEachObserverHasItsOwnPosition(t *testing.T) {
	const vars = 8
	s := NewStore(new(atomic.Bool))
	for range vars {
		s.NewVar(RangeLayout(0, 1))
	}
	s.Seal()
	observers := []*FixedObserver{s.NewFixedObserver(), s.NewFixedObserver(), s.SharedObserver()}
	want := make([]int, len(observers))
	r := rand.New(rand.NewPCG(1, 0))
	for step := range 2000 {
		switch i := r.IntN(len(observers)); r.IntN(3) {
		case 0:
			if s.Depth() < vars {
				s.Push()
				s.Assign(Var(r.IntN(vars)), 0)
			}
		case 1:
			if s.Depth() > 0 {
				s.Pop()
			}
			for k := range want {
				want[k] = min(want[k], s.NumFixed())
			}
		default:
			if got := observers[i].CatchUp(); got != want[i] {
				t.Fatalf("at step %d, observer %d keeps %d entries, want %d", step, i, got, want[i])
			}
			want[i] = s.NumFixed()
		}
	}
}
