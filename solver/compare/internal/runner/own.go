package runner

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/gosac/gosac/internal/timeline"
	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/compare/internal/plan"
	"github.com/gosac/gosac/solver/compare/internal/results"
	"github.com/gosac/gosac/solver/model"
)

// ownSolver is gosac, which answers in JSON.
type ownSolver struct {
	tail
	job plan.Job
}

func newOwnSolver(job plan.Job) *ownSolver { return &ownSolver{tail{limit: maxAnswer}, job} }

func (s *ownSolver) command(path string) []string {
	run := s.job.Run
	words := []string{string(s.job.Gosac.Path), string(run.Configuration.Kind), path,
		"--json", "--seed", strconv.FormatUint(run.Seed, 10), "--timeout", run.Limits.Time().String()}
	if run.Limits.MemoryBytes > 0 {
		words = append(words, "--memory-limit", strconv.FormatInt(run.Limits.MemoryBytes, 10))
	}
	return append(words, run.Configuration.Arguments...)
}

// ownAnswer is the part of the output of --json that is recorded.
type ownAnswer struct {
	Status           solver.Status
	Complete         bool
	Stopped, Error   string
	Solutions        json.Number
	Solution         map[string]json.RawMessage
	Objective, Bound *int64
	Improvements     []timeline.Improvement
	Nodes            *int64
	SingletonChecks  *int64 `json:"singleton_checks"`
	ConstraintChecks *int64 `json:"constraint_checks"`
	Algorithm        string
	BoundsOnly       int `json:"bounds_only"`
	Closure          string
	Values           struct{ Removed *int64 }
	Seconds          struct{ Run *float64 }
	MemoryBytes      int64 `json:"memory_bytes"`
	results.Learning
}

func (s *ownSolver) claim() claim {
	text := s.bytes()
	// A list of solutions comes first, and may have outgrown what was kept.
	if end := bytes.LastIndex(text, []byte(`],"status":`)); end >= 0 {
		text = append([]byte("{"), text[end+len("],"):]...)
	}
	var a ownAnswer
	if json.Unmarshal(text, &a) != nil {
		return claim{}
	}
	if a.Learned != nil && *a.Learned == 0 {
		a.MeanLength, a.MeanLBD = nil, nil
	}
	c := claim{
		Answer: results.Answer{Status: a.Status, Objective: a.Objective, Bound: a.Bound, Improvements: a.Improvements},
		Cost: results.Cost{RunSeconds: a.Seconds.Run, MemoryBytes: a.MemoryBytes, Learning: a.Learning,
			Nodes: a.Nodes, SingletonChecks: a.SingletonChecks, ConstraintChecks: a.ConstraintChecks, Removed: a.Values.Removed},
	}
	if a.Solution != nil {
		c.solution = a.solution
	}
	switch {
	case a.Status == unsupported:
		return claim{ending: results.Unsupported, note: a.Error}
	case a.Error != "":
		return claim{ending: results.Failed, note: a.Error}
	case a.Complete && a.Status == solver.Satisfiable && a.Bound != nil:
		c.ending, c.note = results.Solved, "stopped within the gap"
	case a.Complete:
		c.ending = results.Solved
	case strings.Contains(a.Stopped, "memory"):
		c.ending, c.note = results.Memout, a.Stopped
	default:
		c.ending, c.note = results.Unknown, a.Stopped
	}
	if configuration := s.job.Run.Configuration; configuration.Kind == results.Filter {
		c.Nodes = nil
		// Where only bounds were tried, and within a budget, two algorithms may rightly differ.
		if a.Complete && a.BoundsOnly == 0 {
			c.Closure = &results.Closure{Consistency: consistency(a.Algorithm), Normalized: configuration.Has("normalize"), Digest: a.Closure}
		}
	} else if a.Complete && (configuration.Has("count") || configuration.Has("all")) {
		c.Count = a.Solutions.String()
	}
	return c
}

func consistency(algorithm string) string {
	switch algorithm {
	case "ac":
		return "ac"
	case "esac3":
		return "esac"
	}
	return "sac"
}

func (a ownAnswer) solution(_ context.Context, m *model.Model) (*instance.Solution, error) {
	values := make([]int64, m.NumVars())
	for x := range model.Var(len(values)) {
		text := string(a.Solution[m.Name(x)])
		var err error
		if m.Symbolic(x) {
			text, err = strconv.Unquote(text)
			values[x] = int64(slices.Index(m.Symbols(), text))
		} else {
			values[x], err = strconv.ParseInt(text, 10, 64)
		}
		if err != nil {
			return nil, fmt.Errorf("%s has no value", m.Name(x))
		}
	}
	return &instance.Solution{Values: values}, nil
}

// CheckFlags has gosac try the flags of each of its configurations on a tiny instance,
// so that a typing error stops the comparison before it is recorded many times over.
func CheckFlags(ctx context.Context, jobs []plan.Job) error {
	const (
		tiny      = `<instance format="XCSP3" type="CSP"><variables><var id="x">0</var></variables><constraints/></instance>`
		exitUsage = 2
	)
	checked := map[string]bool{}
	for _, job := range jobs {
		configuration := job.Run.Configuration
		if configuration.Kind == results.Outside || checked[configuration.Name] {
			continue
		}
		checked[configuration.Name] = true
		words := newOwnSolver(job).command("-")
		trial := exec.CommandContext(ctx, words[0], words[1:]...)
		stderr := tail{limit: shownOutput}
		trial.Stdin, trial.Stderr = strings.NewReader(tiny), &stderr
		if trial.Run() != nil && trial.ProcessState.ExitCode() == exitUsage {
			reason, _, _ := strings.Cut(firstLine(stderr.text()), " (see ")
			return plan.Usagef("configuration %q: %s", configuration.Name, reason)
		}
	}
	return nil
}
