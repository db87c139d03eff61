//go:build unix

package tests

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/kballard/go-shellquote"
)

// scripted returns the flag of an outside solver that is a shell script, with the instance in $1.
func scripted(name, script string) string {
	return "--solver=" + name + "=" + shellquote.Join("sh", "-c", script, "sh", "{}")
}

// hangingFamily is a solver that hangs, with a child that ignores signals and, on Linux, one that has become a daemon.
// They all hold a named pipe open, so its end shows that none is left.
type hangingFamily struct {
	script string
	pipe   *os.File
	held   *os.File // our own writing end, until the family has one
}

func newHangingFamily(t *testing.T) hangingFamily {
	path := filepath.Join(t.TempDir(), "alive")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	held, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		t.Fatal(err)
	}
	pipe, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { held.Close(); pipe.Close() })
	_ = pipe.SetReadDeadline(time.Now().Add(patience)) // macOS has no deadline on a named pipe
	script := "exec 9>" + shellquote.Join(path) + "; trap '' TERM HUP; sleep 300 & "
	if runtime.GOOS == "linux" {
		script += "(setsid sleep 300 &); "
	}
	return hangingFamily{script + "echo >&9; wait", pipe, held}
}

func (f hangingFamily) awaitStart(t *testing.T) {
	t.Helper()
	if _, err := bufio.NewReader(f.pipe).ReadString('\n'); err != nil {
		t.Fatalf("the solver did not start: %v", err)
	}
}

func (f hangingFamily) awaitEnd(t *testing.T) {
	t.Helper()
	f.held.Close()
	if _, err := io.ReadAll(f.pipe); err != nil {
		t.Fatalf("a process outlived the comparison: %v", err)
	}
}

func TestCompareGivesEachOutsideSolverItsRow(t *testing.T) {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	_, _ = io.WriteString(zipper, csp(`<var id="x">0..2</var>`, `<intension id="big">gt(x,1)</intension>`))
	zipper.Close()
	says := func(value string) string {
		return "echo s SATISFIABLE; echo 'v <instantiation><list>x</list><values>" + value + "</values></instantiation>'"
	}
	solvers := []struct{ name, script, outcome, detail string }{
		{"honest", "grep -q intension $1 && " + says("2") + "; exit 10", "solved", ""},
		{"invents", says("1"), "wrong", `"big"`},
		{"denies", "echo s UNSATISFIABLE", "wrong", "honest has a verified solution"},
		{"crashes", "echo last words >&2; kill -KILL $$", "crash", "last words"},
		{"fails", "exit 7", "crash", "exit status 7"},
		{"silent", "true", "unknown", "no answer"},
		{"floods", "yes 'c noise' | head -c 20000000; head -c 20000000 /dev/zero | tee /dev/stderr; echo; " + says("2"), "solved", ""},
		{"hoards", `awk 'BEGIN { s = "x"; for (i = 0; i < 27; i++) s = s s; system("sleep 300") }' & wait`, "memout", ""},
	}
	results := resultsFile(t)
	args := []string{"compare", saved(t, "$(exit 1) '.xml.gz", packed.String()), "--results", results, "--memory-limit", "64M", "--jobs", "4"}
	for _, s := range solvers {
		args = append(args, scripted(s.name, s.script))
	}
	if e := invoke(t, args...).exits(1); !strings.HasPrefix(e.stdout, "DISAGREEMENT") || len(e.lines("DISAGREEMENT")) != 2 {
		t.Errorf("the two liars are not flagged at the top:\n%s", e.stdout)
	}
	for i, run := range invoke(t, "compare", "--results", results, "--json").exits(1).comparison().Runs {
		want := solvers[i]
		if run.Outcome != want.outcome || run.Verified != (want.outcome == "solved") || !strings.Contains(run.Note+run.Output, want.detail) {
			t.Errorf("%s: got %+v", want.name, run)
		}
	}
	recordedOnce(t, results, len(solvers))
}

func TestCompareStopsSolversAtTheTimeLimit(t *testing.T) {
	family := newHangingFamily(t)
	runs := invoke(t, "compare", "--generate", "pigeons n=20", "--strategy", "mac", scripted("hangs", family.script), scripted("floods", "yes"),
		"--timeout", "0.3", "--jobs", "3", "--results", resultsFile(t), "--json").exits(0).comparison().Runs
	family.awaitEnd(t)
	if len(runs) != 3 || runs[0].Outcome != "timeout" || runs[1].Outcome != "timeout" || runs[2].Outcome != "timeout" {
		t.Errorf("got %+v", runs)
	}
}

