package core

import (
	"slices"
	"sync/atomic"
	"testing"
)

func TestADeepTrailRestoresEveryLevel(t *testing.T) {
	const vars, depth = 1000, 150
	s, layout := NewStore(new(atomic.Bool)), RangeLayout(0, depth)
	for range vars {
		s.NewVar(layout)
	}
	cells := s.NewCells(vars)
	s.Seal()
	var changed []Var
	dive := func() {
		for level := range int64(depth) {
			s.Push()
			for x := range Var(vars) {
				s.Remove(x, level)
				s.SetInt(cells+Cell(x), level+1)
			}
		}
		if len(s.earlier) < 2 {
			t.Fatalf("only %d pages are full", len(s.earlier))
		}
		for level := int64(depth - 1); level >= 0; level-- {
			if changed = s.AppendChanged(changed[:0]); len(changed) != vars || !slices.IsSorted(changed) {
				t.Fatalf("%d variables changed at level %d", len(changed), level)
			}
			s.Pop()
			for x := range Var(vars) {
				if s.Min(x) != level || countBits(s.Bits(x)) != int(depth+1-level) || s.Int(cells+Cell(x)) != level {
					t.Fatalf("variable %d is not restored at level %d", x, level)
				}
			}
		}
	}
	if allocations := testing.AllocsPerRun(1, dive); allocations > 0 {
		t.Errorf("a second dive made %v allocations", allocations)
	}
}
