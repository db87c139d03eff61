package solver

import "github.com/gosac/gosac/solver/model"

// AllSolutions, as Options.Solutions, asks for every solution.
const AllSolutions = -1

// Options tunes Solve, Count, Solutions and Filter. The zero value of each field is its default,
// and the names are those of the command line.
type Options struct {
	// Strategy is "auto" (default), "mac", "sac+mac", "ALGORITHM+mac", "msac1", "msac3" or "mesac3".
	Strategy string
	// Order is "dom/wdeg" (default), "dom/ddeg", "dom" or "lex".
	Order string
	// Restarts is "none", "luby" or "geometric". By default only "auto" restarts.
	Restarts string
	// FixedSearch has any strategy branch and restart exactly as the model's Search asks, if it has one.
	// Otherwise "auto" gives that search turns among its own, and the named strategies ignore it.
	FixedSearch bool
	// Algorithm, for Filter, is "auto" (default), "ac", "sac1", "sac2", "sac-opt", "sac-sds",
	// "sac3", "sac3-sds" or "esac3".
	Algorithm string
	// Select picks the next value of a greedy branch: "lifo", "fifo" or "dom/wdeg" (default).
	Select string
	// AC is the arc consistency underneath: "bit" (default), "3rm" or "2001".
	AC string
	// Normalize first merges the constraints that share a scope.
	Normalize bool
	// Solutions is how many solutions Solve looks for: one by default, or AllSolutions.
	// When it is set, the objective is ignored.
	Solutions int64
	// SACBudget is a share, up to 1, that scales the work that "auto" spends on singleton checks
	// and greedy branches. 0 is the default share, and a negative share turns the checks off.
	SACBudget float64
	// Learn has a named strategy learn a clause from each failure, and "auto" use only its learning search.
	Learn bool
	// Gap, unless 0, ends an optimisation once the function Gap of the best cost and the bound is at most this.
	Gap float64
	// Hint gives values to start from, and changes no answer. If it is a solution, that is the first one found.
	// If it is partial or infeasible, the first descents follow it as far as they can. Count ignores it.
	Hint map[model.Var]int64
	// Witness, for debugging, is a known solution. The run ends in an error if a learned clause or a proof
	// excludes it while it is still wanted. It needs one thread.
	Witness []int64
	// Without switches off parts of "auto", named as in AutoParts.
	Without []string
	// Seed breaks ties. With one thread, the same model, options and seed give the same search.
	Seed uint64
	// Threads is the number of engines that work at once; one by default.
	Threads int
	// MemoryLimit bounds, in bytes, what a SAC algorithm or the learned clauses may store; 0 sets no bound.
	MemoryLimit int64
	// Details fills Result.Propagators and Result.Heaviest, and labels profile samples by phase.
	Details bool

	// OnSolution gets each solution, or each improvement, once it is verified; false ends the run.
	// Calls never overlap.
	OnSolution func(Solution) bool `json:"-"`
	// OnBound gets each better Result.Bound. Calls never overlap, nor do they with those of OnSolution.
	OnBound func(bound int64) `json:"-"`
	// OnProgress gets the counts so far, a few times a second. Calls never overlap.
	OnProgress func(Progress) `json:"-"`
	// OnCore gets each smaller core that Explain finds. Calls never overlap.
	OnCore func(*Explanation) `json:"-"`

	patience patience
	weighed  bool // the result has its weights and its work
}

// OptionError reports an option whose value is not one of those allowed.
type OptionError struct {
	Option  string // as on the command line, without dashes
	Value   string
	Allowed string
}

func (e *OptionError) Error() string {
	return "invalid " + e.Option + " \"" + e.Value + "\": use " + e.Allowed
}
