package search

import (
	"math"
	"slices"

	"github.com/gosac/gosac/consistency"
	"github.com/gosac/gosac/propagation"
)

const (
	// The root is first probed as if the search had already done this much work, a millisecond or two.
	openingWork = 200_000
	// A search that has done this much work, some 5 ms, sweeps its root once with the vector kernel.
	// At the default share, the sweep may take as long again.
	sweepAfterWork = 500_000
	sweepWork      = 10 * sweepAfterWork
	// Fewer probes than this are what the search itself is about to do.
	fewestProbes = 2
	// A probe that removes something uses up only this share of its work.
	productiveShare = 0.25
)

// probing spends singleton checks where the search thrashes (after Woodward, Choueiry and Bessiere 2018).
// A right branch, or the root after a restart, may spend a share of the work that the refuted subtree took.
// So a cheap subtree is followed by nothing, a costly one by probes of the best few variables, and a very
// costly one by a whole pass.
type probing struct {
	prober     *consistency.Prober
	charged    float64 // against the budget of the whole search
	typical    float64 // the work of a recent probe
	candidates []propagation.Var
	suggested  propagation.Var // the probed variable that promises the smallest tree, or -1

	swept       bool
	rootVersion int64 // advances when the root has lost values
	rootValues  int64
	cleanAt     []int64 // by variable, the version at which a probe of the root last removed nothing
}

// probeAfter probes the current node after the given work was spent, and returns false on a wipe-out.
func (s *Search) probeAfter(spent int64) bool {
	if s.prober == nil || spent == 0 {
		return true
	}
	if !s.sweepRoot() {
		return false
	}
	share := s.config.ProbeShare
	allowance := min(share*float64(spent), share*float64(s.net.Work()+openingWork)-s.charged)
	if allowance < fewestProbes*s.typical {
		return true
	}
	s.enterPhase("singleton")
	defer s.enterPhase("search")
	outcome := s.probeBest(allowance)
	if outcome == consistency.Halted && !s.halted() {
		return s.propagate() // a check met a solution, which set a new bound
	}
	return outcome != consistency.WipedOut
}

// sweepRoot returns false on a wipe-out. Where SAC alone refutes a network, this is the fastest way to find out.
func (s *Search) sweepRoot() bool {
	if s.prober == nil || s.swept || s.net.Depth() > 0 || s.net.Work() < sweepAfterWork {
		return true
	}
	s.swept = true
	s.enterPhase("singleton")
	defer s.enterPhase("search")
	return s.prober.Sweep(int64(s.config.ProbeShare*sweepWork)) != consistency.WipedOut
}

// probeBest probes variables in the order of the search until the allowance is spent.
func (s *Search) probeBest(allowance float64) consistency.Outcome {
	atRoot := s.net.Depth() == 0
	s.candidates = s.config.Weights.AppendCandidates(s.candidates[:0])
	if atRoot {
		s.dropCleanCandidates()
	}
	for leastEffort := math.Inf(1); allowance > 0; {
		at, last := s.config.Weights.BestBy(s.order, s.candidates), len(s.candidates)-1
		if at < 0 {
			break
		}
		x, before := s.candidates[at], s.net.Work()
		s.candidates[at], s.candidates = s.candidates[last], s.candidates[:last]
		removed, outcome := s.prober.Probe(x)
		if outcome != consistency.Consistent {
			return outcome
		}
		work := s.net.Work() - before + choiceWork(last)
		s.typical += (float64(work) - s.typical) / 4
		charge := float64(work)
		if removed {
			charge *= productiveShare
		}
		allowance -= charge
		s.charged += charge
		// The root skips clean variables, so its probes are no fair sample to choose from.
		if effort := s.prober.Effort(); !atRoot && effort < leastEffort {
			leastEffort, s.suggested = effort, x
		} else if atRoot && !removed {
			s.cleanAt[x] = s.rootVersion
		}
	}
	return consistency.Consistent
}

// choiceWork is the work of choosing among so many variables, which the network does not count.
func choiceWork(candidates int) int64 { return 10 + int64(candidates)/4 }

// dropCleanCandidates leaves out the variables that were probed in vain since the root last shrank.
func (s *Search) dropCleanCandidates() {
	var values int64
	for x := range propagation.Var(s.net.NumVars()) {
		values += int64(s.net.Size(x))
	}
	if values != s.rootValues {
		s.rootValues = values
		s.rootVersion++
	}
	s.candidates = slices.DeleteFunc(s.candidates, func(x propagation.Var) bool { return s.cleanAt[x] == s.rootVersion })
}
