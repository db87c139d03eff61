package tests

import (
	"encoding/csv"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

func TestConstraintChecksCountedByHand(t *testing.T) {
	// With x < y over 0..2, the values of x take 2, 3 and 3 checks, and x loses 2. Those of y take 2, 1 and 1,
	// but AC3rm has the last two from the supports that it found for x.
	var pair model.Model
	x, y := pair.NewVar("x", model.Range(0, 2)), pair.NewVar("y", model.Range(0, 2))
	pair.Add(model.Intension{Predicate: model.Lt.Of(x.Expr(), y.Expr())})

	// The sum has four tuples. Tabular reduction tests each, and under AC2001 each value tests its first one.
	var wide model.Model
	wide.Add(model.Intension{Predicate: model.Eq.Of(model.Add.Of(model.Terms(wide.NewArray("x", model.Range(0, 1), 4)...)...), model.Const(1))})

	for _, c := range []struct {
		m    *model.Model
		ac   string
		want int64
	}{{&pair, "2001", 12}, {&pair, "3rm", 10}, {&wide, "2001", 8}, {&wide, "3rm", 4}} {
		if got := *mustFilter(t, c.m, solver.Options{Algorithm: "ac", AC: c.ac}).ConstraintChecks; got != c.want {
			t.Errorf("%d variables, AC %s: %d checks, want %d", c.m.NumVars(), c.ac, got, c.want)
		}
	}
}

func TestConstraintChecksAreSummedOverThreads(t *testing.T) {
	// The network is SAC, so threads share the same singleton checks. Each enforces AC for itself.
	m := mustGenerate(t, "langford", "k", 2, "n", 8)
	checks := func(algorithm string, threads int) int64 {
		return *mustFilter(t, m, solver.Options{Algorithm: algorithm, AC: "2001", Threads: threads}).ConstraintChecks
	}
	if got, want := checks("sac1", 3), checks("sac1", 1)+2*checks("ac", 1); got != want {
		t.Errorf("%d checks, want %d", got, want)
	}
}

func TestConstraintChecksAreReportedOnlyWhenCounted(t *testing.T) {
	for _, command := range []string{"solve", "filter"} {
		for _, ac := range []string{"bit", "3rm", "2001"} {
			args := []string{command, example("colouring"), "--ac", ac}
			lines, object := invoke(t, args...).exits(0), invoke(t, append(args, "--json")...).exits(0)
			if ac == "bit" {
				if output := lines.stdout + object.stdout; strings.Contains(strings.ToLower(output), "constraint") {
					t.Errorf("%v prints\n%s", args, output)
				}
				continue
			}
			count := lines.only("d CONSTRAINT CHECKS ")
			if object.prints(`"constraint_checks":` + count + ","); count == "0" {
				t.Errorf("%v counts none", args)
			}
		}
	}
}

func TestCompareShowsConstraintChecks(t *testing.T) {
	report := t.TempDir()
	invoke(t, "compare", "--generate", "queens n=5,6", "--results", resultsFile(t), "--report", report,
		"--config", "a=filter --ac 2001", "--config", "b=filter --ac 3rm", "--config", "c=filter").exits(0)
	want := strconv.FormatInt(*mustFilter(t, mustGenerate(t, "queens", "n", 5), solver.Options{AC: "2001"}).ConstraintChecks, 10)
	for _, c := range []struct {
		table, column string
		row           int
		want          string
	}{
		{"runs", "constraint-checks", 1, want}, {"runs", "constraint-checks", 3, ""},
		{"sweep-1-constraint-checks", "a", 1, want}, {"sweep-1-constraint-checks", "c", 1, ""},
		{"instances", "a constraint-checks", 1, want},
	} {
		rows, err := csv.NewReader(strings.NewReader(contents(t, filepath.Join(report, c.table+".csv")))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		if at := slices.Index(rows[0], c.column); at < 0 || rows[c.row][at] != c.want {
			t.Errorf("%+v: got %q", c, rows)
		}
	}
	mentions(t, contents(t, filepath.Join(report, "scatter-constraint-checks-1.a-2.b.svg")), "constraint checks")
}
