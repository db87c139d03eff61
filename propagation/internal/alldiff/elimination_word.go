package alldiff

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/sparseset"
	"github.com/gosac/gosac/propagation/internal/universe"
)

// wordElimination is elimination for at most 64 values: all newly fixed values leave a term in one step.
// In a permutation it also gives a value to the only term that has it, which is most of what matching finds.
type wordElimination struct {
	universe       universe.Universe
	values, except uint64
	permutation    bool
	open           sparseset.Set
}

func postWordElimination(s *core.Store, u universe.Universe, vars []core.Var, except []int64) {
	p := &wordElimination{universe: u, except: u.Mask(except)[0], open: sparseset.New(s, len(vars))}
	for i := range int32(len(vars)) {
		p.values |= u.Word(s, i)
	}
	spec, events := core.Spec{Kind: "allDifferent", Priority: core.Cheap, Idempotent: true}, core.OnFixed
	if p.permutation = p.values&p.except == 0 && bits.OnesCount64(p.values) <= len(vars); p.permutation {
		events = core.OnDomain
	}
	s.Post(p, spec, core.On(events, vars...))
}

func (p *wordElimination) Propagate(s *core.Store) bool {
	open := p.open.Load(s)
	var taken, unique uint64
	for {
		before, once, twice := taken, uint64(0), uint64(0)
		for k := len(open) - 1; k >= 0; k-- {
			i := open[k]
			w := p.universe.Word(s, i)
			lost := w & taken
			if own := w & unique; own != 0 {
				lost |= w &^ (own & -own)
			}
			if lost != 0 && !p.universe.RemoveWord(s, i, lost) {
				return false
			}
			if w &^= lost; w&(w-1) == 0 {
				taken |= w &^ p.except
				open = sparseset.Remove(open, k)
			} else {
				once, twice = once|w, twice|once&w
			}
		}
		if unique = 0; taken != before {
			continue
		}
		if p.permutation && bits.OnesCount64(once) < len(open) {
			return false
		}
		if unique = once &^ twice; !p.permutation || unique == 0 {
			p.open.Store(s, open)
			return true
		}
	}
}
