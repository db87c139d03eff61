package alldiff_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/alldiff"
)

func different(domains [][]int64, offsets, except []int64) harness.Case {
	return harness.Case{
		Domains: domains, Strength: harness.AC, Explained: true, Name: fmt.Sprint("offsets ", offsets, " except ", except),
		Post: func(s *core.Store, x []core.Var) { alldiff.Post(s, x, offsets, except) },
		Holds: func(v []int64) bool {
			for i := range v {
				for j := range i {
					if value := v[i] + offsets[i]; value == v[j]+offsets[j] && !slices.Contains(except, value) {
						return false
					}
				}
			}
			return true
		},
	}
}

func randomDifferent(r *rand.Rand, n int, scale func(int64) int64) harness.Case {
	offsets, except := make([]int64, n), []int64(nil)
	if r.IntN(3) == 0 {
		for i := range offsets {
			offsets[i] = scale(r.Int64N(3)) - scale(1)
		}
	}
	if r.IntN(3) == 0 {
		except = harness.Scaled(scale, harness.Domain(r, -2, 4, 2))[0]
	}
	return different(harness.Scaled(scale, harness.Domains(r, n, -2, int64(n-3+r.IntN(3)), 4)...), offsets, except)
}

func TestMatching(t *testing.T) {
	harness.Run(t, 400, func(r *rand.Rand) harness.Case { return randomDifferent(r, 2+r.IntN(6), harness.Scale(r)) })
}

func TestRepeatedAndWideVariables(t *testing.T) {
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		return harness.WithRepeats(r, randomDifferent(r, 2+r.IntN(4), func(v int64) int64 { return v }), r.IntN(2) == 0)
	})
}

func TestWideVariables(t *testing.T) {
	harness.Run(t, 200, func(r *rand.Rand) harness.Case {
		c := randomDifferent(r, 2+r.IntN(4), func(v int64) int64 { return v })
		c.Wide, c.Strength, c.Split = harness.SomeWide(r, len(c.Domains)), harness.Checking, true
		return c
	})
}

func TestPermutation(t *testing.T) {
	harness.Run(t, 100, func(r *rand.Rand) harness.Case {
		n := 4 + r.IntN(3)
		return different(harness.Domains(r, n, 0, int64(n-1), 12), make([]int64, n), nil)
	})
}

func TestBounds(t *testing.T) {
	harness.Run(t, 200, func(r *rand.Rand) harness.Case {
		n := 2 + r.IntN(4)
		c := different(harness.Domains(r, n, -2, int64(n-2), 2), make([]int64, n), nil)
		c.Wide, c.Strength = harness.SomeWide(r, n), harness.Bounds
		c.Wide[0] = true
		return c
	})
}

func differentLists(r *rand.Rand, count, length int) harness.Case {
	var except [][]int64
	for range r.IntN(3) {
		except = append(except, []int64{r.Int64N(2), r.Int64N(2), r.Int64N(2)}[:length])
	}
	return harness.Case{
		Domains: harness.Domains(r, count*length, 0, 1+r.Int64N(2), 3), Explained: true, Name: fmt.Sprint("length ", length, " except ", except),
		Post: func(s *core.Store, x []core.Var) {
			alldiff.PostLists(s, slices.Collect(slices.Chunk(x, length)), except)
		},
		Holds: func(v []int64) bool {
			for i := range count {
				equal := func(tuple []int64) bool { return slices.Equal(tuple, v[i*length:][:length]) }
				for j := range i {
					if equal(v[j*length:][:length]) && !slices.ContainsFunc(except, equal) {
						return false
					}
				}
			}
			return true
		},
	}
}

func TestTwoLists(t *testing.T) {
	harness.Run(t, 200, func(r *rand.Rand) harness.Case {
		c := differentLists(r, 2, 1+r.IntN(3))
		c.Strength = harness.AC
		return c
	})
}

func TestManyLists(t *testing.T) {
	harness.Run(t, 200, func(r *rand.Rand) harness.Case {
		c := differentLists(r, 3+r.IntN(2), 1+r.IntN(2))
		if r.IntN(3) == 0 {
			return c
		}
		return harness.WithRepeats(r, c, r.IntN(2) == 0)
	})
}
