package logic

import "github.com/gosac/gosac/internal/core"

// clause keeps two literals that are not false at the front, so that most calls read only those.
type clause struct {
	literals []Literal
	guard    Guard
}

// PostClause enforces that one of the literals holds: AC when their variables are distinct. It keeps the slice.
func PostClause(s *core.Store, literals []Literal, guard Guard) {
	var triggers Triggers
	for _, l := range literals {
		triggers.AddLiteral(l, guard.equivalent, true)
	}
	triggers.AddGuard(guard)
	spec := core.Spec{Kind: "clause", Priority: core.Cheap, Idempotent: true, Cost: min(len(literals), 4)}
	s.Post(&clause{literals, guard}, spec, triggers...)
}

func (p *clause) Propagate(s *core.Store) bool {
	demand := p.guard.Demand(s)
	if demand == Ignore {
		return s.Retire()
	}
	// Only an equivalence needs to know of a true literal.
	wanted := 2
	if demand != Enforce && p.guard.equivalent {
		wanted = len(p.literals) + 1
	}
	literals, open := p.literals, 0
	for i := 0; i < len(literals) && open < wanted; i++ {
		l := &literals[i]
		if !l.Possible(s) {
			continue
		}
		if l.Certain(s) {
			return p.guard.Decide(s, true)
		}
		if i != open {
			literals[i], literals[open] = literals[open], literals[i]
		}
		open++
	}
	switch {
	case open == 0:
		return p.guard.Decide(s, false)
	case open == 1 && demand == Enforce:
		return literals[0].settle(s, true)
	case demand == Refute:
		for i := range open {
			if !literals[i].Set(s, false) {
				return false
			}
		}
	}
	return true
}
