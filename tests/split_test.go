package tests

import (
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// splitInto returns the run of the command, and the files that it wrote.
func splitInto(t *testing.T, parts, file string, flags ...string) (execution, []string) {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "parts")
	e := invoke(t, append([]string{"split", file, "--parts", parts, "--output", folder}, flags...)...)
	files, _ := filepath.Glob(filepath.Join(folder, "*"))
	return e, files
}

func generated(t *testing.T, arguments ...string) string {
	t.Helper()
	return saved(t, arguments[0]+".xml", invoke(t, append([]string{"generate"}, arguments...)...).exits(0).stdout)
}

func TestSplitCountsAddUp(t *testing.T) {
	t.Parallel()
	for name, file := range map[string]string{
		"queens":       example("queens"),
		"an objective": example("knapsack"),
		"free and wide variables": saved(t, "wide.xml", csp(`<array id="f" size="[3]">0..4000000000000</array><array id="w" size="[2]">0..1000000000</array>`,
			`<intension>eq(add(w[0],mul(100000000,w[1])),1000000000)</intension>`)),
		"symbols": saved(t, "symbols.xml", csp(`<array id="c" size="[3]" type="symbolic">red green blue</array>`, `<intension>ne(c[0],c[1])</intension>`)),
		"implied bounds": saved(t, "implied.fzn",
			"var 1..9: x :: output_var;\nvar int: y :: output_var;\nconstraint int_lin_eq([3,-1],[x,y],0);\nsolve satisfy;\n"),
	} {
		e, parts := splitInto(t, "7", file)
		e.exits(0).says("d PARTS ", "7")
		total := new(big.Int)
		for _, part := range parts {
			total.Add(total, invoke(t, part, "--count", "--json").exits(0).answer().Solutions)
		}
		if want := invoke(t, file, "--count", "--json").exits(0).answer().Solutions; len(parts) != 7 || total.Cmp(want) != 0 {
			t.Errorf("%s: %d parts have %d solutions, want %d", name, len(parts), total, want)
		}
	}
}

func TestSplitBalancesTheSearch(t *testing.T) {
	t.Parallel()
	for _, run := range [][]string{
		{generated(t, "queens", "--n", "10"), "--count"},
		{generated(t, "model-b", "--n", "30", "--d", "15", "--density", "0.3", "--tightness", "0.46", "--seed", "1")},
	} {
		nodes := func(file string) int64 {
			return invoke(t, append([]string{file, "--json", "--strategy", "mac"}, run[1:]...)...).exits(0).answer().Nodes
		}
		_, parts := splitInto(t, "8", run[0], run[1:]...)
		whole, total, hardest := nodes(run[0]), int64(0), int64(0)
		for _, part := range parts {
			n := nodes(part)
			total, hardest = total+n, max(hardest, n)
		}
		if len(parts) != 8 || 2*total > 3*whole || 4*hardest > total {
			t.Errorf("%s: the whole takes %d nodes, the parts %d, and one of them %d", run[0], whole, total, hardest)
		}
	}
}

func TestSplitBoundsTheCostOfAllPartsButTheLast(t *testing.T) {
	t.Parallel()
	e, parts := splitInto(t, "4", example("knapsack"))
	e.exits(0).says("o ", "51").prints("the last part")
	pipe(t, e.stdout, "check", example("knapsack"), "-").exits(0).prints("cost 51")
	var statuses []string
	for _, part := range parts {
		statuses = append(statuses, invoke(t, part).exits(0).only("s "))
	}
	if !slices.Equal(statuses, []string{"UNSATISFIABLE", "UNSATISFIABLE", "UNSATISFIABLE", "OPTIMUM FOUND"}) {
		t.Errorf("got %v", statuses)
	}
	if e, _ := splitInto(t, "4", example("knapsack"), "--count", "--json"); e.exits(0).answer().Objective != nil {
		t.Errorf("a split for counting has optimised: %s", e.stdout)
	}
}

func TestSplitGivesFewerPartsOnlyForFewerAssignments(t *testing.T) {
	t.Parallel()
	e, parts := splitInto(t, "100", saved(t, "tiny.xml", csp(`<array id="x" size="[2]">0 5 9</array>`, `<intension>lt(x[0],x[1])</intension>`)))
	if e.exits(0).says("d PARTS ", "9"); len(parts) != 9 || filepath.Base(parts[0]) != "part-1-of-9.xml" {
		t.Errorf("got %v", parts)
	}
}

func TestSplitRefusals(t *testing.T) {
	t.Parallel()
	introduced := saved(t, "introduced.fzn",
		"var 1..3: x :: output_var;\nvar 1..3: y :: var_is_introduced;\nconstraint int_le(x,y);\nsolve satisfy;\n")
	unbounded := saved(t, "unbounded.fzn", "var int: x :: output_var;\nvar 1..3: y :: output_var;\nconstraint int_le(y,x);\nsolve satisfy;\n")
	for _, c := range []struct {
		arguments []string
		code      int
		complaint string
	}{
		{[]string{"0", example("queens")}, 2, "invalid parts"},
		{[]string{"2", introduced, "--count"}, 3, "introduced variables"},
		{[]string{"2", unbounded}, 3, "unbounded variable x"},
		{[]string{"2", example("queens"), "--timeout", "1ns"}, 1, "nothing written"},
	} {
		e, parts := splitInto(t, c.arguments[0], c.arguments[1], c.arguments[2:]...)
		if e.exits(c.code).complains(c.complaint); parts != nil {
			t.Errorf("%v wrote %v", c.arguments, parts)
		}
	}
	invoke(t, "split", example("queens")).exits(2).complains("--output")
	e, parts := splitInto(t, "2", introduced)
	e.exits(0).complains("more than once")
	invoke(t, "split", example("queens"), "--output", filepath.Dir(parts[0])).exits(1).complains("already holds")
	if left, _ := os.ReadDir(filepath.Dir(parts[0])); len(left) != 2 || strings.Contains(contents(t, parts[0]), `"q"`) {
		t.Errorf("the folder now holds %v", left)
	}
}

func TestSolveOnAClusterRefusesWrongUsage(t *testing.T) {
	t.Parallel()
	for arguments, complaint := range map[string]string{
		"--parts 4":                     "--parts goes with --slurm",
		"--wait":                        "--wait goes with --slurm",
		"--slurm --count --skip-unused": "does not go with --slurm",
		"--slurm --all":                 "none of --all",
		"--slurm --parts 0":             "invalid parts",
		"--slurm --part-timeout 0":      "invalid part-timeout",
		"--slurm --sbatch --array=1-":   "cannot be passed on",
	} {
		invoke(t, append(strings.Fields(arguments), example("queens"))...).exits(2).complains(complaint)
	}
	pipe(t, contents(t, example("queens")), "-", "--slurm").exits(2).complains("standard input")
}
