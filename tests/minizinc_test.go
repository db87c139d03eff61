package tests

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
)

const (
	threeValues = "var 1..3: x :: output_var;\n"
	upwards     = "solve :: int_search([x], input_order, indomain_min, complete) "
	dashes      = "----------\n"
	exhausted   = "==========\n"
)

func runFlatZinc(t *testing.T, text, flags string) execution {
	t.Helper()
	return pipe(t, text, strings.Fields("minizinc run - "+flags)...)
}

func TestFlatZincProtocol(t *testing.T) {
	const one, two, three = "x = 1;\n" + dashes, "x = 2;\n" + dashes, "x = 3;\n" + dashes
	for _, c := range []struct{ rest, flags, want string }{
		{upwards + "satisfy;", "", one},
		{upwards + "satisfy;", "-i -r -5 -t 100000", one},
		{upwards + "satisfy;", "-a", one + two + three + exhausted},
		{upwards + "satisfy;", "-a -n 2", one + two},
		{upwards + "satisfy;", "-n 4", one + two + three + exhausted},
		{upwards + "maximize x;", "", three + exhausted},
		{upwards + "maximize x;", "-f -p 2 -n 2", three + exhausted},
		{upwards + "maximize x;", "-i --strategy mac", one + two + three + exhausted},
		{upwards + "maximize x;", "-a --strategy mac", one + two + three + exhausted},
		{"constraint int_lt(x, 1); solve satisfy;", "-a", "=====UNSATISFIABLE=====\n"},
		{"var bool: b :: var_is_introduced; constraint int_le(x, 1); solve satisfy;", "-a", one + exhausted},
	} {
		if e := runFlatZinc(t, threeValues+c.rest, c.flags).exits(0); e.stdout != c.want || e.stderr != "" {
			t.Errorf("%s with %q gives %q and %q, want %q", c.rest, c.flags, e.stdout, e.stderr, c.want)
		}
	}
	runFlatZinc(t, threeValues+"solve maximize x;", "-s").exits(0).prints("%%%mzn-stat: objective=3\n", "%%%mzn-stat: nodes=", "%%%mzn-stat-end\n")
}

func TestFlatZincErrorsAreOneLine(t *testing.T) {
	for _, c := range []struct {
		rest, flags, cause string
		code               int
	}{
		{"constraint int_le(x,", "", "2", 1},
		{"constraint mystery(x); solve satisfy;", "", "mystery", 3},
		{"var 0.0..1.0: share; solve satisfy;", "", "share", 3},
		{"solve satisfy;", "-t soon", "time-limit", 2},
		{"solve satisfy;", "--mystery", "mystery", 2},
	} {
		e := runFlatZinc(t, threeValues+c.rest, c.flags).exits(c.code).complains(c.cause)
		if e.stdout != "=====ERROR=====\n" || strings.Count(e.stderr, "\n") != 1 {
			t.Errorf("%s gives %q and %q", c.rest, e.stdout, e.stderr)
		}
	}
}

func TestFlatZincWarnings(t *testing.T) {
	for _, command := range []string{"minizinc run", "solve", "filter", "presolve"} {
		pipe(t, threeValues+"solve :: mystery satisfy;", strings.Fields(command+" -")...).exits(0).complains("warning", "mystery")
	}
	e := runFlatZinc(t, "var int: anything :: output_var; constraint int_ne(anything, 0); solve satisfy;", "").exits(0).prints(dashes)
	mentions(t, e.stderr, "warning", "anything")
}

func TestFilterCountsValuesWithinTheImpliedBounds(t *testing.T) {
	text := threeValues + "var int: y; var int: z; constraint int_times(x, x, y); constraint int_lin_eq([1, -1], [z, y], 1); solve satisfy;"
	pipe(t, text, "filter", "-").exits(0).prints("d VALUES BEFORE 21\n", "d VALUES LEFT 9\n")
}

func TestAnUnboundedVariableIsNotWritten(t *testing.T) {
	const text = threeValues + "var int: y; constraint int_le(x, y); %s solve minimize y;"
	for _, command := range []string{"filter", "presolve"} {
		path := filepath.Join(t.TempDir(), "out.xml")
		pipe(t, fmt.Sprintf(text, ""), command, "-", "--output", path).exits(3).complains("unbounded variable y")
		pipe(t, fmt.Sprintf(text, "constraint int_le(y, 9);"), command, "-", "--output", path).exits(0)
		invoke(t, "solve", path).exits(0).prints("s OPTIMUM FOUND", `cost="1"`)
	}
}

