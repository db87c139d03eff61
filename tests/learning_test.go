package tests

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gosac/gosac/solver"
)

func pigeonsFile(t *testing.T) string {
	return saved(t, "pigeons.xml", invoke(t, "generate", "pigeons", "--n", "6").exits(0).stdout)
}

// learningOnPigeons is what the library reports for pigeonsFile.
func learningOnPigeons(t *testing.T) *solver.Learning {
	r, err := solver.Solve(t.Context(), mustGenerate(t, "pigeons", "n", 6), solver.Options{Strategy: "mac", Learn: true})
	if err != nil || r.Learning.Learned == 0 {
		t.Fatalf("got %+v, %v", r, err)
	}
	return r.Learning
}

func TestLearningIsReportedOnlyWhenItIsOn(t *testing.T) {
	file, want := pigeonsFile(t), learningOnPigeons(t)
	invoke(t, file, "--strategy", "mac", "--learn").exits(0).says("d CONFLICTS ", fmt.Sprint(want.Conflicts)).
		says("d CLAUSES LEARNED ", fmt.Sprint(want.Learned)).says("d CLAUSES KEPT ", fmt.Sprint(want.Kept)).
		says("d MEAN CLAUSE LENGTH ", fmt.Sprintf("%.0f", want.MeanLength)).says("d MEAN LBD ", fmt.Sprintf("%.0f", want.MeanLBD))
	plain := invoke(t, file, "--strategy", "mac", "--verbose").exits(0)
	if strings.Contains(plain.stdout, "CLAUSE") || strings.Contains(plain.stderr, "reasons") {
		t.Errorf("a run that does not learn prints\n%s%s", plain.stdout, plain.stderr)
	}
}

func TestVerboseCountsReasons(t *testing.T) {
	ruler := invoke(t, "generate", "ruler", "--marks", "6").exits(0).stdout
	run := pipe(t, ruler, "-", "--strategy", "mac", "--learn", "--verbose", "--json").exits(0)
	var details struct {
		Propagators []struct {
			Kind         string
			Explanations int64
			Generic      int64 `json:"generic_explanations"`
		}
	}
	if err := json.Unmarshal([]byte(run.stdout), &details); err != nil {
		t.Fatal(err)
	}
	log := strings.Join(strings.Fields(run.stderr), " ")
	row := func(kind string, asked, generic int64) string {
		return fmt.Sprintf(" %d %d %.1f%% %s", asked, generic, 100*float64(generic)/float64(asked), kind)
	}
	var asked, generic int64
	for _, p := range details.Propagators {
		if asked, generic = asked+p.Explanations, generic+p.Generic; p.Explanations > 0 {
			mentions(t, log, row(p.Kind, p.Explanations, p.Generic))
		}
	}
	mentions(t, log, "reasons generic share propagator", row("total", asked, generic))
}

func TestWitnessFlag(t *testing.T) {
	file := example("knapsack")
	best := invoke(t, file).exits(0).stdout
	witness := saved(t, "best", best)
	invoke(t, file, "--learn", "--witness", witness).exits(0).says("s ", "OPTIMUM FOUND")
	pipe(t, best, file, "--strategy", "msac3", "--learn", "--count", "--witness", "-").exits(0).says("d COMPLETE ", "1")

	pair := saved(t, "pair.xml", csp(`<var id="x">0 1</var><var id="y">0 1</var>`, "<intension>ne(x,y)</intension>"))
	pipe(t, "<instantiation><list>x y</list><values>1 1</values></instantiation>", pair, "--witness", "-").
		exits(1).complains("the witness is no solution", "violated")
	invoke(t, file, "--witness", "absent.sol").exits(1).complains("absent.sol")
	invoke(t, file, "--witness", witness, "--threads", "2").exits(2).complains("one thread")
	invoke(t, file, "--witness", "").exits(2).complains("a file name")
	invoke(t, "-", "--witness", "-").exits(2).complains("standard input")
}

func TestCompareWithAndWithoutLearning(t *testing.T) {
	results, report, want := resultsFile(t), t.TempDir(), learningOnPigeons(t)
	experiment := []string{"compare", "--generate", "pigeons n=6,7", "--results", results}
	invoke(t, append(experiment, "--strategy", "mac", "--learn")...).exits(0).prints("mac+learn", "mean-lbd")
	invoke(t, append(experiment, "--strategy", "mac,mac+learn", "--config", "own=--learn --strategy mac", "--report", report)...).exits(0)
	recordedOnce(t, results, 6)

	table := func(name string) [][]string { return csvRows(t, contents(t, filepath.Join(report, name+".csv"))) }
	runs := table("runs")
	first := slices.Index(runs[0], "constraint-checks") + 1
	if got := strings.Join(runs[0][first:][:5], " "); got != "conflicts clauses-learned clauses-kept mean-length mean-lbd" {
		t.Fatalf("the next columns are %s", got)
	}
	if runs[1][1] != "mac" || strings.Join(runs[1][first:][:5], "") != "" {
		t.Errorf("without learning, got %q", runs[1])
	}
	for _, row := range runs[2:4] {
		for i, figure := range []float64{float64(want.Conflicts), float64(want.Learned), float64(want.Kept), want.MeanLength, want.MeanLBD} {
			if got, err := strconv.ParseFloat(row[first+i], 64); err != nil || max(got-figure, figure-got) > 1e-6 {
				t.Errorf("%s has %s %q, want %v", row[1], runs[0][first+i], row[first+i], figure)
			}
		}
	}
	conflicts := fmt.Sprint(want.Conflicts)
	if rows := table("instances"); rows[0][5] != "mac+learn conflicts" || rows[1][5] != conflicts {
		t.Errorf("got %q", rows)
	}
	if rows := table("sweep-1-conflicts"); !slices.Equal(rows[1], []string{"6", "", conflicts, conflicts}) {
		t.Errorf("got %q", rows)
	}
}

func TestCompareHasNoMeanOfNoClause(t *testing.T) {
	free := saved(t, "free.xml", csp(`<var id="x">0 1</var>`, ""))
	rows := csvRows(t, invoke(t, "compare", free, "--strategy", "mac+learn", "--results", resultsFile(t), "--format", "csv").exits(0).stdout)
	if got := rows[1][slices.Index(rows[0], "conflicts"):][:5]; !slices.Equal(got, []string{"0", "0", "0", "", ""}) {
		t.Errorf("got %q", got)
	}
}
