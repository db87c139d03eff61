package search

import (
	"github.com/gosac/gosac/consistency"
	"github.com/gosac/gosac/internal/plan"
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/weighting"
)

// Config describes one search. Only Weights, Orders and OnSolution are required.
type Config struct {
	// Declared is the number of leading variables that singleton checks try; the rest are auxiliary.
	Declared int
	Weights  *weighting.Table
	// Orders take turns, one for each run between restarts.
	Orders   []weighting.Order
	Restarts Restarts
	// RestartUnit is the number of backtracks in the first run; 0 is the default.
	RestartUnit int
	Seed        uint64

	// SAC names an algorithm of package consistency to enforce at the root and, with Maintain, at each node.
	SAC         string
	Maintain    bool
	Select      string
	MemoryLimit int64
	// ProbeShare is the share of the work that may go to singleton checks that remove nothing.
	ProbeShare float64

	// Exhaustive visits every solution exactly once, and so ignores those met on greedy branches.
	Exhaustive bool
	// SettleDown ends the restarts of an exhaustive search at its first solution.
	SettleDown bool
	// Optimize makes each solution improve on the value that the last one gave Objective.
	Optimize  bool
	Objective propagation.Var
	Maximize  bool

	// VaryValues takes the smallest value first only in some runs.
	VaryValues bool
	// Patient postpones a restart while the run is getting through the tree.
	Patient bool
	// SaveSolutions tries first the value that a variable has in the best solution.
	SaveSolutions bool
	// ObjectiveValues tries first the end of a domain that leaves the better bound on the objective,
	// and asks for ever larger improvements while they come easily.
	ObjectiveValues bool
	// Deprecated: these heuristics showed no gain, and the fields have no effect.
	LastConflict, DeepestValues bool

	// Team links the searches of several threads over equal networks; nil searches alone.
	Team *Team

	// OnSolution is called while the network holds a solution. Returning false ends the search.
	OnSolution func(onBranch bool) bool
	// OnRoot is called after AC at the root, and again after SAC, unless AC failed.
	OnRoot func(afterSAC, consistent bool)
	// OnNode is called once each node is filtered, with the decisions that lead to it.
	OnNode func(path []Decision, consistent bool)
	// OnTick is called every few hundred nodes or singleton checks.
	OnTick func()
	// OnPhase is called as the work moves between "ac", "singleton" and "search".
	OnPhase func(phase string)
}

// settings is all that a search is told.
type settings struct {
	Config
	plan.Plan
}

// Counts is the work that a search has done.
type Counts struct {
	Nodes, Failures, Restarts int64
	SAC                       consistency.Counts
}
