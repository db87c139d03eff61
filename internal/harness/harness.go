// Package harness tests any propagator against a plain predicate, under random pruning and backtracking.
// It checks soundness, the claimed strength, the fixpoint, monotonicity, the state after backtracking
// and after resuming a snapshot, that nothing is allocated, and by brute force the reason of each removal and failure.
package harness

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
)

// Strength is what a propagator claims beyond soundness.
type Strength int

// The strengths.
const (
	// Checking rejects every full assignment that is no solution.
	Checking Strength = iota
	// Bounds leaves only bounds that have a support within the bounds of the other variables.
	Bounds
	// AC leaves only values that have a support; of a wide variable, only such bounds.
	AC
)

// Case is one constraint over small domains, which are enumerated.
type Case struct {
	Domains [][]int64 // increasing, not empty
	// Wide marks the variables that keep only their bounds; it may be nil. Their holes are filled.
	Wide []bool
	// Post adds the constraint to a store whose variable i has Domains[i]. It may add variables that
	// are functions of those, and is called several times.
	Post func(s *core.Store, vars []core.Var)
	// Holds is the meaning of the constraint.
	Holds    func(values []int64) bool
	Strength Strength
	// Lazy excuses a propagator of auto alone from having a unique fixpoint, and from resuming snapshots.
	Lazy bool
	// Explained claims that the generic reason is never needed.
	Explained bool
	// Split claims that the propagators that are an exact.Splitter state the whole constraint, though there are others.
	Split bool
	// Name describes the case in a failure.
	Name string
}

// Run tests the cases that generate makes, one for each seed. GOSAC_ROUNDS multiplies their number.
func Run(t *testing.T, cases int, generate func(r *rand.Rand) Case) {
	t.Helper()
	if rounds, err := strconv.Atoi(os.Getenv("GOSAC_ROUNDS")); err == nil {
		cases *= rounds
	}
	for seed := range uint64(cases) {
		r := rand.New(rand.NewPCG(seed, 1))
		c := generate(r)
		w := newWalk(c, r)
		if err := w.run(seed%16 == 0); err != nil {
			t.Fatalf("seed %d: %s\ndomains %v, wide %v\nsteps %v\n%v", seed, c.Name, c.Domains, c.Wide, w.steps, err)
		}
	}
}

// Domain returns up to size random values from lo to hi, at least one.
func Domain(r *rand.Rand, lo, hi int64, size int) []int64 {
	values := make([]int64, 1+r.IntN(2*size))
	for i := range values {
		values[i] = lo + r.Int64N(hi-lo+1)
	}
	values = values[:min(len(values), size)]
	slices.Sort(values)
	return slices.Compact(values)
}

// Domains returns n random domains.
func Domains(r *rand.Rand, n int, lo, hi int64, size int) [][]int64 {
	domains := make([][]int64, n)
	for i := range domains {
		domains[i] = Domain(r, lo, hi, size)
	}
	return domains
}

// build returns a sealed store for a case. Where it can, it gives a variable a layout of several words
// with the case's values astride a word boundary.
func build(c Case, r *rand.Rand) (*core.Store, []core.Var) {
	s := core.NewStore(new(atomic.Bool))
	vars := make([]core.Var, len(c.Domains))
	for i, values := range c.Domains {
		lo, hi := values[0], values[len(values)-1]
		switch {
		case c.Wide != nil && c.Wide[i]:
			vars[i] = s.NewWideVar(lo, hi)
		case hi-lo < 200 && r.IntN(6) == 0:
			vars[i] = s.NewVar(core.RangeLayout(lo-60-r.Int64N(4), hi+r.Int64N(70)))
			keepOnly(s, vars[i], values)
		default:
			vars[i] = s.NewVar(core.ValuesLayout(values))
		}
	}
	c.Post(s, vars)
	s.Seal()
	return s, vars
}

type domains [][]int64

func read(s *core.Store, vars []core.Var) domains {
	all := make(domains, len(vars))
	for i, x := range vars {
		for v := s.Min(x); v <= s.Max(x); v = s.Next(x, v) {
			all[i] = append(all[i], v)
		}
		if len(all[i]) != s.Size(x) {
			panic(fmt.Sprintf("size %d for the values %v", s.Size(x), all[i]))
		}
	}
	return all
}

func (d domains) equal(other domains) bool { return slices.EqualFunc(d, other, slices.Equal) }

// supported returns the values that are in a solution, or nil if there is none.
func (d domains) supported(holds func([]int64) bool) domains {
	seen := make([][]bool, len(d))
	for i := range d {
		seen[i] = make([]bool, len(d[i]))
	}
	at, values, found := make([]int, len(d)), make([]int64, len(d)), false
	for carry := 0; carry >= 0; {
		for i := range d {
			values[i] = d[i][at[i]]
		}
		if holds(values) {
			found = true
			for i := range d {
				seen[i][at[i]] = true
			}
		}
		for carry = len(d) - 1; carry >= 0; carry-- {
			if at[carry]++; at[carry] < len(d[carry]) {
				break
			}
			at[carry] = 0
		}
	}
	if !found {
		return nil
	}
	kept := make(domains, len(d))
	for i := range d {
		for a, v := range d[i] {
			if seen[i][a] {
				kept[i] = append(kept[i], v)
			}
		}
	}
	return kept
}

// hull fills the holes of each domain.
func (d domains) hull() domains {
	filled := make(domains, len(d))
	for i, values := range d {
		for v := values[0]; v <= values[len(values)-1]; v++ {
			filled[i] = append(filled[i], v)
		}
	}
	return filled
}
