package element_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/element"
)

// vary scales the values of the first n variables, makes some of them wide, or repeats variables.
func vary(r *rand.Rand, c harness.Case, n int) harness.Case {
	switch r.IntN(3) {
	case 0:
		harness.Scaled(harness.Scale(r), c.Domains[:n]...)
	case 1:
		c.Wide = append(harness.SomeWide(r, n), false, false)
	default:
		return harness.WithRepeats(r, c, false)
	}
	return c
}

func TestList(t *testing.T) {
	harness.Run(t, 800, func(r *rand.Rand) harness.Case {
		n, start := r.IntN(4), r.Int64N(3)-1
		return vary(r, harness.Case{
			Domains: append(harness.Domains(r, n+1, -2, 3, 4), harness.Domain(r, -1, 3, 5)),
			Post: func(s *core.Store, x []core.Var) {
				element.Post(s, x[:n], element.Index{Var: x[n+1], Start: start}, x[n])
			},
			Holds:    func(v []int64) bool { i := int(v[n+1] - start); return i >= 0 && i < n && v[i] == v[n] },
			Strength: harness.AC, Explained: true, Name: fmt.Sprint("start ", start),
		}, n+1)
	})
}

func TestMatrix(t *testing.T) {
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		height, width := 1+r.IntN(2), 1+r.IntN(2)
		n := height * width
		return vary(r, harness.Case{
			Domains: append(harness.Domains(r, n+1, -1, 2, 3), harness.Domain(r, 0, 2, 4), harness.Domain(r, -1, 1, 4)),
			Post: func(s *core.Store, x []core.Var) {
				rows := slices.Collect(slices.Chunk(x[:n], width))
				element.PostMatrix(s, rows, element.Index{Var: x[n+1], Start: 1}, element.Index{Var: x[n+2], Start: -1}, x[n])
			},
			Holds: func(v []int64) bool {
				i, j := int(v[n+1]-1), int(v[n+2]+1)
				return i >= 0 && i < height && j >= 0 && j < width && v[i*width+j] == v[n]
			},
			Strength: harness.AC, Explained: true, Name: fmt.Sprint("width ", width),
		}, n+1)
	})
}

// Domains that share few values come apart while their bounds still overlap.
func TestListOverInterleavedDomains(t *testing.T) {
	harness.Run(t, 200, func(r *rand.Rand) harness.Case {
		return harness.Case{
			Domains: append([][]int64{{0, 1}, harness.Domain(r, 0, 11, 9)}, harness.Domains(r, 2, 0, 11, 5)...),
			Post:    postList, Holds: func(v []int64) bool { return v[2+v[0]] == v[1] },
			Strength: harness.AC, Explained: true,
		}
	})
}
