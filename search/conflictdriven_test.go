package search

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/learn"
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/weighting"
)

const farEnd = 1 << 23

// creeper allows some values of x, which it checks only once x is fixed, and takes the wide variable to its far end.
// It does so one value at a time, and so fills the log, while x has exactly the values of slowOn.
type creeper struct {
	x, wide core.Var
	allowed []int64
	slowOn  uint64
	filled  bool
}

func (p *creeper) Propagate(s *core.Store) bool {
	if s.Logging() && s.Bits(p.x)[0] == p.slowOn {
		for !s.Stopped() && s.SetMin(p.wide, s.Min(p.wide)+1) {
		}
		p.filled = p.filled || s.Overflowed()
		return true
	}
	return !s.Fixed(p.x) || slices.Contains(p.allowed, s.Min(p.x)) && s.SetMin(p.wide, farEnd)
}

// newSearchOf searches a sealed store, and lists the values that its first variable has in the solutions.
func newSearchOf(t *testing.T, s *core.Store, role learn.Role, config Config) (*Search, *[]int64) {
	t.Helper()
	net, found := (*propagation.Network)(s), new([]int64)
	learn.New(s, learn.Config{Role: role})
	config.Declared, config.Weights, config.Orders = 1, weighting.New(net, weighting.Config{}), make([]weighting.Order, 1)
	config.OnSolution = func(bool) bool {
		*found = append(*found, s.Min(0))
		return config.Exhaustive
	}
	search, err := New(net, config)
	if err != nil {
		t.Fatal(err)
	}
	return search, found
}

func creepingStore(t *testing.T, slowOn uint64, allowed ...int64) *core.Store {
	t.Helper()
	s := core.NewStore(new(atomic.Bool))
	p := &creeper{x: s.NewVar(core.RangeLayout(0, 2)), wide: s.NewWideVar(0, farEnd), allowed: allowed, slowOn: slowOn}
	s.Post(p, core.Spec{Kind: "creeper"}, core.On(core.OnDomain, p.x, p.wide))
	s.Seal()
	t.Cleanup(func() {
		if !p.filled {
			t.Error("the log was never full")
		}
	})
	return s
}

// After the solution x = 0, the clause x ≠ 1 jumps to the root, and the log fills there.
func TestAFullLogAboveTheAssumedPathCountsNothingTwice(t *testing.T) {
	search, found := newSearchOf(t, creepingStore(t, 0b101, 0, 2), learn.Throughout, Config{Exhaustive: true})
	if complete := search.Run(); !complete || !slices.Equal(*found, []int64{0, 2}) {
		t.Errorf("found %v, complete: %v", *found, complete)
	}
}

// excludingOne decides x ≠ 1 first, as branching by activity may.
type excludingOne struct {
	decider
	done bool
}

func (e *excludingOne) next() (Decision, bool) {
	if e.done {
		return e.decider.next()
	}
	e.done = true
	return decisionOf(core.Predicate{Relation: core.NotEqual, Value: 1}), true
}

func TestAFullLogUnderANegativeDecisionLosesNoSolution(t *testing.T) {
	s := creepingStore(t, 0b101, 1)
	search, found := newSearchOf(t, s, learn.ByActivity, Config{})
	c := newConflictDriven(search.tree, learn.Of(s), search.tree.monitor.config)
	c.decisions = &excludingOne{decider: c.decisions}
	c.exploreBelow(nil, stateOf(search.tree.filterRoot()), search.tree)
	if !slices.Equal(*found, []int64{1}) {
		t.Errorf("found %v", *found)
	}
}

func TestLeavingANegativeDecisionAssumesItsValue(t *testing.T) {
	s := core.NewStore(new(atomic.Bool))
	x := s.NewVar(core.RangeLayout(0, 2))
	s.Seal()
	search, found := newSearchOf(t, s, learn.ByActivity, Config{Exhaustive: true})
	c := newConflictDriven(search.tree, learn.Of(s), search.tree.monitor.config)
	c.decisions = &excludingOne{decider: c.decisions}
	c.exploreBelow(nil, stateOf(search.tree.filterRoot()), search.tree)
	if !slices.Equal(*found, []int64{0, 2, 1}) {
		t.Errorf("x%d took %v", x, *found)
	}
}

func TestAFullLogInARootCheckDoesNotEndASplitCount(t *testing.T) {
	team := NewTeam(2)
	idle := make(chan struct{})
	go func() {
		defer close(idle)
		for subproblem, ok := team.subproblems.take(); ok; subproblem, ok = team.subproblems.take() {
			t.Errorf("%v was handed over, though only one value is allowed", subproblem)
		}
	}()
	search, found := newSearchOf(t, creepingStore(t, 0b100, 2), learn.Throughout, Config{Exhaustive: true, SAC: "sac1", Team: team})
	complete := search.Run()
	if <-idle; !complete || !slices.Equal(*found, []int64{2}) {
		t.Errorf("found %v, complete: %v", *found, complete)
	}
}

// The nogoods of restarts rest during a turn, so one that the turn made wholly true would never fire.
func TestATurnDoesNotBringBackACountedSolution(t *testing.T) {
	s := core.NewStore(new(atomic.Bool))
	x, y := s.NewVar(core.RangeLayout(0, 1)), s.NewVar(core.RangeLayout(0, 1))
	for _, v := range []core.Var{x, y} {
		s.Post(&creeper{x: v, wide: s.NewWideVar(farEnd, farEnd), allowed: []int64{1}}, core.Spec{Kind: "creeper"}, core.On(core.OnDomain, v))
	}
	s.Seal()
	search, found := newSearchOf(t, s, learn.InTurns, Config{Exhaustive: true})
	tree := search.tree
	tree.monitor.solutions = 1
	consistent := tree.filterRoot() && s.AddNogood([]core.Literal{{X: x, Min: 1, Max: 1}, {X: y, Min: 1, Max: 1}})
	s.AddWork(2 * workAlone)
	if tree.explore(consistent && tree.betweenRuns()); len(*found) > 0 {
		t.Errorf("found %v again", *found)
	}
}
