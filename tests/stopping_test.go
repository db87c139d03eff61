package tests

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

// endless is an instance whose first solutions are easy, but which no machine finishes:
// 60 pigeons must leave as many of the first holes empty as they can, with nothing but pairs to reason on.
func endless(t *testing.T) string {
	const pigeons = 60
	var pairs strings.Builder
	for i := range pigeons {
		for j := range i {
			// Written so that no clique of differences can be recognised.
			fmt.Fprintf(&pairs, "<intension>or(ne(x[%d],x[%d]),lt(x[%[1]d],y))</intension>", i, j)
		}
		fmt.Fprintf(&pairs, "<intension>ge(x[%d],y)</intension>", i)
	}
	variables := fmt.Sprintf(`<array id="x" size="[%d]">1..%[1]d</array><var id="y">1..%[1]d</var>`, pigeons)
	return saved(t, "endless.xml", minimizing(csp(variables, pairs.String()), "neg(y)"))
}

// running starts gosac and returns its output, once that has started with the prefix.
func running(t *testing.T, prefix string, args ...string) (*exec.Cmd, io.ReadCloser) {
	t.Helper()
	cmd := program(t, binary(t), args...)
	cmd.Stderr = &strings.Builder{}
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewReader(stdout)
	if start, err := lines.Peek(len(prefix)); string(start) != prefix {
		t.Fatalf("the output starts with %q, want %q (%v)", start, prefix, err)
	}
	return cmd, struct {
		io.Reader
		io.Closer
	}{lines, stdout}
}

func ended(t *testing.T, cmd *exec.Cmd, stdout io.Reader) execution {
	rest, _ := io.ReadAll(stdout) // a closed pipe gives nothing
	_ = cmd.Wait()                // the exit code tells
	return execution{t, string(rest), fmt.Sprint(cmd.Stderr), cmd.ProcessState.ExitCode()}
}

func TestSignalPrintsTheBestSolutionAndTheProfile(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send these signals to one process")
	}
	instance := endless(t)
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		folder := t.TempDir()
		cmd, stdout := running(t, "o ", instance, "--strategy", "mac", "--profile", "cpu", "--profile-dir", folder)
		if err := cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		run := ended(t, cmd, stdout).exits(0).says("s ", "SATISFIABLE").says("d COMPLETE ", "0").prints("signal", "d NODES")
		costs := run.lines("o ")
		pipe(t, run.stdout, "check", instance, "-").exits(0).says("OK, cost ", costs[len(costs)-1])
		mentions(t, pprof(t, "-raw", filepath.Join(folder, "cpu.pprof")), "cpu/nanoseconds")
	}
}

func TestIncompleteCountIsNoAnswer(t *testing.T) {
	instance := endless(t)
	invoke(t, instance, "--count", "--timeout", "0.3").exits(0).
		says("s ", "UNKNOWN").says("d COMPLETE ", "0").prints("lower bound", "time limit")
	if got := invoke(t, instance, "--count", "--timeout", "100ms", "--json").exits(0).answer(); got.Complete || got.Stopped == "" {
		t.Errorf("got %+v", got)
	}
}

func TestTimeoutEndsABlockedRead(t *testing.T) {
	silent, open, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer silent.Close()
	defer open.Close()
	cmd := program(t, binary(t), "-", "--timeout", "0.05")
	cmd.Stdin = silent
	execute(t, cmd).exits(0).says("s ", "UNKNOWN").prints("time limit")

	// A solution that was not checked must not pass.
	cmd = program(t, binary(t), "check", example("queens"), "-", "--timeout", "0.05")
	cmd.Stdin = silent
	execute(t, cmd).exits(1).complains("time limit")
}

func TestInterruptedFilterWritesASoundInstance(t *testing.T) {
	// Every value is in a solution, so a sound filter removes none, however far it gets.
	instance := saved(t, "free.xml", csp(`<array id="x" size="[600]">1..600</array>`, "<allDifferent>x[]</allDifferent>"))
	reduced := filepath.Join(t.TempDir(), "reduced.xml")
	run := invoke(t, "filter", instance, "--algorithm", "sac1", "--timeout", "0.5", "--output", reduced).exits(0).
		says("d COMPLETE ", "0").prints("the closure is incomplete")
	if strings.Contains(run.stderr, "nothing written") {
		t.Skip("the time ran out before the instance was read")
	}
	invoke(t, "filter", reduced, "--algorithm", "ac").exits(0).says("d VALUES LEFT ", "360000")
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	cmd, stdout := running(t, "v ", endless(t), "--all", "--strategy", "mac")
	stdout.Close()
	if run := ended(t, cmd, strings.NewReader("")).exits(0); run.stderr != "" {
		t.Errorf("standard error has %q", run.stderr)
	}
}

func pprof(t *testing.T, args ...string) string {
	t.Helper()
	// On its first use the go command compiles pprof, which no time limit of ours should cover.
	return execute(t, exec.Command("go", append([]string{"tool", "pprof"}, args...)...)).exits(0).stdout
}

func TestProfilesOpenAfterATimeout(t *testing.T) {
	instance := endless(t)
	profiled := func(kind, timeout string) string {
		folder := filepath.Join(t.TempDir(), "new")
		invoke(t, instance, "--timeout", timeout, "--profile", kind, "--profile-dir", folder).exits(0).complains(folder)
		return folder
	}
	mentions(t, pprof(t, "-tags", filepath.Join(profiled("cpu", "1"), "cpu.pprof")), "phase")
	for kind, want := range map[string]struct{ file, sample string }{
		"mem": {"mem.pprof", "inuse_space"}, "allocs": {"mem.pprof", "alloc_space"},
		"block": {"block.pprof", "delay"}, "mutex": {"mutex.pprof", "delay"},
	} {
		mentions(t, pprof(t, "-raw", filepath.Join(profiled(kind, "0.05"), want.file)), want.sample)
	}
	mentions(t, contents(t, filepath.Join(profiled("trace", "0.05"), "trace.out")), "go 1.")
	invoke(t, instance, "--profile", "cpu", "--profile-dir", instance).exits(1).complains("cannot write the profile")
}
