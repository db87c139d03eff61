// Package search explores a network by binary branching: with restarts and their nogoods,
// for one solution, for all of them, or for the best. Programs that solve problems use package solver.
package search

import (
	"math"
	"math/rand/v2"

	"github.com/gosac/gosac/consistency"
	"github.com/gosac/gosac/propagation"
)

const nodesPerTick = 256

// Search is one backtracking search over one network.
type Search struct {
	config    Config
	net       *propagation.Network
	team      *Team
	sac       *consistency.Enforcer
	random    *rand.Rand
	counts    Counts
	path      []Decision
	ended     bool // by OnSolution or by Err
	solutions int64
	packAt    int64

	brancher
	restarter
	optimizer
	probing
	member
}

// New prepares the search of a network that has not been propagated yet.
func New(net *propagation.Network, config Config) (*Search, error) {
	s := &Search{config: config, net: net, team: config.Team, random: rand.New(rand.NewPCG(config.Seed, 1))}
	if s.team == nil {
		s.team = NewTeam(1)
	}
	s.initBrancher()
	sac := consistency.Config{
		Declared: config.Declared, Select: config.Select, Maintained: config.Maintain, Weights: config.Weights,
		Counts: &s.counts.SAC, MemoryLimit: config.MemoryLimit, Tick: s.tick,
	}
	if !config.Exhaustive {
		sac.OnSolution = func() bool { s.recordSolution(true); return true }
	}
	var err error
	if config.SAC != "" {
		s.sac, err = consistency.New(config.SAC, net, sac)
	} else if config.ProbeShare > 0 {
		s.cleanAt = make([]int64, net.NumVars())
		s.prober, err = consistency.NewProber(net, sac)
	}
	return s, err
}

// Counts returns the work done so far.
func (s *Search) Counts() Counts { return s.counts }

// Err returns a *consistency.MemoryError if the SAC algorithm did not fit, which ends the search.
func (s *Search) Err() error {
	if s.sac == nil {
		return nil
	}
	return s.sac.Err()
}

// Run searches, and reports whether it went through the whole space, or with a Team through its share.
// It does not when OnSolution ends it or the network is stopped.
func (s *Search) Run() bool {
	consistent := s.filterRoot()
	s.enterPhase("search")
	if s.config.Exhaustive && s.team.size > 1 {
		s.exploreShares(consistent)
	} else if consistent {
		s.explore()
	}
	return !s.halted()
}

func (s *Search) halted() bool { return s.ended || s.net.Stopped() }

func (s *Search) enterPhase(phase string) {
	if s.config.OnPhase != nil {
		s.config.OnPhase(phase)
	}
}

func (s *Search) filterRoot() bool {
	s.enterPhase("ac")
	consistent := s.propagate()
	s.reportRoot(false, consistent)
	if consistent {
		s.net.Retune()
		s.packAt = s.net.Work() + s.net.PackingWork()
		consistent = s.enforceSAC() && s.probeAfter(openingWork)
		s.reportRoot(true, consistent)
	}
	return s.visit(consistent)
}

func (s *Search) reportRoot(afterSAC, consistent bool) {
	if s.config.OnRoot != nil {
		s.config.OnRoot(afterSAC, consistent)
	}
}

// explore goes through all that lies below the current node, which is consistent.
func (s *Search) explore() {
	for !s.halted() {
		if literal, ok := s.nextDecision(); !ok {
			s.recordSolution(false)
		} else if s.assume(literal) {
			continue
		}
		if s.halted() || !s.resume() {
			return
		}
		s.offerWork()
	}
}

// resume moves from a failure or a solution to the next consistent node, and returns false if there is none.
func (s *Search) resume() bool { return s.backtrack() && (!s.restartDue() || s.restart()) }

// assume takes the left branch.
func (s *Search) assume(literal propagation.Literal) bool {
	s.net.Push()
	s.path = append(s.path, s.decide(literal))
	consistent := s.filterNode(s.path[len(s.path)-1].apply(s.net), 0)
	s.noteAssumption(literal.X, consistent)
	return consistent
}

// backtrack takes the deepest right branch that is consistent, and returns false if there is none.
func (s *Search) backtrack() bool {
	for {
		last := len(s.path) - 1
		for last >= 0 && s.path[last].Refuted {
			last--
		}
		if last < 0 {
			return false
		}
		s.net.Pop()
		s.path = s.path[:last+1]
		decision := &s.path[last]
		decision.Refuted = true
		s.refuted[decision.X] = decision.solutions == s.solutions
		s.backtracks++
		if !decision.handedOver && s.filterNode(decision.apply(s.net), s.net.Work()-decision.work) {
			return true
		}
	}
}

// filterNode enforces the consistency after a decision, unless applying that has failed.
// spent is the work of the subtree or the run that has just ended, if any.
func (s *Search) filterNode(applied bool, spent int64) bool {
	s.suggested = -1
	return s.visit(applied && s.propagate() && (!s.config.Maintain || s.enforceSAC()) && s.probeAfter(spent))
}

func (s *Search) visit(consistent bool) bool {
	s.counts.Nodes++
	if !consistent {
		s.counts.Failures++
	}
	if s.config.OnNode != nil && !s.halted() {
		s.config.OnNode(s.path, consistent)
	}
	if s.counts.Nodes%nodesPerTick == 0 {
		s.tick()
	}
	return consistent
}

// tick comes every few hundred nodes or singleton checks.
func (s *Search) tick() {
	// Packing waits until the run has cost as much, so that it never weighs on a short one.
	if s.net.Work() >= s.packAt {
		s.net.Pack()
		s.packAt = math.MaxInt64
	}
	if s.config.OnTick != nil {
		s.config.OnTick()
	}
}

// propagate enforces AC under the current bound, which backtracking has undone.
func (s *Search) propagate() bool {
	if !s.imposeBound() {
		return false
	}
	if s.net.Propagate() {
		return true
	}
	s.config.Weights.Blame()
	return false
}

func (s *Search) enforceSAC() bool {
	if s.sac == nil {
		return true
	}
	s.enterPhase("singleton")
	defer s.enterPhase("search")
	for !s.halted() && !s.net.Solved() {
		if outcome := s.sac.Enforce(); outcome != consistency.Halted {
			return outcome == consistency.Consistent
		}
		s.ended = s.ended || s.Err() != nil
		// A greedy branch met a solution. Under the new bound, every value is in doubt again.
		if !s.halted() && !s.propagate() {
			return false
		}
	}
	return true
}

func (s *Search) recordSolution(onBranch bool) {
	s.solutions++
	if s.config.Optimize {
		s.tightenBound()
	}
	s.ended = !s.config.OnSolution(onBranch) || onBranch && !s.config.Optimize
}
