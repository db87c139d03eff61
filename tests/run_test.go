package tests

import (
	"context"
	"encoding/json"
	"errors"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// patience bounds a run that should end at once. It is there to catch a hang, not to measure speed.
const patience = 2 * time.Minute

// execution is a finished run of a program.
type execution struct {
	t              *testing.T
	stdout, stderr string
	code           int
}

// answer is the object that --json prints.
type answer struct {
	Version      int
	Status       string
	Complete     bool
	Stopped      string
	Error        string
	Solutions    *big.Int
	Solution     map[string]any
	SolutionList []map[string]any `json:"solution_list"`
	Objective    *int64
	Nodes        int64
	Algorithm    string
	BoundsOnly   int   `json:"bounds_only"`
	MemoryBytes  int64 `json:"memory_bytes"`
	Values       valueCounts
}

type valueCounts struct {
	Initial     int64
	RemovedByAC int64 `json:"removed_by_ac"`
	Removed     int64
}

func program(t *testing.T, path string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	return exec.CommandContext(ctx, path, args...)
}

func execute(t *testing.T, cmd *exec.Cmd) execution {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	if strings.Contains(stderr.String(), "goroutine ") {
		t.Fatalf("%v printed a stack trace:\n%s", cmd.Args, &stderr)
	}
	return execution{t, stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// invoke runs gosac.
func invoke(t *testing.T, args ...string) execution {
	t.Helper()
	return execute(t, program(t, binary(t), args...))
}

// pipe runs gosac on a standard input.
func pipe(t *testing.T, input string, args ...string) execution {
	t.Helper()
	cmd := program(t, binary(t), args...)
	cmd.Stdin = strings.NewReader(input)
	return execute(t, cmd)
}

func (e execution) exits(code int) execution {
	e.t.Helper()
	if e.code != code {
		e.t.Fatalf("exit code %d, want %d\n%.2000s%.2000s", e.code, code, e.stdout, e.stderr)
	}
	return e
}

// lines returns what follows a prefix on each line of standard output that has it.
func (e execution) lines(prefix string) (found []string) {
	for line := range strings.Lines(e.stdout) {
		if rest, ok := strings.CutPrefix(line, prefix); ok {
			found = append(found, strings.TrimSpace(rest))
		}
	}
	return found
}

// only returns what follows a prefix that exactly one line has.
func (e execution) only(prefix string) string {
	e.t.Helper()
	found := e.lines(prefix)
	if len(found) != 1 {
		e.t.Fatalf("%d lines start with %q, want 1\n%.2000s%.2000s", len(found), prefix, e.stdout, e.stderr)
	}
	return found[0]
}

func (e execution) says(prefix, want string) execution {
	e.t.Helper()
	if got := e.only(prefix); got != want {
		e.t.Errorf("%s%s, want %s", prefix, got, want)
	}
	return e
}

func (e execution) prints(parts ...string) execution {
	e.t.Helper()
	mentions(e.t, e.stdout, parts...)
	return e
}

// complains checks that standard error is one line, with all the parts.
func (e execution) complains(parts ...string) execution {
	e.t.Helper()
	if strings.Count(e.stderr, "\n") != 1 {
		e.t.Errorf("standard error is not one line: %q", e.stderr)
	}
	mentions(e.t, e.stderr, parts...)
	return e
}

func (e execution) answer() (a answer) {
	e.t.Helper()
	if err := json.Unmarshal([]byte(e.stdout), &a); err != nil {
		e.t.Fatalf("%v\n%.2000s%.2000s", err, e.stdout, e.stderr)
	}
	return a
}

func mentions(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%.2000s", part, text)
		}
	}
}

func example(name string) string { return filepath.Join("..", "examples", name+".xml") }

func saved(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func contents(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// csp is an instance whose variables are on line 2, and whose constraints are on line 3.
func csp(variables, constraints string) string {
	return "<instance format=\"XCSP3\" type=\"CSP\">\n<variables>" + variables + "</variables>\n<constraints>" +
		constraints + "</constraints>\n</instance>\n"
}

func minimizing(instance, objective string) string {
	return strings.NewReplacer(`"CSP"`, `"COP"`,
		"</instance>", "<objectives><minimize>"+objective+"</minimize></objectives></instance>").Replace(instance)
}
