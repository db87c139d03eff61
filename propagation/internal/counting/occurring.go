package counting

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
	"github.com/gosac/gosac/propagation/internal/universe"
)

type occurring struct {
	vars         []core.Var
	value, least core.Var
	union, one   []uint64 // bitsets by the layout of value
}

// PostOccurring states that, if least is positive, one of the variables equals value, which is not wide.
// It filters only value, to the union of their domains: no single reified equality can see that.
func PostOccurring(s *core.Store, vars []core.Var, value, least core.Var) {
	words := len(s.Bits(value))
	p := &occurring{vars, value, least, make([]uint64, words), make([]uint64, words)}
	s.Post(p, core.Spec{Kind: "occurring", Priority: core.Linear, Idempotent: true},
		core.On(core.OnDomain, vars...), core.On(core.OnMin, least), core.On(0, value))
}

func (p *occurring) Propagate(s *core.Store) bool {
	if s.Min(p.least) <= 0 {
		return true
	}
	clear(p.union)
	for _, x := range p.vars {
		universe.Read(s, x, 0, s.Layout(p.value), p.one)
		if bitset.Or(p.union, p.one); bitset.FirstOutside(s.Bits(p.value), p.union) < 0 {
			return true
		}
	}
	return s.Keep(p.value, p.union)
}
