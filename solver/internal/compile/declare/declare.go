// Package declare adds the variables of a model to a network, each with a bitset or with its bounds alone.
package declare

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/model"
)

// The bitsets of a model's ranges may hold this many values in all, which is 64 MiB.
const bitsetBudget = 1 << 29

// Options chooses how domains are stored.
type Options struct {
	// Bounds makes wide the large ranges of which only the bounds matter.
	Bounds bool
	// Supersets has, for the first variables, nil or a larger domain whose layout the variable may take.
	Supersets []*model.Domain
}

// Variables makes variable i of the model variable i of a network that has none yet.
func Variables(b *build.Builder, vars *build.Variables, m *model.Model, opts Options) {
	chooseWide := func(domains []*model.Domain) []bool {
		wide := make([]bool, len(domains))
		if opts.Bounds {
			markBoundsOnly(wide, domains, m, b.Stopped)
		}
		markPastBudget(wide, domains)
		return wide
	}
	domains := narrowedDomains(m, b.Stopped)
	wide, supersets := chooseWide(domains), usefulSupersets(domains, opts.Supersets, chooseWide)
	for x, d := range domains {
		switch {
		case b.Stopped():
			return
		case supersets != nil && supersets[x] != nil:
			vars.Restrict(vars.NewOver(supersets[x]), d)
		case wide[x] && vars.Usable(d.Min(), d.Max()):
			b.Post.NewWideVar(d.Min(), d.Max())
		default:
			vars.NewOver(d)
		}
	}
}

// usefulSupersets returns the supersets that would be bitsets, of less than four times the words of the domain.
func usefulSupersets(domains, offered []*model.Domain, chooseWide func([]*model.Domain) []bool) []*model.Domain {
	if len(offered) == 0 {
		return nil
	}
	words := func(d *model.Domain) int64 { return (d.Size() + 63) >> 6 }
	supersets := slices.Clone(domains)
	for x, s := range offered[:min(len(domains), len(offered))] {
		if s != nil && !build.NeedsWide(s) && !build.NeedsWide(domains[x]) && 4*words(domains[x]) > words(s) &&
			build.Possible(s.Min()) && build.Possible(s.Max()) {
			supersets[x] = s
		}
	}
	for x, wide := range chooseWide(supersets) {
		if wide || supersets[x] == domains[x] {
			supersets[x] = nil
		}
	}
	return supersets
}

// markPastBudget marks the largest ranges as wide, by powers of two, until the bitsets of the others fit.
func markPastBudget(wide []bool, domains []*model.Domain) {
	class := func(x int) int {
		if d := domains[x]; !wide[x] && isLargeRange(d) && !build.NeedsWide(d) {
			return bits.Len64(uint64(d.Size() - 1))
		}
		return 0
	}
	var values [64]int64 // by class
	for x, d := range domains {
		if k := class(x); k > 0 {
			values[k] += d.Size()
		}
	}
	kept := 0
	for total := int64(0); kept+1 < len(values) && total+values[kept+1] <= bitsetBudget; total += values[kept] {
		kept++
	}
	for x := range domains {
		wide[x] = wide[x] || class(x) > kept
	}
}
