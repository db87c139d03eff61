package harness

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/gosac/gosac/internal/core"
)

// WithRepeats returns the case with some variables repeated in its scope and, if wide is set, some of them wide.
// It claims no strength. The domains must have small spans.
func WithRepeats(r *rand.Rand, c Case, wide bool) Case {
	positions := make([]int, len(c.Domains))
	for i := range positions {
		if positions[i] = i; r.IntN(4) == 0 {
			positions[i] = r.IntN(len(positions))
		}
	}
	repeated := Case{
		Domains: c.Domains,
		Post:    func(s *core.Store, vars []core.Var) { c.Post(s, Pick(vars, positions)) },
		Holds:   func(values []int64) bool { return c.Holds(Pick(values, positions)) },
		Name:    fmt.Sprint(c.Name, " over the variables ", positions),
	}
	if wide {
		repeated.Wide = SomeWide(r, len(positions))
	}
	return repeated
}

// RunVariants tests the cases that generate makes for a scale of values, then the same unscaled,
// with repeated and wide variables.
func RunVariants(t *testing.T, cases int, generate func(r *rand.Rand, scale func(int64) int64) Case) {
	t.Helper()
	Run(t, cases, func(r *rand.Rand) Case { return generate(r, Scale(r)) })
	Run(t, cases, func(r *rand.Rand) Case { return WithRepeats(r, generate(r, func(v int64) int64 { return v }), true) })
}
