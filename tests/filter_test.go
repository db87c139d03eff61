package tests

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestFilterReportsTheClosure(t *testing.T) {
	// Region 0 must take colour 2, which its neighbours 3 and 4 then lose.
	for _, algorithm := range []string{"auto", "sac1", "sac2", "sac-opt", "sac-sds", "sac3", "sac3-sds"} {
		got := invoke(t, "filter", example("colouring"), "--algorithm", algorithm, "--json").exits(0).answer()
		if got.Values != (valueCounts{16, 0, 4}) || !got.Complete || got.Algorithm == "" {
			t.Errorf("%s gives %+v", algorithm, got)
		}
	}
	invoke(t, "filter", example("colouring")).exits(0).
		says("d VALUES BEFORE ", "16").says("d VALUES AFTER AC ", "16").says("d VALUES LEFT ", "12")
	invoke(t, "filter", example("colouring"), "--algorithm", "ac").exits(0).says("s ", "UNKNOWN").says("d VALUES LEFT ", "16")
}

func TestReducedInstanceHasTheSameSolutions(t *testing.T) {
	solutions := func(path string) []string {
		return slices.Sorted(slices.Values(invoke(t, path, "--all").exits(0).lines("v ")))
	}
	reduced := saved(t, "reduced.xml", "an older file")
	invoke(t, "filter", example("colouring"), "--output", reduced).exits(0)
	if got, want := solutions(reduced), solutions(example("colouring")); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	invoke(t, "filter", reduced).exits(0).says("d VALUES BEFORE ", "12").says("d VALUES REMOVED ", "0")
	if entries, _ := os.ReadDir(filepath.Dir(reduced)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestReducedInstanceKeepsTheObjective(t *testing.T) {
	reduced := invoke(t, "filter", example("knapsack"), "--output", "-").exits(0)
	mentions(t, reduced.stderr, "d VALUES LEFT")
	pipe(t, reduced.stdout, "-").exits(0).says("s ", "OPTIMUM FOUND").prints(`cost="51"`)
}

func TestWipeOutWritesAnUnsatisfiableInstance(t *testing.T) {
	const triangle = `<intension>ne(x[0],x[1])</intension><intension>ne(x[1],x[2])</intension><intension>ne(x[0],x[2])</intension>`
	for _, variables := range []string{
		`<array id="x" size="[3]">0 1</array>`,
		`<array id="x" size="[4]" type="symbolic"><domain for="x[0..2]">red green</domain></array>`,
	} {
		reduced := filepath.Join(t.TempDir(), "reduced.xml")
		pipe(t, csp(variables, triangle), "filter", "-", "--output", reduced).exits(0).
			says("s ", "UNSATISFIABLE").says("d VALUES LEFT ", "0")
		invoke(t, "filter", reduced, "--algorithm", "ac").exits(0).says("s ", "UNSATISFIABLE").says("d VALUES BEFORE ", "6")
	}
}

func TestFailedFilterLeavesTheOutputAlone(t *testing.T) {
	output := saved(t, "reduced.xml", "an older file")
	pipe(t, "<instance", "filter", "-", "--output", output).exits(1)
	if got := contents(t, output); got != "an older file" {
		t.Errorf("the output is now %q", got)
	}
	invoke(t, "filter", example("queens"), "--output", filepath.Join(t.TempDir(), "absent", "out.xml")).exits(1).
		complains("cannot write", "out.xml")
}

func TestFilterOwnsUpToBoundsOnly(t *testing.T) {
	wide := csp(`<var id="x">0..1000000000000</var><var id="y">0..1000000000000</var>`, "<intension>lt(x,y)</intension>")
	pipe(t, wide, "filter", "-").exits(0).prints("2 wide variable(s) filtered on bounds only")
}

func TestCheck(t *testing.T) {
	knapsack := example("knapsack")
	taking := func(attributes, values string) string {
		return "<instantiation" + attributes + "><list>take[]</list><values>" + values + "</values></instantiation>"
	}
	pipe(t, invoke(t, knapsack).exits(0).stdout, "check", knapsack, "-").exits(0).says("OK", ", cost 51")
	invoke(t, "check", knapsack, saved(t, "solution.xml", taking("", "1 0x5"))).exits(0).says("OK", ", cost 24")
	pipe(t, taking("", "2x6"), "check", knapsack, "-").exits(1).prints("INVALID", `sum "weight" (line 7)`)
	pipe(t, taking("", "3 0x5"), "check", knapsack, "-").exits(1).prints("INVALID", "take[0]")
	pipe(t, taking(` cost="50"`, "1 0x5"), "check", knapsack, "-").exits(1).prints("INVALID", "50", "24")
	pipe(t, "s UNKNOWN\n", "check", knapsack, "-").exits(1).complains()
	pipe(t, taking("", "1 0x5"), "check", knapsack, "-", "--json").exits(0).prints(`"valid":true`, `"objective":24`)
	pipe(t, taking("", "2x6"), "check", knapsack, "-", "--json").exits(1).prints(`"valid":false`, "weight")
}

func TestGenerate(t *testing.T) {
	path := filepath.Join(t.TempDir(), "queens.xml")
	invoke(t, "generate", "--output", path, "queens", "--n", "6").exits(0)
	invoke(t, path, "--count").exits(0).says("d FOUND SOLUTIONS ", "4")
	pipe(t, invoke(t, "generate", "pigeons", "--n", "5").exits(0).stdout, "-").exits(0).says("s ", "UNSATISFIABLE")

	random := func(seed string) string {
		return invoke(t, "generate", "model-b", "--n", "20", "--seed", seed).exits(0).stdout
	}
	if first := random("1"); first != random("1") || first == random("2") {
		t.Error("the file does not follow the seed")
	}
}
