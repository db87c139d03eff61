// Package search explores a network by binary branching: with restarts and their nogoods,
// for one solution, for all of them, or for the best. Programs that solve problems use package solver.
//
// The loop is in depthfirst.go. New gives it its branching, restart policy, objective and node filter.
package search

import (
	"cmp"

	"github.com/gosac/gosac/consistency"
	"github.com/gosac/gosac/propagation"
)

// Search is one backtracking search over one network.
type Search struct {
	tree    *depthFirst
	explore func(rootConsistent bool)
}

// New prepares the search of a network that has not been propagated yet.
func New(net *propagation.Network, config Config) (*Search, error) {
	team := cmp.Or(config.Team, NewTeam(1))
	goal := newObjective(net, config, &team.incumbent)
	monitor := newMonitor(net, config, goal)
	variables := newVariableOrder(net, config)
	filter, err := newNodeFilter(arcConsistency{net, config.Weights, goal, monitor}, variables, config)
	tree := &depthFirst{
		net:       net,
		branching: newBrancher(net, variables, newValueOrder(net, config, goal), goal),
		restarts:  newRestartPolicy(config, monitor),
		objective: goal,
		filter:    filter,
		sharing:   alone{},
		monitor:   monitor,
		nogoods:   nogoodRecorder{net: net, keepAll: config.Exhaustive},
	}
	s := &Search{tree, tree.explore}
	switch {
	case team.size == 1:
	case config.Exhaustive:
		split := &splitter{tree: tree, queue: &team.subproblems}
		tree.sharing, s.explore = split, split.explore
	default:
		tree.sharing = &portfolio{net: net, pool: &team.pool}
	}
	return s, err
}

func newNodeFilter(ac arcConsistency, variables *variableOrder, config Config) (nodeFilter, error) {
	checks := consistency.Config{
		Declared: config.Declared, Select: config.Select, Maintained: config.Maintain, Weights: config.Weights,
		Counts: &ac.monitor.counts.SAC, MemoryLimit: config.MemoryLimit, Tick: ac.monitor.tick,
	}
	if !config.Exhaustive {
		checks.OnSolution = func() bool { ac.monitor.solution(true); return true }
	}
	switch {
	case config.SAC != "":
		enforcer, err := consistency.New(config.SAC, ac.net, checks)
		return &singletonConsistency{ac, enforcer, config.Maintain}, err
	case config.ProbeShare > 0:
		prober, err := consistency.NewProber(ac.net, checks)
		return newProbing(ac, prober, variables, config.ProbeShare), err
	}
	return &ac, nil
}

// Counts returns the work done so far.
func (s *Search) Counts() Counts { return s.tree.monitor.counts }

// Err returns a *consistency.MemoryError if the SAC algorithm did not fit, which ends the search.
func (s *Search) Err() error { return s.tree.monitor.err }

// Run searches, and reports whether it went through the whole space, or with a Team through its share.
// It does not when OnSolution ends it or the network is stopped.
func (s *Search) Run() bool {
	s.explore(s.tree.filterRoot())
	return !s.tree.monitor.halted()
}
