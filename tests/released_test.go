package tests

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// The lists in this file are what releases have promised. They may grow, and never shrink.

func TestReleasedResultsFiles(t *testing.T) {
	corpus := os.Getenv("GOSAC_CORPUS")
	if corpus == "" {
		t.Skip("GOSAC_CORPUS does not name the corpus")
	}
	folder := filepath.Join(corpus, "..", "released")
	files, _ := filepath.Glob(filepath.Join(folder, "*.jsonl"))
	if len(files) == 0 {
		t.Fatalf("no results file in %s", folder)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			want := csvRows(t, contents(t, strings.TrimSuffix(file, ".jsonl")+".csv"))
			got := csvRows(t, invoke(t, "compare", "--results", file, "--format", "csv").exits(0).stdout)
			if len(got) != len(want) {
				t.Fatalf("%d rows, want %d", len(got), len(want))
			}
			for column, heading := range want[0] {
				at := slices.Index(got[0], heading)
				if at < 0 {
					t.Fatalf("no column %q", heading)
				}
				for i := range want {
					if got[i][at] != want[i][column] {
						t.Errorf("line %d has %s %q, want %q", i+1, heading, got[i][at], want[i][column])
					}
				}
			}
		})
	}
}

func csvRows(t *testing.T, text string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	return rows
}

func TestReleasedFlags(t *testing.T) {
	const (
		session = "timeout memory-limit verbose profile profile-dir "
		reading = session + "json max-depth max-variables max-tuples max-bytes seed threads "
		engine  = reading + "select ac normalize "
	)
	for command, flags := range map[string]string{
		"solve":    engine + "strategy order restarts without sac-budget all count solutions",
		"filter":   engine + "algorithm output",
		"check":    reading,
		"generate": session + "output n d k density tightness seed knights length marks",
		"compare": "strategy algorithm config solver generate seeds seed timeout memory-limit jobs threads " +
			"results report format table json verbose slurm sbatch runs-per-task wait",
	} {
		help := invoke(t, command, "--help").exits(0).stdout
		for flag := range strings.FieldsSeq(flags) {
			if !regexp.MustCompile(`(?m)^ +--` + flag + `\s`).MatchString(help) {
				t.Errorf("%s has no --%s", command, flag)
			}
		}
	}
}

func TestReleasedJSONKeys(t *testing.T) {
	const (
		outcome = `version status complete solutions solution objective nodes failures restarts singleton_checks branches passes
			found_by values.initial values.removed_by_ac values.removed seconds.read seconds.build seconds.run memory_bytes `
		details = "propagators.kind propagators.count propagators.calls propagators.removals heaviest.name heaviest.weight"
		report  = `version missing disagreements summary.name summary.runs summary.solved summary.par2
			virtual_best.name virtual_best.runs virtual_best.solved virtual_best.par2
			runs.format runs.version runs.key runs.seed runs.started runs.outcome runs.status runs.objective runs.verified runs.maximize
			runs.instance.name runs.instance.rank runs.instance.path runs.instance.sha256
			runs.configuration.name runs.configuration.rank runs.configuration.kind runs.configuration.arguments
			runs.limits.seconds runs.limits.memory_bytes runs.build.version runs.build.go runs.build.sha256
			runs.machine.host runs.machine.os runs.machine.arch runs.machine.cores runs.closure.consistency runs.closure.digest
			runs.seconds runs.cpu_seconds runs.run_seconds runs.memory_bytes runs.nodes runs.singleton_checks runs.removed`
	)
	knapsack, results := example("knapsack"), filepath.Join(t.TempDir(), "results.jsonl")
	for _, c := range []struct {
		args []string
		keys string
	}{
		{[]string{"solve", knapsack, "--strategy", "mac", "--verbose"}, outcome + details},
		{[]string{"solve", knapsack, "--solutions", "1"}, outcome + "solution_list"},
		{[]string{"solve", knapsack, "--timeout", "1ns"}, outcome + "stopped"},
		{[]string{"solve", saved(t, "broken.xml", "<")}, "version status complete error"},
		{[]string{"filter", knapsack}, outcome + "algorithm bounds_only closure"},
		{[]string{"check", knapsack, saved(t, "wrong", "v 1 1 1 1 1 1")}, "version valid objective error"},
		{[]string{"compare", knapsack, "--strategy", "mac", "--config", "closure=filter", "--results", results}, report},
	} {
		var object any
		if err := json.Unmarshal([]byte(invoke(t, append(c.args, "--json")...).stdout), &object); err != nil {
			t.Fatalf("%v: %v", c.args, err)
		}
		for key := range strings.FieldsSeq(c.keys) {
			if !hasKey(object, strings.Split(key, ".")) {
				t.Errorf("%v prints no %s", c.args, key)
			}
		}
	}
}

// hasKey follows a path of keys, through any element of a list.
func hasKey(value any, path []string) bool {
	if len(path) == 0 {
		return true
	}
	switch value := value.(type) {
	case []any:
		return slices.ContainsFunc(value, func(element any) bool { return hasKey(element, path) })
	case map[string]any:
		inner, found := value[path[0]]
		return found && hasKey(inner, path[1:])
	}
	return false
}

func TestReleasedPartsOfAutoAreAccepted(t *testing.T) {
	t.Parallel()
	const parts = "last-conflict,refined-weights,varied-values,deepest-values,patient-restarts,solution-saving,objective-values," +
		"cliques,disjunctions,bounds,links,subtotals,backoff,packing,orderings,boxes"
	invoke(t, "../examples/queens.xml", "--without", parts).exits(0).says("s ", "SATISFIABLE")
}
