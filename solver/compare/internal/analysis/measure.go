package analysis

import "github.com/gosac/gosac/solver/compare/internal/results"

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

func count(n *int64) (float64, bool) {
	if n == nil {
		return 0, false
	}
	return float64(*n), true
}

// Effort is the count that goes with the time of a configuration: checks when filtering, or else nodes.
func Effort(c results.Configuration) Measure {
	if c.Kind == results.Filter {
		return Checks()
	}
	return Nodes()
}
