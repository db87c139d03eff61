package solver

import (
	"math/big"
	"time"

	"github.com/gosac/gosac/solver/model"
)

// Status is the answer, in the words of the XCSP3 competition.
type Status string

// The answers.
const (
	Unknown       Status = "UNKNOWN"
	Satisfiable   Status = "SATISFIABLE"
	Unsatisfiable Status = "UNSATISFIABLE"
	Optimum       Status = "OPTIMUM FOUND"
)

// Solution is an assignment that the model's checker has accepted.
type Solution struct {
	Values  []int64 // indexed by model.Var
	Cost    *int64  // nil unless the model is being optimised
	FoundBy string  // "search", "branch" or "hint"
}

// Progress counts the work done.
type Progress struct {
	Nodes           int64 // the root is node 1
	Failures        int64
	Restarts        int64
	SingletonChecks int64
	Branches        int64
	Passes          int64
}

// Values counts the values of the declared variables at the root; a count stops at math.MaxInt64.
// A variable without bounds counts within those that it is given.
type Values struct {
	Initial     int64
	RemovedByAC int64
	Removed     int64 // includes RemovedByAC, and equals Initial after a wipe-out
}

// PropagatorStats is the work of all the propagators of one kind.
type PropagatorStats struct {
	Kind     string
	Count    int
	Calls    int64
	Removals int64
	// Explanations counts the reasons that learning asked for, and Generic those that were just the domains of the scope.
	Explanations, Generic int64
}

// ConstraintWeight is the weight that failures have given a constraint of the model.
type ConstraintWeight struct {
	Name   string
	Weight float64
}

// Result is the outcome of Solve, Count or Filter.
type Result struct {
	Progress
	Status Status
	// Complete is false when the context or OnSolution cut the job short.
	Complete bool
	// Solutions is the number of solutions found, of improvements when optimising,
	// or of solutions met on greedy branches when filtering. It is never nil.
	Solutions *big.Int
	// Solution is the last or best one; nil if there is none, and after Count.
	Solution *Solution
	// Bound, when optimising, is a cost that no solution can beat. It is nil if none is proved, or there is no solution.
	Bound  *int64
	Values Values
	Build  time.Duration
	Run    time.Duration
	// ConstraintChecks is the number of tuples tested under Options.AC "3rm" and "2001", by all the threads.
	// It is nil under "bit", which tests whole words of them at once.
	ConstraintChecks *int64
	// Learning is nil unless the strategy is "auto", or Options.Learn is set.
	Learning *Learning

	// Unbounded lists the variables for which no bounds could be worked out, so that only a range of each was searched.
	// The result is then not Complete unless it has the solutions that were asked for, or that range is shown to suffice.
	Unbounded []model.Var

	// Reduced, after Filter, is the model over the domains left: sound even when incomplete, nil after a wipe-out.
	Reduced *model.Model
	// Algorithm, after Filter, names the algorithm that ran. Once "auto" has chosen, that is the one
	// it ended with: "batches", "sac3-sds" or "sac3".
	Algorithm string
	// BoundsOnly counts the variables so wide that only their bounds were filtered.
	BoundsOnly int

	Propagators []PropagatorStats  // with Options.Details
	Heaviest    []ConstraintWeight // with Options.Details, heaviest first

	weights []float64 // by constraint, what failures have added
	work    int64     // of the first thread's search
}
