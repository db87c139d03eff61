package tests

import (
	"slices"
	"testing"
)

func TestHintsInEachForm(t *testing.T) {
	t.Parallel()
	knapsack := example("knapsack")
	for _, hint := range []string{
		"<instantiation><list> take[] </list><values> 1 1 0x4 </values></instantiation>",
		`{"take": [1, 1, 0, 0, 0, 0]}`,
		"take = [1, 1, 0, 0, 0, 0];",
		`{"take": [1, 1, 0, null, null, 0]}`,
	} {
		run := pipe(t, hint, knapsack, "--hint", "-").exits(0).says("s ", "OPTIMUM FOUND").says("d BOUND ", "51").says("d GAP PPM ", "0")
		if costs := run.lines("o "); costs[0] != "37" || run.stderr != "" {
			t.Errorf("%s gives the costs %v and %q", hint, costs, run.stderr)
		}
	}
	for _, format := range []string{"--json=false", "--json"} {
		best := saved(t, "best", invoke(t, knapsack, format).exits(0).stdout)
		invoke(t, knapsack, "--hint", best).exits(0).says("o ", "51").says("s ", "OPTIMUM FOUND")
		invoke(t, "check", knapsack, best).exits(0).says("OK", ", cost 51")
	}
	pipe(t, "v 2 2 2 2 2 2", knapsack, "--hint", "-").exits(0).says("d BOUND ", "51").complains("warning", `sum "weight"`)
	pipe(t, `{"leave[0]": 1}`, knapsack, "--hint", "-").exits(1).complains(`undeclared variable "leave[0]"`)
	invoke(t, "-", "--hint", "-").exits(2).complains("standard input")
}

func TestAHintBoundsTheSearch(t *testing.T) {
	t.Parallel()
	// Without the hint's cost, the root would be consistent.
	text := minimizing(csp(`<array id="x" size="[3]"> 0..9 </array>`, "<allDifferent> x[] </allDifferent>"), "x[0]")
	a := invoke(t, saved(t, "f.xml", text), "--strategy", "mac", "--json", "--hint", saved(t, "hint", "v 0 5 7")).exits(0).answer()
	if a.Status != "OPTIMUM FOUND" || a.Nodes != 1 || a.Solution["x[2]"] != 7.0 {
		t.Errorf("got %+v", a)
	}
}

func TestGapEndsTheSearch(t *testing.T) {
	t.Parallel()
	text := minimizing(csp(`<array id="x" size="[3]"> 100..200 </array>`, "<allDifferent> x[] </allDifferent>"), "x[0]")
	args := []string{saved(t, "f.xml", text), "--strategy", "mac", "--hint", saved(t, "hint", "v 125 100 101")}
	for _, gap := range []string{"0.2", "20%"} {
		invoke(t, slices.Concat(args, []string{"--gap", gap})...).exits(0).
			says("s ", "SATISFIABLE").says("d COMPLETE ", "1").says("o ", "125").says("d BOUND ", "100").says("d GAP PPM ", "200000")
	}
	invoke(t, slices.Concat(args, []string{"--gap", "20%", "--json"})...).exits(0).prints(`"objective":125,"bound":100,"gap":0.2,`)
	invoke(t, slices.Concat(args, []string{"--gap", "19%"})...).exits(0).says("s ", "OPTIMUM FOUND")
	for _, gap := range []string{"-1", "NaN", "%", "near"} {
		invoke(t, args[0], "--gap", gap).exits(2).complains("gap")
	}
}

func TestFlatZincHintAndBound(t *testing.T) {
	t.Parallel()
	runFlatZinc(t, threeValues+upwards+"maximize x;", "-i -s --strategy mac --hint "+saved(t, "hint", "x = 2;\n"+dashes)).exits(0).
		prints("x = 2;\n"+dashes+"x = 3;\n"+dashes+exhausted, "objectiveBound=3\n", "solutions=2\n")
}

func TestCompareRecordsTheBound(t *testing.T) {
	t.Parallel()
	run := invoke(t, "compare", example("knapsack"), "--config", "near=--strategy mac --gap 1000", "--strategy", "mac",
		"--results", resultsFile(t), "--format", "csv").exits(0).prints("stopped within the gap", ",51,0\n")
	if heading := csvRows(t, run.stdout)[0]; !slices.Equal(heading[len(heading)-2:], []string{"bound", "gap (%)"}) {
		t.Errorf("got %q", heading)
	}
}
