package circuit

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

func post(s *core.Store, next []core.Var, start int64) {
	for i, x := range next {
		for _, y := range next[:i] {
			s.PostNotEqual(x, y, 0)
		}
	}
	Post(s, next, start)
}

func isCircuit(next []int64, start int64) bool {
	first, size := 0, 0
	for node, successor := range next {
		if slices.Index(next, successor) != node {
			return false
		}
		if int(successor-start) != node {
			first, size = node, size+1
		}
	}
	steps := 1
	for node := int(next[first] - start); node != first; node = int(next[node] - start) {
		steps++
	}
	return steps == size
}

func TestCircuit(t *testing.T) {
	harness.Run(t, 500, func(r *rand.Rand) harness.Case {
		n, start := 2+r.IntN(5), r.Int64N(5)-2
		domains := harness.Domains(r, n, start, start+int64(n)-1, 4)
		for node, successor := range r.Perm(n) { // so that the successors can all differ
			domains[node] = slices.Compact(slices.Sorted(slices.Values(append(domains[node], start+int64(successor)))))
		}
		return harness.Case{
			Domains: domains, Explained: true,
			Post:  func(s *core.Store, next []core.Var) { post(s, next, start) },
			Holds: func(next []int64) bool { return isCircuit(next, start) },
		}
	})
}

func TestPruning(t *testing.T) {
	for name, c := range map[string]struct {
		domains [][]int64
		node    core.Var
		lost    int64
	}{
		"a path does not close early":   {[][]int64{{1}, {0, 2, 3}, {0, 3}, {0, 2}}, 1, 0},
		"a node with no way back stays": {[][]int64{{1, 2, 3}, {0, 2}, {0, 1}, {3, 4}, {3, 4}}, 3, 4},
	} {
		s := core.NewStore(new(atomic.Bool))
		var next []core.Var
		for _, values := range c.domains {
			next = append(next, s.NewVar(core.ValuesLayout(values)))
		}
		post(s, next, 0)
		if s.Seal(); !s.Propagate() || s.Contains(c.node, c.lost) {
			t.Errorf("%s: node %d must lose %d", name, c.node, c.lost)
		}
	}
}
