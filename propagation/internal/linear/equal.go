package linear

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/logic"
)

// equal is x = y + offset or, with negated, its opposite. It is AC, by shifting one bitset onto the other.
type equal struct {
	x, y    core.Var
	offset  int64
	negated bool
	wide    bool // one of the variables is; then x is
	aligned bool // an index stands for matching values in both
	guard   logic.Guard
	mask    []uint64
}

func postEqual(s *core.Store, x, y core.Var, offset int64, negated bool, guard logic.Guard) {
	if s.Wide(y) {
		x, y, offset = y, x, -offset
	}
	p := &equal{x: x, y: y, offset: offset, negated: negated, wide: s.Wide(x), guard: guard}
	p.aligned = !p.wide && offset == 0 && s.Layout(x) == s.Layout(y)
	if !p.wide && !p.aligned {
		p.mask = make([]uint64, max(len(s.Bits(x)), len(s.Bits(y))))
	}
	events := core.OnDomain
	if negated && !guard.Equivalent() && !p.wide {
		events = core.OnFixed
	}
	triggers := logic.Triggers{core.On(events, x, y)}
	triggers.AddGuard(guard)
	s.Post(p, core.Spec{Kind: "equal", Priority: core.Cheap, Idempotent: true, Cost: 1 + len(p.mask)}, triggers...)
}

func (p *equal) Propagate(s *core.Store) bool {
	switch demand := p.guard.Demand(s); {
	case demand == logic.Ignore:
		return s.Retire()
	case demand == logic.Watch:
		if !p.overlap(s) {
			return p.guard.Decide(s, p.negated)
		}
		return !s.Fixed(p.x) || !s.Fixed(p.y) || p.guard.Decide(s, !p.negated)
	case (demand == logic.Enforce) == p.negated:
		return p.separate(s)
	case p.wide:
		return s.Precede(p.x, p.y, -p.offset) && s.Precede(p.y, p.x, p.offset)
	default:
		return s.Keep(p.x, p.image(s, p.x, p.y, p.offset)) && s.Keep(p.y, p.image(s, p.y, p.x, -p.offset))
	}
}

func (p *equal) separate(s *core.Store) bool {
	x, value := p.x, s.Min(p.y)+p.offset
	if !s.Fixed(p.y) {
		if !s.Fixed(p.x) {
			return true
		}
		x, value = p.y, s.Min(p.x)-p.offset
	}
	return s.Remove(x, value) && (s.Contains(x, value) || s.Retire())
}

func (p *equal) overlap(s *core.Store) bool {
	lo, hi := s.Bounds(p.x)
	if p.wide {
		lo = max(lo-p.offset, s.Min(p.y))
		return lo <= s.Max(p.y) && s.Next(p.y, lo-1) <= hi-p.offset
	}
	if lo == hi {
		return s.Contains(p.y, lo-p.offset)
	}
	image := p.image(s, p.x, p.y, p.offset)
	for i, w := range s.Bits(p.x) {
		if w&image[i] != 0 {
			return true
		}
	}
	return false
}

// image returns a mask that, among the values of x, has those of y + offset.
func (p *equal) image(s *core.Store, x, y core.Var, offset int64) []uint64 {
	if p.aligned {
		return s.Bits(y)
	}
	layout := s.Layout(x)
	for i, w := range s.Bits(x) {
		p.mask[i] = 0
		if w != 0 && layout.Dense() {
			p.mask[i] = s.Window(y, min(layout.ValueAt(i<<6)-offset, core.MaxMagnitude+1))
			continue
		}
		for ; w != 0; w &= w - 1 {
			if s.Contains(y, layout.ValueAt(i<<6+bits.TrailingZeros64(w))-offset) {
				p.mask[i] |= w & -w
			}
		}
	}
	return p.mask
}
