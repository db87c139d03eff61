package search

import (
	"math"

	"github.com/gosac/gosac/propagation"
)

const nodesPerTick = 256

// monitor counts what a search does, tells the caller of it, and knows when to stop.
type monitor struct {
	net       *propagation.Network
	objective objective
	config    settings // for its callbacks
	// onFailure, unless nil, is shown the variable of the last decision of each node that fails.
	onFailure func(x propagation.Var)

	counts    Counts
	solutions int64
	ended     bool // by OnSolution or by err
	err       error
	packAt    int64 // the work after which the matrices are packed
}

func newMonitor(net *propagation.Network, config settings, goal objective) *monitor {
	return &monitor{net: net, objective: goal, config: config}
}

func (m *monitor) halted() bool { return m.ended || m.net.Stopped() }

// abort ends the search, unless err is nil.
func (m *monitor) abort(err error) {
	if err != nil {
		m.ended, m.err = true, err
	}
}

func (m *monitor) enterPhase(phase string) {
	if m.config.OnPhase != nil {
		m.config.OnPhase(phase)
	}
}

// root reports a stage of the filtering of the root, and returns consistent.
func (m *monitor) root(afterSAC, consistent bool) bool {
	if m.config.OnRoot != nil {
		m.config.OnRoot(afterSAC, consistent)
	}
	return consistent
}

// node counts a filtered node, and returns consistent.
func (m *monitor) node(path []Decision, consistent bool) bool {
	m.counts.Nodes++
	if !consistent {
		m.counts.Failures++
	} else if m.net.Depth() == 0 {
		m.objective.filteredRoot()
	}
	if !consistent && m.onFailure != nil && len(path) > 0 {
		m.onFailure(path[len(path)-1].X)
	}
	if m.config.OnNode != nil && !m.halted() {
		m.config.OnNode(path, consistent)
	}
	if m.counts.Nodes%nodesPerTick == 0 {
		m.tick()
	} else if m.counts.Nodes == 1 && m.config.Optimize && m.config.OnTick != nil {
		m.config.OnTick() // the root has given a first bound
	}
	return consistent
}

// solution takes the solution that the network holds.
func (m *monitor) solution(onBranch bool) {
	m.solutions++
	m.objective.solved()
	m.ended = !m.config.OnSolution(onBranch) || onBranch && !m.config.Optimize
}

// schedulePacking lets packing wait until the run has cost as much, so that it never weighs on a short one.
func (m *monitor) schedulePacking() { m.packAt = m.net.Work() + m.net.PackingWork() }

// tick comes every few hundred nodes or singleton checks.
func (m *monitor) tick() {
	if m.net.Work() >= m.packAt {
		m.net.Pack()
		m.packAt = math.MaxInt64
	}
	if m.config.OnTick != nil {
		m.config.OnTick()
	}
}
