package core_test

import (
	"fmt"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
)

// denseNetwork has a random relation on each pair of variables.
func denseNetwork(vars int, size int64) *core.Store {
	s, layout := core.NewStore(new(atomic.Bool)), core.RangeLayout(0, size-1)
	for x := range core.Var(vars) {
		s.NewVar(layout)
		for y := range x {
			postRelation(s, x, y, randomRelation(uint64(x)<<40+uint64(y)<<20, 65))
		}
	}
	s.Seal()
	s.Propagate()
	return s
}

// dive assigns variables until AC fails, and backtracks.
func dive(s *core.Store) {
	for x := core.Var(0); int(x) < s.NumVars(); x++ {
		s.Push()
		if !s.Assign(x, s.Min(x)) || !s.Propagate() {
			break
		}
	}
	s.PopTo(0)
}

func TestPropagationAndBacktrackingAllocateNothing(t *testing.T) {
	for _, size := range []int64{20, 150} {
		s := denseNetwork(20, size)
		if allocations := testing.AllocsPerRun(5, func() { dive(s) }); allocations != 0 || s.Culprit() < 0 {
			t.Errorf("domains of %d: %v allocations on the way to the failure of constraint %d", size, allocations, s.Culprit())
		}
	}
}

func BenchmarkRevise(b *testing.B) {
	for _, size := range []int64{20, 200} {
		b.Run(fmt.Sprint(size, "-values"), func(b *testing.B) {
			s := denseNetwork(40, size)
			b.ReportAllocs()
			for b.Loop() {
				dive(s)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(s.Work()), "ns/revision")
		})
	}
}

func TestPackingChangesNoResult(t *testing.T) {
	for seed := range uint64(40) {
		size := 4 + int64(seed)%30
		plain, packed := denseNetwork(14, size), denseNetwork(14, size)
		if packed.Pack(); packed.PackingWork() == 0 {
			t.Fatalf("nothing to pack with %d values", size)
		}
		r := rand.New(rand.NewPCG(seed, 0))
		for range 300 {
			x, mask := core.Var(r.IntN(14)), r.Uint64()&r.Uint64()
			plain.Push()
			packed.Push()
			ok := plain.KeepWord(x, mask) && plain.Propagate()
			if ok != (packed.KeepWord(x, mask) && packed.Propagate()) || plain.Culprit() != packed.Culprit() {
				t.Fatalf("seed %d: consistent %v by constraint %d, but not once packed", seed, ok, plain.Culprit())
			}
			for y := range core.Var(14) {
				if plain.Word(y) != packed.Word(y) {
					t.Fatalf("seed %d: x%d is %b once packed, not %b", seed, y, packed.Word(y), plain.Word(y))
				}
			}
			for ; plain.Depth() > 0 && (!ok || r.IntN(3) == 0); ok = true {
				plain.Pop()
				packed.Pop()
			}
		}
	}
}