func TestCompareResumesAfterASignal(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGINT} {
		t.Run(signal.String(), func(t *testing.T) {
			results, family, scratch := resultsFile(t), newHangingFamily(t), t.TempDir()
			once := shellquote.Join(filepath.Join(t.TempDir(), "hung"))
			hangsOnce := "case $1 in *n_5*) mkdir " + once + " && { " + family.script + "; }; esac; exec " + shellquote.Join(binary(t)) + " $1"
			args := []string{"compare", "--generate", "queens n=4:6", "--strategy", "mac", scripted("outside", hangsOnce), "--results", results, "--json"}

			first := exec.Command(binary(t), args...)
			first.Env, first.SysProcAttr = append(os.Environ(), "TMPDIR="+scratch), &syscall.SysProcAttr{Setpgid: true}
			if err := first.Start(); err != nil {
				t.Fatal(err)
			}
			defer func() { _ = first.Process.Kill() }() // in case the test fails before it is signalled
			family.awaitStart(t)
			invoke(t, args...).exits(1).complains("in use")
			if err := syscall.Kill(-first.Process.Pid, signal); err != nil { // the whole group, as a terminal does
				t.Fatal(err)
			}
			if err := first.Wait(); signal == syscall.SIGINT && err != nil {
				t.Errorf("an interrupt gave %v", err)
			}
			family.awaitEnd(t)
			recordedOnce(t, results, 3)

			before := contents(t, results)
			if err := os.WriteFile(results, []byte(before+before[:100]), 0o666); err != nil {
				t.Fatal(err)
			}
			for _, run := range invoke(t, args...).exits(0).comparison().Runs {
				if run.Outcome != "solved" || !run.Verified {
					t.Errorf("got %+v", run)
				}
			}
			recordedOnce(t, results, 6)
			if !strings.HasPrefix(contents(t, results), before) {
				t.Error("the first runs were done again")
			}
			if left, _ := os.ReadDir(scratch); len(left) > 0 {
				t.Errorf("temporary files are left: %v", left)
			}
		})
	}
}

func TestCompareOutlivesAKilledWorker(t *testing.T) {
	runs := invoke(t, "compare", example("queens"), scripted("parricide", "kill -KILL $PPID; sleep 300"),
		"--config", "auto=", "--results", resultsFile(t), "--json").exits(0).comparison().Runs
	if len(runs) != 2 || runs[0].Outcome != "solved" || runs[1].Outcome != "crash" {
		t.Errorf("got %+v", runs)
	}
}

func TestCompareShowsCostsSideBySide(t *testing.T) {
	results, report := resultsFile(t), t.TempDir()
	e := invoke(t, "compare", example("knapsack"), "--config", "near=--strategy mac --gap 1000", "--strategy", "mac", "--jobs", "2",
		scripted("equal", "echo o 20; echo o 51; echo s SATISFIABLE"), scripted("worse", "echo o 50; echo s SATISFIABLE"),
		"--results", results, "--report", report, "--json").exits(0)
	for i, want := range []float64{1, 0, 0.5, 0} {
		if s := e.comparison().Summary[i]; s.Score != want {
			t.Errorf("got %+v, want a score of %v", s, want)
		}
	}
	rows := csvRows(t, contents(t, filepath.Join(report, "instances.csv")))
	cell := func(heading string) string { return rows[1][slices.Index(rows[0], heading)] }
	if cell("mac cost") != "51" || cell("equal cost") != "51" || cell("worse cost") != "50" || cell("near cost") == "" || cell("near bound") == "" {
		t.Errorf("got %q", rows)
	}
	if want := []string{"instance", "mac time (s)", "mac nodes", "near time (s)"}; !slices.Equal(rows[0][:4], want) {
		t.Errorf("the released columns have moved: %q", rows[0])
	}
	mentions(t, contents(t, filepath.Join(report, "cost-1.knapsack.svg")), ">cost (maximised)<", ">knapsack<", ">mac<", ">worse<")
	for line := range strings.Lines(contents(t, results)) {
		mentions(t, line, `"maximize":true,"improvements":[{"seconds":`)
	}
}
