package core

import "fmt"

// Relation is how a predicate compares its variable with its value.
type Relation uint8

// The relations. Each and its opposite differ in the last bit.
const (
	AtMost Relation = iota
	AtLeast
	Equal
	NotEqual
)

// Predicate is what explanations and learned clauses are made of: x ≤ v, x ≥ v, x = v or x ≠ v.
// The last two are never about a wide variable.
type Predicate struct {
	Value    int64
	X        Var
	Relation Relation
}

// Not returns the opposite predicate.
func (p Predicate) Not() Predicate {
	switch p.Relation {
	case AtMost:
		p.Value++
	case AtLeast:
		p.Value--
	}
	p.Relation ^= 1
	return p
}

// Accepts reports whether a value of X makes the predicate true.
func (p Predicate) Accepts(value int64) bool {
	switch p.Relation {
	case AtMost:
		return value <= p.Value
	case AtLeast:
		return value >= p.Value
	default:
		return (value == p.Value) == (p.Relation == Equal)
	}
}

func (p Predicate) String() string {
	return fmt.Sprintf("x%d %s %d", p.X, [...]string{"≤", "≥", "=", "≠"}[p.Relation], p.Value)
}

// span returns the values that make a predicate true, unless it is NotEqual.
func (p Predicate) span() (lo, hi int64) {
	switch p.Relation {
	case AtMost:
		return -MaxMagnitude, p.Value
	case AtLeast:
		return p.Value, MaxMagnitude
	default:
		return p.Value, p.Value
	}
}

// Holds reports whether a predicate is true of all the values left.
func (s *Store) Holds(p Predicate) bool {
	switch v := &s.vars[p.X]; p.Relation {
	case AtMost:
		return v.hi <= p.Value
	case AtLeast:
		return v.lo >= p.Value
	case Equal:
		return v.lo == p.Value && v.hi == p.Value
	default:
		return !s.Contains(p.X, p.Value)
	}
}

// Impose makes a predicate true, and logs that under a cause. Like any change, it returns false if it cannot.
func (s *Store) Impose(p Predicate, cause Cause) (ok bool) {
	s.cause = cause
	switch p.Relation {
	case AtMost:
		ok = s.SetMax(p.X, p.Value)
	case AtLeast:
		ok = s.SetMin(p.X, p.Value)
	case Equal:
		ok = s.Assign(p.X, p.Value)
	default:
		ok = s.Remove(p.X, p.Value)
	}
	s.cause = Assumed
	return ok
}
