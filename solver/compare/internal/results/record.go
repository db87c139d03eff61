// Package results defines the record of one run, and the JSON Lines file that holds such records.
// The format is stored for ever: a field may be added, but any other change needs a new Version.
package results

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"time"

	"github.com/gosac/gosac/internal/timeline"
	"github.com/gosac/gosac/solver"
)

// Format and Version open every line of a results file.
const (
	Format  = "gosac-results"
	Version = 1
)

// Record is one finished run.
type Record struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Run
	Machine Machine   `json:"machine"`
	Started time.Time `json:"started"`
	Outcome Outcome   `json:"outcome"`
	// Note tells why the outcome is not Solved, or why a solution could not be verified.
	Note string `json:"note,omitempty"`
	// Output is the end of what a failed solver printed.
	Output string `json:"output,omitempty"`
	Answer
	Cost
}

// Run is everything that is known of a run before it starts.
type Run struct {
	// Key is a hash of the Identity and of the name of the instance.
	Key           string        `json:"key"`
	Instance      Instance      `json:"instance"`
	Configuration Configuration `json:"configuration"`
	Seed          uint64        `json:"seed"`
	Limits        Limits        `json:"limits"`
	Build         Build         `json:"build"`
}

// Instance is a file, or a generated model.
type Instance struct {
	Name   string `json:"name"`
	Rank   int    `json:"rank"` // its place in the tables
	Path   string `json:"path,omitempty"`
	SHA256 string `json:"sha256"`

	Family     string            `json:"family,omitempty"`
	Parameters map[string]string `json:"parameters,omitempty"`
	Sweep      *Sweep            `json:"sweep,omitempty"`
}

// Recipe returns the family and the parameters of a generated instance, and nothing for a file.
func (i Instance) Recipe() string {
	if i.Family == "" {
		return ""
	}
	return fmt.Sprintf("%q %q", i.Family, i.Parameters)
}

// Sweep places a generated instance in a series along one parameter.
type Sweep struct {
	Name      string  `json:"name"`
	Parameter string  `json:"parameter"`
	Value     float64 `json:"value"`
}

// Kind tells what a configuration runs.
type Kind string

// The kinds. The first two are also commands of gosac.
const (
	Solve   Kind = "solve"
	Filter  Kind = "filter"
	Outside Kind = "outside"
)

// Configuration is a named way to treat an instance.
type Configuration struct {
	Name string `json:"name"`
	Rank int    `json:"rank"`
	Kind Kind   `json:"kind"`
	// Arguments holds gosac's flags, or the whole command of an outside solver.
	Arguments []string `json:"arguments"`
	// Programs holds the SHA-256 of an outside solver's executable, jars and scripts.
	Programs []string `json:"programs,omitempty"`
}

// Limits bounds one run. No memory means no bound on it.
type Limits struct {
	Seconds     float64 `json:"seconds"`
	MemoryBytes int64   `json:"memory_bytes"`
}

// Time returns the time limit.
func (l Limits) Time() time.Duration { return time.Duration(l.Seconds * float64(time.Second)) }

func (l Limits) String() string {
	if l.MemoryBytes == 0 {
		return fmt.Sprintf("%g s", l.Seconds)
	}
	return fmt.Sprintf("%g s and %g MiB", l.Seconds, float64(l.MemoryBytes)/(1<<20))
}

// Build identifies the gosac executable.
type Build struct {
	Version string `json:"version"`
	Go      string `json:"go"`
	SHA256  string `json:"sha256"`
}

// Machine is where a run took place.
type Machine struct {
	Host     string `json:"host"`
	OS       string `json:"os"`
	Arch     string `json:"arch"`
	CPU      string `json:"cpu,omitempty"`
	Cores    int    `json:"cores"`
	SlurmJob string `json:"slurm_job,omitempty"`
}

// Outcome is how a run ended.
type Outcome string

