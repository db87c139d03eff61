package harness

import (
	"fmt"
	"math/rand/v2"

	"github.com/gosac/gosac/propagation/internal/core"
)

// Tangled returns the case with some variables repeated in its scope and, if wide is set, some of them wide.
// It claims no strength. The domains must have small spans.
func Tangled(r *rand.Rand, c Case, wide bool) Case {
	positions := make([]int, len(c.Domains))
	for i := range positions {
		if positions[i] = i; r.IntN(4) == 0 {
			positions[i] = r.IntN(len(positions))
		}
	}
	tangled := Case{
		Domains: c.Domains,
		Post:    func(s *core.Store, vars []core.Var) { c.Post(s, Pick(vars, positions)) },
		Holds:   func(values []int64) bool { return c.Holds(Pick(values, positions)) },
		Name:    fmt.Sprint(c.Name, " over the variables ", positions),
	}
	if wide {
		tangled.Wide = SomeWide(r, len(positions))
	}
	return tangled
}
