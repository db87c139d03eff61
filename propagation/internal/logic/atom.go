// Package logic propagates Boolean connectives over atoms, and guards other constraints by an atom.
package logic

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

// Interval is the integers from Min to Max.
type Interval struct{ Min, Max int64 }

// Atom states that a variable is in a set, with no Boolean variable to stand for it.
type Atom struct {
	mask    uint64         // the indices in the set, for a variable of one word; with single, the value
	sides   *[2][]Interval // for any other: the values in the set, and those outside it
	x       core.Var
	side    uint8      // which of the sides is the set
	single  bool       // the first side is one value
	toFalse core.Event // what x must undergo for the atom to become false
	toTrue  core.Event
}

// NewAtom takes increasing intervals that do not touch.
func NewAtom(s *core.Store, x core.Var, set []Interval) Atom {
	lo, hi := s.Bounds(x)
	var in, out []Interval
	for _, next := range set {
		if next.Min, next.Max = max(next.Min, lo), min(next.Max, hi); next.Min <= next.Max {
			if lo < next.Min {
				out = append(out, Interval{lo, next.Min - 1})
			}
			in, lo = append(in, next), next.Max+1
		}
	}
	if lo <= hi {
		out = append(out, Interval{lo, hi})
	}
	a := Atom{x: x, toFalse: vanishing(in, out, s.Wide(x)), toTrue: vanishing(out, in, s.Wide(x))}
	if len(s.Bits(x)) != 1 {
		a.sides = &[2][]Interval{in, out}
		if a.single = len(in) == 1 && in[0].Min == in[0].Max; a.single {
			a.mask = uint64(in[0].Min)
		}
		return a
	}
	for w := s.Word(x); w != 0 && len(in) > 0; {
		switch value := s.Layout(x).ValueAt(bits.TrailingZeros64(w)); {
		case value > in[0].Max:
			in = in[1:]
		case value >= in[0].Min:
			a.mask |= w & -w
			fallthrough
		default:
			w &= w - 1
		}
	}
	return a
}

// vanishing returns an event that happens whenever a variable loses the last of some values.
func vanishing(values, rest []Interval, wide bool) core.Event {
	switch {
	case len(values) == 0 || len(rest) == 0:
		return 0
	case len(values) > 1 || len(rest) > 1:
		if !wide && len(rest) == 1 && rest[0].Min == rest[0].Max {
			return core.OnFixed
		}
		return core.OnDomain
	case values[0].Min > rest[0].Min:
		return core.OnMax
	default:
		return core.OnMin
	}
}

// Not returns the opposite atom.
func (a Atom) Not() Atom {
	if a.sides == nil {
		a.mask = ^a.mask
	}
	a.side, a.toFalse, a.toTrue = a.side^1, a.toTrue, a.toFalse
	return a
}

// Possible reports whether the variable has a value in the set.
func (a *Atom) Possible(s *core.Store) bool {
	if a.sides == nil {
		return s.Word(a.x)&a.mask != 0
	}
	return a.meetsSide(s, a.side)
}

// Certain reports whether the variable has no value outside the set.
func (a *Atom) Certain(s *core.Store) bool {
	if a.sides == nil {
		return s.Word(a.x)&^a.mask == 0
	}
	return !a.meetsSide(s, a.side^1)
}

func (a *Atom) meetsSide(s *core.Store, side uint8) bool {
	switch value := int64(a.mask); {
	case !a.single:
		return meets(s, a.x, a.sides[side&1])
	case side == 0:
		return s.Contains(a.x, value)
	default:
		lo, hi := s.Bounds(a.x)
		return lo != value || hi != value
	}
}

// Set makes the atom true or false, as far as the bounds of a wide variable can.
func (a *Atom) Set(s *core.Store, truth bool) bool {
	mask, unwanted := a.mask, ^a.side
	if !truth {
		mask, unwanted = ^mask, a.side
	}
	if a.sides == nil {
		return s.KeepWord(a.x, mask)
	}
	set := from(a.sides[unwanted&1], s.Min(a.x))
	for len(set) > 0 && set[0].Min <= s.Max(a.x) {
		if !s.RemoveRange(a.x, set[0].Min, set[0].Max) {
			return false
		}
		if set = set[1:]; s.Wide(a.x) {
			set = from(set, s.Max(a.x))
		}
	}
	return true
}

// settle sets the atom as the last act of a propagator, which retires unless a wide variable could not comply.
func (a *Atom) settle(s *core.Store, truth bool) bool {
	if !a.Set(s, truth) {
		return false
	}
	return a.sides != nil && s.Wide(a.x) && a.Possible(s) && !a.Certain(s) || s.Retire()
}

// from drops the intervals that end below a value.
func from(set []Interval, value int64) []Interval {
	for len(set) > 0 && set[0].Max < value {
		if half := len(set) / 2; set[half].Max < value {
			set = set[half:]
		}
		set = set[1:]
	}
	return set
}

func meets(s *core.Store, x core.Var, set []Interval) bool {
	lo, hi := s.Bounds(x)
	for _, in := range from(set, lo) {
		if in.Min > hi {
			break
		}
		if in.Min <= lo || in.Max >= hi || s.Contains(x, in.Min) || in.Min < in.Max && s.Next(x, in.Min) <= in.Max {
			return true
		}
	}
	return false
}

// Triggers gathers the variables of a propagator by their events.
type Triggers []core.Trigger

// Add listens for events of a variable.
func (t *Triggers) Add(events core.Event, x core.Var) {
	for i := range *t {
		if trigger := &(*t)[i]; trigger.Events == events {
			trigger.Vars = append(trigger.Vars, x)
			return
		}
	}
	*t = append(*t, core.On(events, x))
}

// AddAtom listens for an atom to become true, false, or either.
func (t *Triggers) AddAtom(a Atom, whenTrue, whenFalse bool) {
	var events core.Event
	if whenTrue {
		events |= a.toTrue
	}
	if whenFalse {
		events |= a.toFalse
	}
	t.Add(events, a.x)
}

// Var returns the variable that the atom is about.
func (a *Atom) Var() core.Var { return a.x }
