package core

import (
	"iter"
	"slices"
)

// Propagator filters the domains for one constraint.
//
// Propagate removes only values that are in no solution of the constraint, and returns false if it has
// none; once its variables are fixed, it returns true only on a solution. Its fixpoint is a monotone
// function of the domains alone, so that closures are unique; one that only auto posts may do
// without that. It allocates nothing.
//
// It is not told what changed, and may miss calls when a stored subproblem is resumed. So whatever it
// keeps must be right for any domains within those that it last saw: cells, a sparse set whose size is
// in a cell, or hints that it checks before use. It must also work on wide variables, unless its
// constructor rules them out. Depth 0 is not for good: the root may be that of a subproblem (see Nest).
type Propagator interface {
	Propagate(s *Store) bool
}

// Event is a set of ways in which a domain can change.
type Event uint8

// The events.
const (
	OnDomain Event = 1 << iota // any change
	OnMin
	OnMax
	OnFixed
	OnBounds = OnMin | OnMax

	eventKinds = 4
)

// Priority orders the queue: a propagator waits for all binary arcs and for those of earlier priorities.
// That is a promise, however long they take: the matchings count on the fixpoint of their cheaper halves.
type Priority uint8

// The priorities.
const (
	Cheap  Priority = iota // constant time
	Linear                 // one pass over the scope
	Costly

	priorities = 3
)

// Spec tells the store how to run a propagator.
type Spec struct {
	Kind     string // under which its calls and removals are counted
	Priority Priority
	// Idempotent promises that one call reaches the propagator's fixpoint, so that its own removals need
	// not wake it. The store ignores the promise when a variable is in more than one trigger, or twice in one.
	Idempotent bool
	// Cost is the work of a typical call; by default the size of the scope.
	Cost int
	// Coefficients is nil if the variables count alike.
	Coefficients []Coefficient
}

// Trigger wakes a propagator on some events of some variables.
type Trigger struct {
	Events Event
	Vars   []Var
}

// On returns a trigger. With no events, it only puts the variables in the scope.
func On(events Event, vars ...Var) Trigger { return Trigger{events, vars} }

// constraint is what carries a weight: a propagator, a pair of arcs or a disequality.
type constraint struct {
	scope   []Var
	origin  int32
	implied bool
}

type posted struct {
	Propagator
	constraint int32
	cost       int32
	kind       int32
	priority   Priority
	idempotent bool
}

type subscription struct {
	list       int32 // eventKinds * variable + the event's bit
	propagator int32
}

// Post adds a propagator. Its scope is the variables of its triggers.
func (s *Store) Post(p Propagator, spec Spec, triggers ...Trigger) {
	id := int32(len(s.propagators))
	var scope []Var
	for _, trigger := range triggers {
		scope = append(scope, trigger.Vars...)
		events := trigger.Events
		if events&OnDomain != 0 {
			events = OnDomain
		}
		for _, x := range trigger.Vars {
			s.vars[x].wants |= events
			for bit := range int32(eventKinds) {
				if events>>bit&1 != 0 {
					s.subscriptions = push(s.subscriptions, subscription{int32(x)*eventKinds + bit, id})
				}
			}
		}
	}
	mentions := len(scope)
	slices.Sort(scope)
	scope = slices.Compact(scope)
	if spec.Cost == 0 {
		spec.Cost = mentions
	}
	c := s.addConstraint(scope)
	if spec.Coefficients != nil {
		s.setCoefficients(c, spec.Coefficients)
	}
	s.propagators = push(s.propagators, posted{
		p, c, int32(spec.Cost) + 1, s.kindOf(spec.Kind), spec.Priority,
		spec.Idempotent && mentions == len(scope),
	})
}

func (s *Store) addConstraint(scope []Var) int32 {
	s.constraints = push(s.constraints, constraint{scope: scope, origin: s.origin})
	return int32(len(s.constraints) - 1)
}

// SetOrigin tags the constraints added from now on with a number of the caller's.
func (s *Store) SetOrigin(origin int) { s.origin = int32(origin) }

// Origin returns the tag of constraint c, or -1.
func (s *Store) Origin(c int) int { return int(s.constraints[c].origin) }

// NumConstraints returns the number of propagators, matrices and disequalities added.
func (s *Store) NumConstraints() int { return len(s.constraints) }

// Propagators yields each propagator with the number of its constraint.
func (s *Store) Propagators() iter.Seq2[int, Propagator] {
	return func(yield func(int, Propagator) bool) {
		for _, p := range s.propagators {
			if !yield(int(p.constraint), p.Propagator) {
				return
			}
		}
	}
}

// Scope returns the distinct variables of constraint c. The caller must not change them.
func (s *Store) Scope(c int) []Var { return s.constraints[c].scope }

// Culprit returns the constraint that made the last Propagate fail, or -1 if none did.
func (s *Store) Culprit() int { return int(s.culprit) }
