package weighting

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation"
)

// tier is a sparse set: its unfixed variables come first.
type tier struct {
	vars []propagation.Var
	open int
}

// unfixed follows the network's stack of fixed variables. It catches up only when a variable is to be
// picked, so that failed nodes and singleton checks cost nothing here.
type unfixed struct {
	tiers    []tier
	tierOf   []int8 // -1 for a variable never picked
	position []int32
	observer *core.FixedObserver
	seen     []propagation.Var
	// The degrees follow seen in turn, and only for the orderings that read them.
	summed     []propagation.Var
	summedKept int
}

func (t *Table) initUnfixed(tiers [][]propagation.Var) {
	n := t.net.NumVars()
	if tiers == nil {
		tiers = [][]propagation.Var{make([]propagation.Var, n)}
		for x := range tiers[0] {
			tiers[0][x] = propagation.Var(x)
		}
	}
	t.observer = (*core.Store)(t.net).NewFixedObserver()
	t.tierOf, t.position = slices.Repeat([]int8{-1}, n), make([]int32, n)
	t.seen, t.summed = make([]propagation.Var, 0, n), make([]propagation.Var, 0, n)
	for i, listed := range tiers {
		var vars []propagation.Var
		for _, x := range listed {
			if t.tierOf[x] < 0 {
				t.tierOf[x], t.position[x] = int8(i), int32(len(vars))
				vars = append(vars, x)
			}
		}
		t.tiers = append(t.tiers, tier{vars, len(vars)})
	}
}

func (t *Table) syncUnfixed() {
	kept := t.observer.CatchUp()
	for _, x := range t.seen[kept:] {
		if t.tierOf[x] >= 0 {
			t.tiers[t.tierOf[x]].open++
		}
	}
	t.seen = append(t.seen[:kept], t.net.FixedVars()[kept:]...)
	t.summedKept = min(t.summedKept, kept)
	for _, x := range t.seen[kept:] {
		if t.tierOf[x] >= 0 {
			set := &t.tiers[t.tierOf[x]]
			set.open--
			last := set.vars[set.open]
			set.vars[t.position[x]], set.vars[set.open] = last, x
			t.position[last], t.position[x] = t.position[x], int32(set.open)
		}
	}
}

// Sync brings the weighted degrees up to date with the variables fixed and freed since the last call.
func (t *Table) Sync() {
	t.syncUnfixed()
	for i := len(t.summed) - 1; i >= t.summedKept; i-- {
		t.count(t.summed[i], +1)
	}
	for _, x := range t.seen[t.summedKept:] {
		t.count(x, -1)
	}
	t.summed = append(t.summed[:t.summedKept], t.seen[t.summedKept:]...)
	t.summedKept = len(t.summed)
}

// candidates returns the unfixed variables of the first tier that has some.
func (t *Table) candidates() []propagation.Var {
	for _, set := range t.tiers {
		if set.open > 0 {
			return set.vars[:set.open]
		}
	}
	return nil
}
