package tests

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// flood is a run that writes a number of lines with some word in them to standard error.
type flood struct {
	word  string
	lines int
	args  []string
}

// floods has a log that outgrows a pipe, and warnings that outgrow even a widened one.
func floods(t *testing.T) []flood {
	const improvements, warnings = 3000, 3000
	slope := minimizing(csp(`<var id="y">1..3000</var><var id="x">1..3000</var>`, "<intension>eq(add(x,y),3001)</intension>"), "x")
	var annotations strings.Builder
	for i := range warnings {
		fmt.Fprintf(&annotations, " :: %s%d", strings.Repeat("a", 400), i)
	}
	return []flood{
		{"improved", improvements, []string{saved(t, "slope.xml", slope), "--strategy", "mac", "--order", "lex", "--verbose"}},
		{"warning", warnings, []string{saved(t, "odd.fzn", "var 1..2: x;\nsolve"+annotations.String()+" minimize x;\n")}},
	}
}

func (f flood) start(t *testing.T) (cmd *exec.Cmd, stdout, stderr io.Reader) {
	t.Helper()
	cmd = program(t, binary(t), f.args...)
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { reader.Close() })
	defer writer.Close()
	cmd.Stderr = writer
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	return cmd, stdout, reader
}

func TestAnUnreadStandardErrorHoldsNothingUp(t *testing.T) {
	t.Parallel()
	for _, f := range floods(t) {
		cmd, stdout, _ := f.start(t)
		ended(t, cmd, stdout).exits(0).says("s ", "OPTIMUM FOUND")
	}
}

func TestALateAndSlowReaderGetsAllOfStandardError(t *testing.T) {
	t.Parallel()
	for _, f := range floods(t) {
		cmd, stdout, stderr := f.start(t)
		if _, err := io.Copy(io.Discard, stdout); err != nil {
			t.Fatal(err)
		}
		lines := 0
		for log := bufio.NewScanner(stderr); log.Scan(); {
			if lines += strings.Count(log.Text(), f.word); lines%100 == 1 {
				time.Sleep(20 * time.Millisecond)
			}
		}
		if err := cmd.Wait(); err != nil || lines != f.lines {
			t.Errorf("%d of %d lines say %q, and the run ends with %v", lines, f.lines, f.word, err)
		}
	}
}
