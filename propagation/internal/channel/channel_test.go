package channel_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
	"github.com/gosac/gosac/propagation/internal/channel"
)

func pointBack(list, other []int64, start, otherStart int64) bool {
	for i, v := range list {
		if j := int(v - otherStart); j < 0 || j >= len(other) || other[j] != start+int64(i) {
			return false
		}
	}
	return true
}

// positions returns n domains with most of the positions of a list, and at times a value outside it.
func positions(r *rand.Rand, n, length int, start int64) [][]int64 {
	domains := make([][]int64, n)
	for i := range domains {
		for v := range int64(length) {
			if r.IntN(5) > 0 {
				domains[i] = append(domains[i], start+v)
			}
		}
		if domains[i] == nil || r.IntN(4) == 0 {
			domains[i] = append(domains[i], start+int64(length)+r.Int64N(2)*1000)
		}
	}
	return domains
}

func run(t *testing.T, cases int, generate func(r *rand.Rand) harness.Case) {
	t.Helper()
	harness.Run(t, cases, generate)
	harness.Run(t, cases/2, func(r *rand.Rand) harness.Case { return harness.WithRepeats(r, generate(r), false) })
}

func TestTwoLists(t *testing.T) {
	run(t, 200, func(r *rand.Rand) harness.Case {
		n, start, otherStart := r.IntN(5), r.Int64N(2), r.Int64N(2)-1
		m := n + r.IntN(5-n)
		return harness.Case{
			Domains: append(positions(r, n, m, otherStart), positions(r, m, n, start)...),
			Post: func(s *core.Store, x []core.Var) {
				channel.Post(s, channel.List{Vars: x[:n], Start: start}, channel.List{Vars: x[n:], Start: otherStart}, false)
			},
			Holds:    func(v []int64) bool { return pointBack(v[:n], v[n:], start, otherStart) },
			Strength: harness.AC, Explained: true, Name: fmt.Sprint("length ", n, " starts ", start, otherStart),
		}
	})
}

func TestOneList(t *testing.T) {
	run(t, 300, func(r *rand.Rand) harness.Case {
		n, start := 1+r.IntN(9), r.Int64N(3)-1
		domains := make([][]int64, n)
		for range 3 * n / 2 {
			i, j := r.IntN(n), r.IntN(n)
			domains[i], domains[j] = append(domains[i], start+int64(j)), append(domains[j], start+int64(i))
		}
		for i := range domains {
			if domains[i] == nil || r.IntN(8) == 0 {
				domains[i] = append(domains[i], start+int64(i), start+r.Int64N(int64(n)+1))
			}
			slices.Sort(domains[i])
			domains[i] = slices.Compact(domains[i])
		}
		bipartite, strength := r.IntN(3) == 0, harness.AC
		if bipartite {
			strength = harness.Checking
		}
		return harness.Case{
			Domains: domains,
			Post: func(s *core.Store, x []core.Var) {
				list := channel.List{Vars: x, Start: start}
				channel.Post(s, list, list, bipartite)
			},
			Holds:    func(v []int64) bool { return pointBack(v, v, start, start) },
			Strength: strength, Explained: true, Name: fmt.Sprint("start ", start),
		}
	})
}

func TestValue(t *testing.T) {
	run(t, 300, func(r *rand.Rand) harness.Case {
		n, start := r.IntN(5), r.Int64N(3)-1
		return harness.Case{
			Domains: append(harness.Domains(r, n, 0, 2, 4), positions(r, 1, n, start)...),
			Post:    func(s *core.Store, x []core.Var) { channel.PostValue(s, channel.List{Vars: x[:n], Start: start}, x[n]) },
			Holds: func(v []int64) bool {
				i := slices.Index(v[:n], 1)
				return i >= 0 && v[n] == start+int64(i) && !slices.Contains(v[i+1:n], 1)
			},
			Strength: harness.AC, Explained: true, Name: fmt.Sprint("start ", start),
		}
	})
}