// The outcomes.
const (
	Solved      Outcome = "solved"
	Timeout     Outcome = "timeout"
	Memout      Outcome = "memout"
	Unknown     Outcome = "unknown" // gave up within its limits
	Unsupported Outcome = "unsupported"
	Failed      Outcome = "error" // could not start, or refused its input
	Crash       Outcome = "crash"
	Wrong       Outcome = "wrong"
	// Disputed is never stored: the cross-check gives it to runs that contradict each other without proof.
	Disputed Outcome = "disputed"
)

// Answer is what a run claims about its instance.
type Answer struct {
	Status    solver.Status `json:"status,omitempty"`
	Objective *int64        `json:"objective,omitempty"`
	// Bound is a cost that no solution is said to beat.
	Bound *int64 `json:"bound,omitempty"`
	// Verified tells that a solution satisfied the instance; Objective then comes from the checker.
	Verified bool `json:"verified,omitempty"`
	// Maximize is known if a solution is verified, or if there are Improvements.
	Maximize     bool                   `json:"maximize,omitempty"`
	Improvements []timeline.Improvement `json:"improvements,omitempty"`
	// Count is the number of solutions, after a complete enumeration.
	Count   string   `json:"count,omitempty"`
	Closure *Closure `json:"closure,omitempty"`
}

// ClaimsSolution tells whether the instance is said to have a solution.
func (a Answer) ClaimsSolution() bool {
	return a.Status == solver.Satisfiable || a.Status == solver.Optimum
}

// Closure is what a complete filtering left.
type Closure struct {
	// Consistency is "ac", "esac" or "sac".
	Consistency string `json:"consistency"`
	Normalized  bool   `json:"normalized,omitempty"`
	// Digest is a hash of the domains.
	Digest string `json:"digest,omitempty"`
}

// Cost is the work of a run. What a solver does not report is nil.
type Cost struct {
	Seconds          float64  `json:"seconds"` // wall time of the whole process
	CPUSeconds       float64  `json:"cpu_seconds"`
	RunSeconds       *float64 `json:"run_seconds,omitempty"` // without reading and building
	MemoryBytes      int64    `json:"memory_bytes"`
	Nodes            *int64   `json:"nodes,omitempty"`
	SingletonChecks  *int64   `json:"singleton_checks,omitempty"`
	ConstraintChecks *int64   `json:"constraint_checks,omitempty"`
	Removed          *int64   `json:"removed,omitempty"`
	Learning
}

// Learning is the work of clause learning, under the keys of gosac's own JSON. There is no mean of no clause.
type Learning struct {
	Conflicts  *int64   `json:"conflicts,omitempty"`
	Learned    *int64   `json:"clauses_learned,omitempty"`
	Kept       *int64   `json:"clauses_kept,omitempty"`
	MeanLength *float64 `json:"mean_clause_length,omitempty"`
	MeanLBD    *float64 `json:"mean_lbd,omitempty"`
}

// WithKey returns the run with its key. Paths and machines are left out of it, so that an experiment can move.
func (r Run) WithKey() Run {
	content := r.Instance.SHA256
	if r.Instance.Family != "" {
		// A generated instance has no hash until it is run, so its recipe and its generator stand for it.
		content = r.Instance.Recipe() + " " + r.Build.SHA256
	}
	programs := r.Configuration.Programs
	if r.Configuration.Kind != Outside {
		programs = []string{r.Build.SHA256}
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %q %q %q %q %d %g %d",
		r.Instance.Name, content, r.Configuration.Name, r.Configuration.Kind, r.Configuration.Arguments, programs,
		r.Seed, r.Limits.Seconds, r.Limits.MemoryBytes))
	r.Key = hex.EncodeToString(sum[:16])
	return r
}

// Identity is equal for two runs when one can stand for the other, whatever their instance is called.
func (r Run) Identity() string {
	r.Instance.Name = ""
	return r.WithKey().Key
}
