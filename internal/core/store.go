// Package core holds the domains, the trail and the queues, and revises binary constraints.
// Throughout, x and y are variables, and a and b are indices of values in a Layout.
package core

import (
	"math"
	"sync/atomic"
)

// MaxMagnitude bounds every value of a variable, so that two values add or subtract without overflow.
const MaxMagnitude = 1<<62 - 1

// Var numbers a variable of a Store.
type Var int32

// variable is the part of a variable that propagation reads most; it fills one cache line.
type variable struct {
	lo, hi     int64
	base       int64 // the value of index 0
	layout     *Layout
	size       int32
	word       int32 // where the bitset starts in Store.words
	words      int32 // its length; 0 for a wide variable
	stamp      int32 // the depth at which this header was last saved
	arcLimit   int32 // the largest size at which an arc can remove something
	bucket     uint8 // 1 + its bucket in the arc queue, or 0
	sparse     bool
	wants      Event // what propagators and nogoods listen for
	events     Event // what they have yet to be told
	lastChange Position
	edges      Event // the bounds that have had an edge in the graph of differences
	_          [3]byte
}

// Store is the state of one constraint network. It belongs to one goroutine.
// Variables and constraints are added first; Seal then makes it ready to propagate.
type Store struct {
	vars  []variable
	words []uint64
	owner []Var // by word
	wide  []Var
	cells []uint64
	fixed []Var // in the order in which they became so

	trail
	binaries
	arcQueue
	scheduler
	nogoods
	pointers
	differences
	cycles
	oversight
	observers
	changeLog
	reasons

	constraints  []constraint
	coefficients map[int32][]float64
	origin       int32
	culprit      int32
	failed       bool // for good: a constraint was found false while building
	stop         *atomic.Bool
	work         int64
	removals     int64
	checks       int64
	plan         any
}

// SetPlan keeps a value for package plan.
func (s *Store) SetPlan(plan any) { s.plan = plan }

// Plan returns that value, or nil.
func (s *Store) Plan() any { return s.plan }

// NewStore returns an empty store, whose propagation ends early once stop is set.
func NewStore(stop *atomic.Bool) *Store {
	return &Store{stop: stop, origin: -1, culprit: -1, changeLog: changeLog{cause: Assumed}}
}

// NewVar adds a variable with a bitset domain.
func (s *Store) NewVar(l *Layout) Var {
	x := s.addVar(variable{
		lo: l.ValueAt(0), hi: l.ValueAt(l.width - 1), base: l.base, layout: l, sparse: !l.Dense(),
		size: int32(countBits(l.initial)), word: int32(len(s.words)), words: int32(len(l.initial)),
	})
	s.words = extend(s.words, len(l.initial))
	copy(s.Bits(x), l.initial)
	for range l.initial {
		s.owner = push(s.owner, x)
	}
	return x
}

// NewWideVar adds a variable that keeps only its bounds.
func (s *Store) NewWideVar(lo, hi int64) Var {
	x := s.addVar(variable{lo: lo, hi: hi, size: rangeSize(lo, hi)})
	s.wide = append(s.wide, x)
	return x
}

func (s *Store) addVar(v variable) Var {
	x := Var(len(s.vars))
	s.vars = push(s.vars, v)
	if v.size == 1 {
		s.fixed = append(s.fixed, x)
	}
	return x
}

func rangeSize(lo, hi int64) int32 { return int32(min(hi-lo, math.MaxInt32-1) + 1) }

// Seal ends the building, and schedules every constraint for the first Propagate.
func (s *Store) Seal() {
	s.sealPropagators()
	s.sealBinaries()
	s.sealPointers()
	s.watches = make([][]watch, len(s.vars))
	s.steps = make([]precedenceStep, len(s.vars))
	s.WakeAll()
}

// Fail records, while building, that the network has no solution.
func (s *Store) Fail() { s.failed = true }

// Stopped reports whether the run was cancelled. A costly propagator may return true early when it is.
func (s *Store) Stopped() bool { return s.stop.Load() || s.overflowed }

// Work returns the effort spent so far, in units of about one revision. It repeats from run to run.
func (s *Store) Work() int64 { return s.work }

// AddWork accounts for effort well beyond the cost that a propagator declared.
func (s *Store) AddWork(units int) { s.work += int64(units) }

// ConstraintChecks returns how many tuples have been tested so far by the propagators that test them one by one.
func (s *Store) ConstraintChecks() int64 { return s.checks }

// AddConstraintChecks counts tuples tested.
func (s *Store) AddConstraintChecks(tuples int) { s.checks += int64(tuples) }

// NumVars returns the number of variables.
func (s *Store) NumVars() int { return len(s.vars) }

// NumFixed returns the number of variables with one value left.
func (s *Store) NumFixed() int { return len(s.fixed) }

// FixedVars returns those variables, in the order in which they became so. The caller must not change them.
func (s *Store) FixedVars() []Var { return s.fixed }
