package tests

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// comparison is the object that compare --json prints.
type comparison struct {
	Missing                 int
	Disagreements, Warnings []string
	Summary                 []struct {
		Name        string
		Runs        int
		PAR2, Score float64
	}
	Runs []comparedRun
}

// comparedRun is a line of a results file.
type comparedRun struct {
	Key                           string
	Instance, Configuration       struct{ Name string }
	Seed                          uint64
	Outcome, Status, Note, Output string
	Verified                      bool
	Nodes, Removed                int64
	RunSeconds                    float64 `json:"run_seconds"`
	Closure                       struct{ Consistency, Digest string }
	Machine                       struct {
		SlurmJob string `json:"slurm_job"`
	}
}

func (e execution) comparison() (c comparison) {
	e.t.Helper()
	if err := json.Unmarshal([]byte(e.stdout), &c); err != nil {
		e.t.Fatalf("%v\n%.2000s%.2000s", err, e.stdout, e.stderr)
	}
	return c
}

func resultsFile(t *testing.T) string { return filepath.Join(t.TempDir(), "results.jsonl") }

// recordedOnce checks that a results file has this many lines, each of another run.
func recordedOnce(t *testing.T, path string, want int) {
	t.Helper()
	keys := map[string]bool{}
	for line := range strings.Lines(contents(t, path)) {
		var run comparedRun
		if err := json.Unmarshal([]byte(line), &run); err != nil || keys[run.Key] {
			t.Errorf("this line is damaged (%v) or repeated: %s", err, line)
		}
		keys[run.Key] = true
	}
	if len(keys) != want {
		t.Errorf("%d runs are recorded, want %d", len(keys), want)
	}
}

func TestCompareNeedsNoFlag(t *testing.T) {
	folder := filepath.Dir(saved(t, "queens.xml", contents(t, example("queens"))))
	cmd := program(t, binary(t), "compare", ".")
	cmd.Dir = folder
	first := execute(t, cmd).exits(0).prints("nodes", "checks", "removed", "memory", "PAR2", "virtual best")
	for _, strategy := range []string{"mac", "sac+mac", "msac1", "msac3", "mesac3"} {
		if row := strings.Fields(first.only(" " + strategy + " ")); row[0] != "1" || row[1] != "1" {
			t.Errorf("%s did not solve its one run: %v", strategy, row)
		}
	}
	if again := invoke(t, "compare", "--results", filepath.Join(folder, "gosac-results.jsonl")).exits(0); again.stdout != first.stdout {
		t.Errorf("the results file alone gives\n%s\nand the run gave\n%s", again.stdout, first.stdout)
	}
}

func TestCompareRerunsOnlyWhatChanged(t *testing.T) {
	results, changing := resultsFile(t), saved(t, "a.xml", csp(`<var id="x">0 1</var>`, "<intension>gt(x,0)</intension>"))
	args := []string{"compare", changing, example("knapsack"), "--config", "lex=--strategy mac --order lex", "--results", results, "--json"}
	invoke(t, args...).exits(0)
	invoke(t, args...).exits(0)
	recordedOnce(t, results, 2)

	if err := os.WriteFile(changing, []byte(csp(`<var id="x">0 1</var>`, "<intension>gt(x,1)</intension>")), 0o666); err != nil {
		t.Fatal(err)
	}
	mentions(t, invoke(t, append(args, "--verbose")...).exits(0).stderr, "already has 1 of the 2 runs", "lex on a.xml, seed 0: solved")
	recordedOnce(t, results, 3)
	runs := invoke(t, "compare", results, "--json").exits(0).comparison().Runs
	if len(runs) != 2 || runs[0].Status != "UNSATISFIABLE" || runs[1].Status != "OPTIMUM FOUND" || !runs[1].Verified {
		t.Errorf("got %+v", runs)
	}
}

func TestCompareSweepsFilteringAlgorithms(t *testing.T) {
	report := t.TempDir()
	runs := invoke(t, "compare", "--generate", "model-b n=12 d=5 density=0.4 tightness=0.3:0.4:0.1", "--seeds", "2",
		"--algorithm", "sac1,sac3", "--jobs", "2", "--results", resultsFile(t), "--report", report, "--json").exits(0).comparison().Runs
	if len(runs) != 8 || !slices.ContainsFunc(runs, func(r comparedRun) bool { return r.Removed > 0 && r.Closure.Digest != "" }) {
		t.Fatalf("got %+v", runs)
	}
	if runs[4].Closure == runs[6].Closure || runs[4].Closure != runs[5].Closure {
		t.Errorf("a closure should depend on the seed, and not on the algorithm: %+v", runs[4:])
	}
	rows, err := csv.NewReader(strings.NewReader(contents(t, filepath.Join(report, "sweep-1-checks.csv")))).ReadAll()
	if err != nil || len(rows) != 3 || !slices.Equal(rows[0], []string{"tightness", "sac1", "sac3"}) || rows[2][0] != "0.4" {
		t.Errorf("got %v, %v", rows, err)
	}
	for name, part := range map[string]string{
		"sweep-1-time.svg": "tightness", "cactus.svg": "virtual best", "scatter-checks-1.sac1-2.sac3.svg": "seed=1",
		"summary.tex": `\toprule`, "instances.md": "| sac3 checks |", "report.html": "No two runs disagree",
	} {
		mentions(t, contents(t, filepath.Join(report, name)), part)
	}
}

func TestCompareGivesBadInstancesARow(t *testing.T) {
	runs := invoke(t, "compare", saved(t, "torn.xml", "<instance"), saved(t, "torn.xml.gz", "\x1f\x8b\x08"),
		saved(t, "odd.xml", csp(`<var id="x" type="real">[0,1]</var>`, "")),
		"--strategy", "mac", "--jobs", "3", "--results", resultsFile(t), "--json").exits(0).comparison().Runs
	for i, want := range []string{"error", "error", "unsupported"} {
		if runs[i].Outcome != want || runs[i].Note == "" {
			t.Errorf("got %+v, want %s", runs[i], want)
		}
	}
}

func TestCompareRefusesWrongUsageBeforeAnyRun(t *testing.T) {
	for want, args := range map[string][]string{
		`"msac2"`:   {"--strategy", "mac,msac2"},
		"-colour":   {"--config", "a=filter --colour"},
		`"pdf"`:     {"--format", "pdf"},
		"--slurm":   {"--wait"},
		"jobs":      {"--jobs", "0"},
		`"knights"`: {"--generate", "knights n=3"},
	} {
		results := resultsFile(t)
		invoke(t, append([]string{"compare", example("queens"), "--results", results}, args...)...).exits(2).complains(want)
		if _, err := os.Stat(results); err == nil {
			t.Errorf("%v left a results file", args)
		}
	}
	invoke(t, "compare", "--strategy", "mac").exits(2).complains("needs files")
	invoke(t, "compare", "absent.xml", "--results", resultsFile(t)).exits(1).complains("absent.xml")
}
