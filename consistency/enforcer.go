// Package consistency enforces singleton arc consistency (SAC) on a network, by the algorithms of
// Bessiere, Cardon, Debruyne and Lecoutre, "Efficient Algorithms for Singleton Arc Consistency" (2010).
// Programs that solve problems use package solver.
package consistency

import (
	"fmt"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/weighting"
)

// Counts is the work of an Enforcer, summed over its calls.
type Counts struct {
	Checks    int64 // propagations of a subproblem, and assignments of a branch
	Branches  int64
	Passes    int64
	Solutions int64 // met on greedy branches; one may be met several times
}

// Config tunes an Enforcer.
type Config struct {
	// Declared is the number of variables to check, from 0. The others are auxiliary.
	Declared int
	// Select picks the next value of a greedy branch: "lifo", "fifo" or "dom/wdeg" (default).
	Select string
	// Maintained promises a call at each node of a search, which pushes a level only on a closure.
	// "sac1" and "sac3" then reuse their proofs from one call to the next.
	Maintained bool
	// Weights is the network's one table of weights. If it is nil, the Enforcer makes its own.
	Weights *weighting.Table
	// Counts is added to; it may be nil.
	Counts *Counts
	// MemoryLimit bounds, in bytes, what the algorithm stores; 0 sets no bound.
	MemoryLimit int64
	// OnSolution is called while the network holds a solution met on a greedy branch; it may be nil.
	OnSolution func() (halt bool)
	// Tick is called every few hundred checks; it may be nil.
	Tick func()
	// Team, unless nil, shares the checks of any algorithm but "esac3" among its members. Member numbers this one, from 0.
	Team   *Team
	Member int
}

// Outcome tells how Enforce ended.
type Outcome int

// The outcomes.
const (
	// Consistent leaves the network at the closure.
	Consistent Outcome = iota
	// WipedOut proves that there is no solution. As after a failed Propagate, Pop must follow.
	WipedOut
	// Halted is an early end, asked by OnSolution, because the network was stopped, or for the reason in Err.
	// What was removed is sound.
	Halted
)

// algorithm enforces a consistency on the variables that have bitsets, from an AC fixpoint.
type algorithm interface {
	enforce() Outcome
}

type entry struct {
	name  string
	build func(*checker) algorithm
}

func algorithms() []entry {
	return []entry{
		{"auto", newAuto},
		{"sac1", newSAC1},
		{"sac2", newSAC2},
		{"sac-opt", newSACOpt},
		{"sac-sds", newSACSDS},
		{"sac3", newSAC3},
		{"sac3-sds", newSAC3SDS},
		{"esac3", newESAC3},
	}
}

// Names returns the names that New accepts.
func Names() []string {
	var names []string
	for _, a := range algorithms() {
		names = append(names, a.name)
	}
	return names
}

// Enforcer enforces one consistency on one network.
type Enforcer struct {
	checker   *checker
	algorithm algorithm
	name      string
}

// New prepares the named algorithm for a built network.
func New(name string, net *propagation.Network, config Config) (*Enforcer, error) {
	for _, a := range algorithms() {
		if a.name != name {
			continue
		}
		c, err := newChecker(net, config)
		if err != nil {
			return nil, err
		}
		switch {
		case config.Maintained && name == "sac1":
			a.build = newMSAC1
		case config.Maintained && name == "sac3":
			a.build = newMSAC3
		}
		return &Enforcer{c, a.build(c), name}, nil
	}
	return nil, fmt.Errorf("unknown algorithm %q", name)
}

// Enforce starts from an AC fixpoint at any depth, and returns at the same depth. It may be called again and again.
// Of a wide variable it tries only the bounds, and removes at most 256 such values in all.
func (e *Enforcer) Enforce() Outcome {
	outcome := Halted
	e.checker.mainDepth = e.checker.net.Depth()
	if team := e.checker.Team; team != nil {
		// Deferred, so that a panic leaves no member waiting.
		defer func() {
			if outcome != Consistent {
				team.end(outcome)
			}
		}()
	}
	outcome = e.enforce()
	return outcome
}

// enforce has every member of a team shave all the bounds: from the same domains, they get the same ones.
func (e *Enforcer) enforce() Outcome {
	for budget := boundRemovals; ; {
		if outcome := e.algorithm.enforce(); outcome != Consistent {
			return outcome
		}
		removed, outcome := e.checker.shaveBounds(budget)
		if removed == 0 || outcome != Consistent {
			return outcome
		}
		budget -= removed
	}
}

// Name returns the name of the algorithm. For "auto" that is its present choice: "batches", "sac3-sds" or "sac3".
func (e *Enforcer) Name() string {
	if a, ok := e.algorithm.(*auto); ok {
		return a.choice()
	}
	return e.name
}

// Err returns a *MemoryError once Enforce has halted for want of memory, and else nil.
func (e *Enforcer) Err() error { return e.checker.err }