func TestSolveKeepsToAFixedSearch(t *testing.T) {
	text := threeValues + "solve :: int_search([x], input_order, indomain_max, complete) satisfy;"
	pipe(t, text, "solve", "-", "--strategy", "mac", "--fixed-search").exits(0).prints("<values>3</values>")
	pipe(t, text, "solve", "-", "--strategy", "mac").exits(0).prints("<values>1</values>")
}

// pigeons has a solution at once, and a better one only if 20 pigeons fit in 19 holes.
func pigeons(t *testing.T) string {
	var variables, constraints string
	for i := range 20 {
		variables += fmt.Sprintf("var 1..20: p%d;\n", i)
		constraints += fmt.Sprintf("constraint int_le(p%d, holes);\n", i)
		for j := range i {
			constraints += fmt.Sprintf("constraint int_ne(p%d, p%d);\n", i, j)
		}
	}
	return saved(t, "pigeons.fzn", "var 1..20: holes :: output_var;\n"+variables+constraints+
		"solve :: int_search([holes], input_order, indomain_max, complete) minimize holes;")
}

func TestAStoppedFlatZincRunLeavesItsBestSolution(t *testing.T) {
	const best = "holes = 20;\n" + dashes
	if e := invoke(t, "minizinc", "run", "--strategy", "mac", "-t", "1500", pigeons(t)).exits(0); e.stdout != best {
		t.Errorf("the time limit leaves %q", e.stdout)
	}
	if runtime.GOOS == "windows" {
		return
	}
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		var stdout strings.Builder
		cmd := program(t, binary(t), "minizinc", "run", "--strategy", "mac", "-v", pigeons(t))
		cmd.Stdout = &stdout
		stderr, err := cmd.StderrPipe()
		if err != nil || cmd.Start() != nil {
			t.Fatal("cannot start gosac", err)
		}
		for log := bufio.NewScanner(stderr); log.Scan(); {
			if strings.Contains(log.Text(), "improved") {
				_ = cmd.Process.Signal(signal)
			}
		}
		if err := cmd.Wait(); err != nil || stdout.String() != best {
			t.Errorf("%v leaves %q, %v", signal, &stdout, err)
		}
	}
}

func TestRegisterReplacesAnOlderLibrary(t *testing.T) {
	home := t.TempDir()
	register := func() {
		cmd := program(t, binary(t), "minizinc", "register")
		cmd.Env = append(os.Environ(), "HOME="+home, "AppData="+home)
		execute(t, cmd).exits(0).prints("gosac.msc")
	}
	register()
	paths, _ := filepath.Glob(filepath.Join(home, "*", "solvers", "gosac.msc"))
	if len(paths) != 1 {
		t.Fatalf("the configurations are %v", paths)
	}
	var configuration struct {
		Executable []string
		Mznlib     string
	}
	if err := json.Unmarshal([]byte(contents(t, paths[0])), &configuration); err != nil {
		t.Fatal(err)
	}
	command := append(slices.Clone(configuration.Executable), saved(t, "x.fzn", threeValues+"solve maximize x;"))
	execute(t, program(t, command[0], command[1:]...)).exits(0).prints("x = 3;")

	stale, current := filepath.Join(configuration.Mznlib, "stale.mzn"), filepath.Join(configuration.Mznlib, "fzn_circuit.mzn")
	for _, path := range []string{stale, current} {
		if err := os.WriteFile(path, []byte("old"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	register()
	if _, err := os.Stat(stale); err == nil {
		t.Error("a stale file is left")
	}
	mentions(t, contents(t, current), "gosac_circuit")
}

func TestCompareFindsFlatZincFiles(t *testing.T) {
	folder := filepath.Dir(saved(t, "text.fzn", threeValues+"solve maximize x;"))
	text := `{"variables": {"x": {"type": "int", "domain": [[1, 3]]}}, "arrays": {}, "constraints": [], "output": ["x"],
		"solve": {"method": "satisfy"}, "version": "1.0"}`
	if err := os.WriteFile(filepath.Join(folder, "object.fzn.json"), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := program(t, binary(t), "compare", folder, "--strategy", "mac", "--results", "results.jsonl")
	cmd.Dir = t.TempDir()
	execute(t, cmd).exits(0)
	mentions(t, contents(t, filepath.Join(cmd.Dir, "results.jsonl")), "text.fzn", "object.fzn.json", "OPTIMUM", "SATISFIABLE")
}

func TestAValueBeyondTheLimitsRefutesNoUnboundedVariable(t *testing.T) {
	t.Parallel()
	for _, value := range []string{"9223372030926249001", "-9223372030926249001", "4611686118427387904"} {
		pipe(t, "var int: y;\nconstraint int_eq(y, "+value+");\nsolve satisfy;\n", "-").exits(0).says("s ", "UNKNOWN")
	}
}
