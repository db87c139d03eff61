package guide

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/solver/model"
)

// A hint that leads nowhere must not hold the search to its order for good. It gives up after the decisions of
// this many descents, and this many more.
const hintedDescents, spareDecisions = 16, 1000

// Hint gives variables the values that a user suggests, for as long as those are possible.
type Hint struct {
	values valueChooser
	phase  model.Phase
	left   int   // decisions
	open   []int // by depth: the variables before this one are fixed, or have lost their hints
}

// NewHint takes a phase that has hints.
func NewHint(store *core.Store, phase model.Phase) *Hint {
	return &Hint{valueChooser{store: store}, phase, hintedDescents*len(phase.Vars) + spareDecisions, []int{0}}
}

// Next returns the first hint that is still possible, until the problem is solved.
func (h *Hint) Next(solved bool) (core.Predicate, bool) {
	if solved || h.left == 0 {
		return core.Predicate{}, false
	}
	store := h.values.store
	for len(h.open) <= store.Depth() {
		h.open = append(h.open, h.open[len(h.open)-1])
	}
	h.open = h.open[:store.Depth()+1]
	for at := &h.open[store.Depth()]; *at < len(h.phase.Vars); *at++ {
		if x, value := core.Var(h.phase.Vars[*at]), h.phase.Hints[*at]; !store.Fixed(x) && store.Contains(x, value) {
			h.left--
			return h.values.assign(x, value), true
		}
	}
	return core.Predicate{}, false
}
