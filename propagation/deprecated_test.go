package propagation

import (
	"slices"
	"sync/atomic"
	"testing"
)

func TestStakesAndFixedSinceStillWork(t *testing.T) {
	b := NewBuilder(new(atomic.Bool))
	var x []Var
	for range 6 {
		x = append(x, b.NewVar(RangeLayout(0, 1)))
	}
	one := b.NewAtom(x[0], []Interval{{Min: 1, Max: 1}})
	b.Linear(LinearSum{Coeffs: []int64{1, -2, 3, 4, 5, 6}, Vars: x, Weights: []int64{7}, Literals: []Atom{one}, Min: 1, Max: 20}, Guard{})
	b.Linear(LinearSum{Coeffs: []int64{1, 1, 1, 1, 1, 1}, Vars: x, Min: 1, Max: 5}, Guard{})
	net := b.Build()
	if uneven, even := net.Stakes(0), net.Stakes(1); !slices.Equal(uneven, []float64{1 + 7, 2, 3, 4, 5, 6}) || even != nil {
		t.Errorf("stakes %v and %v", uneven, even)
	}

	for _, y := range x[:2] {
		net.Push()
		net.Assign(y, 0)
	}
	kept := []int{net.FixedSince(), net.FixedSince()}
	net.Pop()
	net.Assign(x[2], 0)
	if kept = append(kept, net.FixedSince()); !slices.Equal(kept, []int{0, 2, 1}) {
		t.Errorf("FixedSince gave %v", kept)
	}
}
