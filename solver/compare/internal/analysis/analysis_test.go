package analysis

import (
	"fmt"
	"slices"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

func record(instance, configuration string, outcome results.Outcome, seconds float64) (r results.Record) {
	r.Instance = results.Instance{Name: instance, SHA256: instance}
	r.Configuration.Name, r.Outcome, r.Seconds, r.Limits.Seconds = configuration, outcome, seconds, 10
	return r
}

func TestCrossCheck(t *testing.T) {
	type run = results.Record
	says := func(status solver.Status, verified bool) run {
		return run{Answer: results.Answer{Status: status, Verified: verified}}
	}
	costs := func(status solver.Status, cost int64, verified, maximize bool) run {
		return run{Answer: results.Answer{Status: status, Objective: &cost, Verified: verified, Maximize: maximize}}
	}
	bounds := func(bound int64) run { return run{Answer: results.Answer{Bound: &bound}} }
	counts := func(n string) run { return run{Answer: results.Answer{Count: n}} }
	leaves := func(consistency string, removed int64, digest string, normalized bool) (r run) {
		r.Closure, r.Removed = &results.Closure{Consistency: consistency, Digest: digest, Normalized: normalized}, &removed
		return r
	}
	const sat, unsat, optimum = solver.Satisfiable, solver.Unsatisfiable, solver.Optimum
	for _, c := range []struct {
		name     string
		runs     []run
		outcomes string
		flags    int
	}{
		{"agreement", []run{says(sat, true), says(sat, false), says(solver.Unknown, false)}, "[solved solved solved]", 0},
		{"a solution refutes", []run{says(sat, false), says(unsat, false), says(sat, true)}, "[solved wrong solved]", 1},
		{"word against word", []run{says(sat, false), says(unsat, false)}, "[disputed disputed]", 1},
		{"a worse solution", []run{costs(optimum, 5, true, false), costs(sat, 6, true, false)}, "[solved solved]", 0},
		{"a better solution", []run{costs(optimum, 5, true, true), costs(sat, 6, true, true)}, "[wrong solved]", 1},
		{"two optima", []run{costs(optimum, 5, true, false), costs(optimum, 6, true, false)}, "[solved wrong]", 1},
		{"an unproven better optimum", []run{costs(optimum, 5, false, false), costs(optimum, 6, true, false)}, "[disputed disputed]", 1},
		{"an unproven better cost", []run{costs(optimum, 5, true, false), costs(sat, 4, false, false)}, "[disputed solved]", 1},
		{"a bound that is met", []run{bounds(5), costs(sat, 5, true, false), costs(sat, 9, true, false)}, "[solved solved solved]", 0},
		{"a lower bound that is beaten", []run{bounds(5), costs(sat, 4, true, false)}, "[wrong solved]", 1},
		{"an upper bound that is beaten", []run{bounds(5), bounds(7), costs(sat, 6, true, true)}, "[wrong solved solved]", 1},
		{"a bound in no known direction", []run{bounds(5), costs(sat, 4, false, false)}, "[solved solved]", 0},
		{"counts", []run{counts("92"), counts(""), counts("91")}, "[disputed solved disputed]", 1},
		{"consistencies", []run{leaves("ac", 1, "a", false), leaves("esac", 2, "b", false), leaves("esac", 2, "c", false),
			leaves("sac", 3, "d", false), leaves("sac", 4, "e", true)}, "[solved solved solved solved solved]", 0},
		{"closures of two sizes", []run{leaves("sac", 3, "a", false), leaves("sac", 4, "b", false)}, "[disputed disputed]", 1},
		{"closures of one size", []run{leaves("sac", 3, "a", false), leaves("sac", 3, "b", false)}, "[disputed disputed]", 1},
		{"the weaker removes more", []run{leaves("esac", 4, "a", false), leaves("sac", 3, "b", false)}, "[disputed disputed]", 1},
	} {
		for i := range c.runs {
			c.runs[i].Configuration.Name, c.runs[i].Outcome = fmt.Sprint(i), results.Solved
		}
		e := New(c.runs)
		var outcomes []results.Outcome
		for _, r := range e.Records {
			outcomes = append(outcomes, r.Outcome)
		}
		if fmt.Sprint(outcomes) != c.outcomes || len(e.Disagreements) != c.flags {
			t.Errorf("%s: got %v and %q", c.name, outcomes, e.Disagreements)
		}
	}
}

func TestScores(t *testing.T) {
	scores, best := New([]results.Record{
		record("x", "a", results.Crash, 0.1), // replaced by the next
		record("x", "a", results.Solved, 4), record("x", "b", results.Solved, 2),
		record("y", "a", results.Solved, 3), record("y", "b", results.Timeout, 10),
		record("z", "a", results.Crash, 1), record("z", "b", results.Memout, 1),
		record("w", "b", results.Solved, 6), // which a has not run
	}).Scores()
	var got []string
	for _, s := range append(scores, best) {
		got = append(got, fmt.Sprintf("%s: %v of %d, fastest %d, PAR2 %.2f", s.Name, s.Times, s.Runs, s.Fastest, s.PAR2))
	}
	if want := []string{
		"a: [3 4] of 3, fastest 1, PAR2 9.00",
		"b: [2] of 3, fastest 1, PAR2 14.00",
		"virtual best: [2 3] of 3, fastest 0, PAR2 8.33",
	}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestSweepMeans(t *testing.T) {
	records := []results.Record{
		record("p", "a", results.Solved, 2), record("q", "a", results.Timeout, 10),
		record("r", "a", results.Solved, 1), record("s", "a", results.Crash, 9),
	}
	for i, value := range []float64{0.7, 0.7, 0.6, 0.6} {
		records[i].Instance.Sweep = &results.Sweep{Name: "model-b", Parameter: "tightness", Value: value}
	}
	points := New(records).Sweeps()[0].Points
	if got := []Mean{points[0].Mean(0, Time()), points[1].Mean(0, Time())}; !slices.Equal(got, []Mean{{1, 1, false}, {6, 2, true}}) {
		t.Errorf("got %v", got)
	}
}
