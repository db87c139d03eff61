// Package logic propagates Boolean connectives over literals, and guards other constraints by a literal.
package logic

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

// Interval is the integers from Min to Max.
type Interval struct{ Min, Max int64 }

// Literal states that a variable is in a set, with no Boolean variable to stand for it.
type Literal struct {
	mask    uint64         // the indices in the set, for a variable of one word; with single, the value
	sides   *[2][]Interval // for any other: the values in the set, and those outside it
	x       core.Var
	side    uint8      // which of the sides is the set
	single  bool       // the first side is one value
	toFalse core.Event // what x must undergo for the literal to become false
	toTrue  core.Event
}

// NewLiteral takes increasing intervals that do not touch.
func NewLiteral(s *core.Store, x core.Var, set []Interval) Literal {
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
	l := Literal{x: x, toFalse: vanishing(in, out, s.Wide(x)), toTrue: vanishing(out, in, s.Wide(x))}
	if len(s.Bits(x)) != 1 {
		l.sides = &[2][]Interval{in, out}
		if l.single = len(in) == 1 && in[0].Min == in[0].Max; l.single {
			l.mask = uint64(in[0].Min)
		}
		return l
	}
	for w := s.Word(x); w != 0 && len(in) > 0; {
		switch value := s.Layout(x).ValueAt(bits.TrailingZeros64(w)); {
		case value > in[0].Max:
			in = in[1:]
		case value >= in[0].Min:
			l.mask |= w & -w
			fallthrough
		default:
			w &= w - 1
		}
	}
	return l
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

// Not returns the opposite literal.
func (l Literal) Not() Literal {
	if l.sides == nil {
		l.mask = ^l.mask
	}
	l.side, l.toFalse, l.toTrue = l.side^1, l.toTrue, l.toFalse
	return l
}

// Possible reports whether the variable has a value in the set.
func (l *Literal) Possible(s *core.Store) bool {
	if l.sides == nil {
		return s.Word(l.x)&l.mask != 0
	}
	return l.meetsSide(s, l.side)
}

// Certain reports whether the variable has no value outside the set.
func (l *Literal) Certain(s *core.Store) bool {
	if l.sides == nil {
		return s.Word(l.x)&^l.mask == 0
	}
	return !l.meetsSide(s, l.side^1)
}

func (l *Literal) meetsSide(s *core.Store, side uint8) bool {
	switch value := int64(l.mask); {
	case !l.single:
		return meets(s, l.x, l.sides[side&1])
	case side == 0:
		return s.Contains(l.x, value)
	default:
		lo, hi := s.Bounds(l.x)
		return lo != value || hi != value
	}
}

// Set makes the literal true or false, as far as the bounds of a wide variable can.
func (l *Literal) Set(s *core.Store, truth bool) bool {
	mask, unwanted := l.mask, ^l.side
	if !truth {
		mask, unwanted = ^mask, l.side
	}
	if l.sides == nil {
		return s.KeepWord(l.x, mask)
	}
	set := from(l.sides[unwanted&1], s.Min(l.x))
	for len(set) > 0 && set[0].Min <= s.Max(l.x) {
		if !s.RemoveRange(l.x, set[0].Min, set[0].Max) {
			return false
		}
		if set = set[1:]; s.Wide(l.x) {
			set = from(set, s.Max(l.x))
		}
	}
	return true
}

// settle sets the literal as the last act of a propagator, which retires unless a wide variable could not comply.
func (l *Literal) settle(s *core.Store, truth bool) bool {
	if !l.Set(s, truth) {
		return false
	}
	return l.sides != nil && s.Wide(l.x) && l.Possible(s) && !l.Certain(s) || s.Retire()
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

// AddLiteral listens for a literal to become true, false, or either.
func (t *Triggers) AddLiteral(l Literal, whenTrue, whenFalse bool) {
	var events core.Event
	if whenTrue {
		events |= l.toTrue
	}
	if whenFalse {
		events |= l.toFalse
	}
	t.Add(events, l.x)
}

// Var returns the variable that the literal is about.
func (l *Literal) Var() core.Var { return l.x }
