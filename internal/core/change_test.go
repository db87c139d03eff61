package core_test

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

// randomChange applies a change to x, and returns its result and the values that it should keep.
func randomChange(r *rand.Rand, s *core.Store, x core.Var) (ok bool, keeps func(v int64) bool) {
	pick := func() int64 { return s.Min(x) - 2 + r.Int64N(s.Max(x)-s.Min(x)+5) }
	a, b, mask := pick(), pick(), r.Uint64()|r.Uint64()
	switch how := r.IntN(12); {
	case how == 0:
		return s.Assign(x, a), func(v int64) bool { return v == a }
	case how == 1:
		return s.SetMin(x, a), func(v int64) bool { return v >= a }
	case how == 2:
		return s.SetMax(x, a), func(v int64) bool { return v <= a }
	case how == 3:
		return s.SetBounds(x, a, b), func(v int64) bool { return v >= a && v <= b }
	case how == 4:
		base := a - 32
		return s.KeepWindow(x, base, mask), func(v int64) bool { return v >= base && mask>>uint(v-base)&1 != 0 }
	case how < 7 && !s.Wide(x):
		return s.Keep(x, slices.Repeat([]uint64{mask}, len(s.Bits(x)))), func(v int64) bool { return mask>>(s.Layout(x).IndexOf(v)%64)&1 != 0 }
	case how < 9:
		return s.RemoveRange(x, a, b), func(v int64) bool { return v < a || v > b }
	default:
		return s.Remove(x, a), func(v int64) bool { return v != a }
	}
}

func span(lo, hi int64) (values []int64) {
	for v := lo; v <= hi; v++ {
		values = append(values, v)
	}
	return values
}

func TestDomainsBehaveAsSets(t *testing.T) {
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 0))
		reach := []int64{20, 100, 300, 5000}[seed%4]
		want, s := harness.Domain(r, -reach, reach, 1+r.IntN(250)), core.NewStore(new(atomic.Bool))
		var x core.Var
		if seed%5 == 0 && reach < 5000 {
			x, want = s.NewWideVar(-reach, reach), span(-reach, reach)
		} else {
			x = s.NewVar(core.ValuesLayout(want))
		}
		s.Seal()
		var stack [][]int64
		for step := range 40 {
			switch r.IntN(4) {
			case 0:
				s.Push()
				stack = append(stack, want)
			case 1:
				if last := len(stack) - 1; last >= 0 {
					s.Pop()
					want, stack = stack[last], stack[:last]
				}
			default:
				ok, keeps := randomChange(r, s, x)
				kept := slices.DeleteFunc(slices.Clone(want), func(v int64) bool { return !keeps(v) })
				if ok != (len(kept) > 0) {
					t.Fatalf("seed %d, step %d: the change gives %v, and leaves %v", seed, step, ok, kept)
				}
				if ok {
					if want = kept; s.Wide(x) {
						want = span(kept[0], kept[len(kept)-1])
					}
				}
			}
			if !readsAs(s, x, want, want[r.IntN(len(want))]-r.Int64N(70)) {
				t.Fatalf("seed %d, step %d: the domain is not %v", seed, step, want)
			}
		}
	}
}

func readsAs(s *core.Store, x core.Var, want []int64, base int64) bool {
	var got []int64
	for v := s.Min(x); v <= s.Max(x); v = s.Next(x, v) {
		got = append(got, v)
	}
	window := s.Window(x, base)
	for i := range int64(64) {
		if _, in := slices.BinarySearch(want, base+i); in != s.Contains(x, base+i) || in != (window>>i&1 != 0) {
			return false
		}
	}
	return slices.Equal(got, want) && s.Size(x) == len(want) && (s.NumFixed() == 1) == (len(want) == 1)
}
