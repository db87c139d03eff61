//go:build minizinc

package tests

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// miniZinc is the real MiniZinc, which knows gosac from a temporary folder.
type miniZinc struct{ solvers string }

func registered(t *testing.T) miniZinc {
	folder := t.TempDir()
	invoke(t, "minizinc", "register", "--dir", folder).exits(0)
	return miniZinc{folder}
}

func (z miniZinc) run(t *testing.T, args ...string) execution {
	t.Helper()
	cmd := program(t, "minizinc", args...)
	cmd.Env = append(os.Environ(), "MZN_SOLVER_PATH="+z.solvers)
	return execute(t, cmd)
}

func (z miniZinc) all(t *testing.T, path string) execution {
	t.Helper()
	return z.run(t, "--solver", "gosac", "--all-solutions", "--non-unique", path)
}

// solutionsOf returns the sorted solutions of a run, which must have found them all.
func solutionsOf(e execution) []string {
	e.t.Helper()
	parts := strings.Split(e.exits(0).stdout, "----------\n")
	if end := strings.TrimSpace(parts[len(parts)-1]); end != "==========" && end != "=====UNSATISFIABLE=====" {
		e.t.Fatalf("no proof, but %q\n%s", end, e.stderr)
	}
	return slices.Sorted(slices.Values(parts[:len(parts)-1]))
}

func TestMiniZincCorpusCounts(t *testing.T) {
	if os.Getenv("GOSAC_CORPUS") == "" {
		t.Skip("GOSAC_CORPUS is not set")
	}
	z, folder := registered(t), filepath.Join(os.Getenv("GOSAC_CORPUS"), "minizinc")
	rows := strings.Split(strings.TrimSpace(contents(t, filepath.Join(folder, "counts.tsv"))), "\n")
	header := strings.Fields(rows[0])
	for _, row := range rows[1:] {
		cells := strings.Split(strings.TrimSpace(row), "\t")
		file, want := cells[slices.Index(header, "file")], cells[slices.Index(header, "solutions")]
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			if got := len(solutionsOf(z.all(t, filepath.Join(folder, file)))); strconv.Itoa(got) != want {
				t.Errorf("%d solutions, want %s", got, want)
			}
		})
	}
}

func TestMiniZincPassesItsFlags(t *testing.T) {
	z, ruler := registered(t), filepath.Join("..", "examples", "ruler.mzn")
	for _, flags := range []string{"", "-f -i -p 2 -r 7 -t 100000", "--strategy msac3 --learn", "-f --sac-budget 0.5"} {
		z.run(t, append(strings.Fields("--solver gosac -s "+flags), ruler)...).exits(0).
			prints("length 25", "==========", "%%%mzn-stat: singletonChecks=")
	}
}

func TestMiniZincFloatsAreRefusedByName(t *testing.T) {
	path := saved(t, "floats.mzn", `array [0..1, 0..1] of var 0.0..1.0: share; array [0..1] of var 0.0..1.0: part; var 0..1: i;
		constraint max(share) + min(part) > share[i, 1 - i] + part[i];`)
	registered(t).all(t, path).prints("=====ERROR=====").complains("gosac: ", "float")
}

// The standard decompositions of MiniZinc 2.6 fail on some of these, so they are counted by hand.
func TestMiniZincCornerCases(t *testing.T) {
	z := registered(t)
	for constraint, want := range map[string]int{
		"circuit(none) /\\ subcircuit(none) /\\ inverse(none, none) /\\ all_different(none) /\\ all_equal(none)": 3,
		"value_precede(1, 2, none) /\\ seq_precede_chain(none) /\\ lex_lesseq(none, [x])":                        3,
		"nvalue(x, none) /\\ global_cardinality(none, [1], [x])":                                                 1,
		"regular(none, 2, 1, [| 2 | 2 |], 1, {2})":                                                               0,
		"not regular([x, 1], 2, 1, [| 2 | 1 |], 1, {1})":                                                         2,
		"not regular([x], 1, 2..2, array2d(1..1, 2..2, [1]), 1, {1})":                                            2,
		"circuit([x])":                                  0,
		"subcircuit([x])":                               1,
		"inverse([x], [1, 1])":                          0,
		"value_precede(1, 1, [x])":                      2,
		"alldifferent_except([x, 1, 2], 2..1000000000)": 2,
	} {
		path := saved(t, "corner.mzn", `include "globals.mzn"; var 0..2: x; array [1..0] of var 0..2: none; constraint `+constraint+";")
		if got := len(solutionsOf(z.all(t, path))); got != want {
			t.Errorf("%s has %d solutions, want %d", constraint, got, want)
		}
	}
}
