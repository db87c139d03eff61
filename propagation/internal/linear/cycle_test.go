package linear_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/linear"
	"github.com/gosac/gosac/propagation/internal/logic"
)

// postDifference states that x - y is within lo..hi or, with outside, is not.
func postDifference(s *core.Store, x, y core.Var, lo, hi int64, outside bool) {
	linear.Post(s, linear.Sum{Coeffs: []int64{1, -1}, Vars: []core.Var{x, y}, Min: lo, Max: hi, Outside: outside}, logic.Guard{})
}

func TestACycleFailsWithoutClimbingItsDomains(t *testing.T) {
	const tail, width = 5, 1_000_000
	for length := core.Var(2); length < 12; length++ {
		for _, total := range []int64{0, 1} {
			s := core.NewStore(new(atomic.Bool))
			for x := range tail + length {
				s.NewWideVar(int64(tail-x), width)
				if x > 0 {
					postDifference(s, x, x-1, 3, width/2+int64(x%2)*2*width, false)
				}
			}
			postDifference(s, tail, tail+length-1, total-3*int64(length-1), width/2, false)
			if s.Seal(); s.Propagate() != (total == 0) || s.Work() > 10_000 {
				t.Errorf("%d gaps that add up to %d: wrong outcome, or a work of %d", length, total, s.Work())
			}
		}
	}
}

func TestNetworksOfDifferencesKeepTheirSolutions(t *testing.T) {
	type difference struct {
		x, y    int
		lo, hi  int64
		outside bool
	}
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		const n = 4
		network := make([]difference, 2+r.IntN(4))
		for i := range network {
			ends, lo := r.Perm(n), r.Int64N(6)-3
			network[i] = difference{ends[0], ends[1], lo, lo + r.Int64N(8), r.IntN(2) == 0}
		}
		return harness.Case{
			Domains: harness.Domains(r, n, 0, 6, 7),
			Post: func(s *core.Store, x []core.Var) {
				for _, d := range network {
					postDifference(s, x[d.x], x[d.y], d.lo, d.hi, d.outside)
				}
			},
			Holds: func(v []int64) bool {
				return !slices.ContainsFunc(network, func(d difference) bool {
					return (d.lo <= v[d.x]-v[d.y] && v[d.x]-v[d.y] <= d.hi) == d.outside
				})
			},
			Name: fmt.Sprint(network), Explained: true,
		}
	})
}

func TestAChainTakesOnePassInAnyOrderOfPosting(t *testing.T) {
	const n, width = 5000, 1_000_000
	s := core.NewStore(new(atomic.Bool))
	for range n {
		s.NewWideVar(0, width)
	}
	for _, i := range rand.New(rand.NewPCG(0, 1)).Perm(n - 1) {
		postDifference(s, core.Var(i+1), core.Var(i), 1, 2*width, false)
	}
	if s.Seal(); !s.Propagate() || s.Min(n-1) != n-1 || s.Max(0) != width-(n-1) || s.Work() > 10*n {
		t.Errorf("the ends are %d and %d, after a work of %d", s.Min(n-1), s.Max(0), s.Work())
	}
}
