package analysis

import (
	"slices"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Measure is one way to put a figure on a run.
type Measure struct {
	Name  string // fit for a file name
	Label string
	Timed bool // in seconds, and not a count
	// Of returns false if the solver does not report it.
	Of func(*results.Record) (float64, bool)
}

// Time is the wall time of the whole process.
func Time() Measure {
	return Measure{"time", "time (s)", true, func(r *results.Record) (float64, bool) { return r.Seconds, true }}
}

// RunTime leaves out starting, reading and building, which would hide the cost of a quick filtering.
func RunTime() Measure {
	return Measure{"time", "run time (s)", true, func(r *results.Record) (float64, bool) {
		if r.RunSeconds == nil {
			return r.Seconds, true
		}
		return *r.RunSeconds, true
	}}
}

// Nodes is the size of the search tree.
func Nodes() Measure {
	return Measure{"nodes", "nodes", false, func(r *results.Record) (float64, bool) { return count(r.Nodes) }}
}

// Checks is the number of singleton checks.
func Checks() Measure {
	return Measure{"checks", "singleton checks", false, func(r *results.Record) (float64, bool) { return count(r.SingletonChecks) }}
}

// ConstraintChecks is the number of tuples tested, which only --ac 3rm and 2001 count.
func ConstraintChecks() Measure {
	return Measure{"constraint-checks", "constraint checks", false, func(r *results.Record) (float64, bool) { return count(r.ConstraintChecks) }}
}

// Conflicts is the number of failures that clause learning analysed.
func Conflicts() Measure {
	return Measure{"conflicts", "conflicts", false, func(r *results.Record) (float64, bool) { return count(r.Conflicts) }}
}

func count(n *int64) (float64, bool) {
	if n == nil {
		return 0, false
	}
	return float64(*n), true
}

// Efforts lists the counts that go with the time of a configuration: singleton checks when filtering,
// or else nodes; then constraint checks, if a run of it has them; then conflicts, under --learn.
func (e *Experiment) Efforts(c results.Configuration) []Measure {
	efforts := []Measure{Nodes()}
	if c.Kind == results.Filter {
		efforts[0] = Checks()
	}
	if slices.ContainsFunc(e.Records, func(r results.Record) bool { return r.Configuration.Name == c.Name && r.ConstraintChecks != nil }) {
		efforts = append(efforts, ConstraintChecks())
	}
	if slices.Contains(c.Arguments, "--learn") && c.Kind == results.Solve {
		efforts = append(efforts, Conflicts())
	}
	return efforts
}
