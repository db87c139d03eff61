package linear

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/logic"
)

// precedence is x + gap ≤ y.
type precedence struct {
	x, y core.Var
	gap  int64
}

func (p precedence) enforce(s *core.Store) bool { return s.Precede(p.x, p.y, p.gap) }

func (p precedence) impossible(s *core.Store) bool { return s.Min(p.x)+p.gap > s.Max(p.y) }

func (p precedence) certain(s *core.Store) bool { return s.Max(p.x)+p.gap <= s.Min(p.y) }

func (p precedence) opposite() precedence { return precedence{p.y, p.x, 1 - p.gap} }

func (p *precedence) Propagate(s *core.Store) bool { return p.enforce(s) }

type guardedPrecedence struct {
	precedence
	guard logic.Guard
}

func postPrecedence(s *core.Store, x, y core.Var, gap int64, guard logic.Guard) {
	spec := core.Spec{Kind: "precedence of two", Priority: core.Cheap, Idempotent: true, Cost: 1}
	if !guard.Present() {
		s.Post(&precedence{x, y, gap}, spec, core.On(0, x, y)) // its first call hands it to the graph
		return
	}
	triggers := logic.Triggers{core.On(core.OnMin, x), core.On(core.OnMax, y)}
	if guard.Equivalent() {
		triggers = logic.Triggers{core.On(core.OnBounds, x, y)}
	}
	triggers.AddGuard(guard)
	s.Post(&guardedPrecedence{precedence{x, y, gap}, guard}, spec, triggers...)
}

func (p *guardedPrecedence) Propagate(s *core.Store) bool {
	if certain := p.certain(s); certain || p.impossible(s) {
		return p.guard.Decide(s, certain)
	}
	switch p.guard.Demand(s) {
	case logic.Enforce:
		return p.enforce(s)
	case logic.Refute:
		return p.opposite().enforce(s)
	case logic.Ignore:
		return s.Retire()
	default:
		return true
	}
}
