package main

import (
	"context"
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/rs/zerolog"
	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

func TestReorder(t *testing.T) {
	for line, want := range map[string]string{
		"f":                          "solve -- f",
		"f --all --seed 3":           "solve --all --seed 3 -- f",
		"--timeout=3 - --json":       "solve --timeout=3 --json -- -",
		"--output solve filter f":    "filter --output solve -- f",
		"check a --json b":           "check --json -- a b",
		"solve filter":               "solve -- filter",
		"-- filter --all":            "solve -- filter --all",
		"filter --output -- f":       "filter --output -- -- f",
		"generate queens --n -3":     "generate --n -3 -- queens",
		"generate queens --help --n": "generate --help",
	} {
		if got, err := reorder(commands(), strings.Fields(line)); err != nil || strings.Join(got, " ") != want {
			t.Errorf("%q gives %q, %v; want %q", line, got, err, want)
		}
	}
}

func TestComplete(t *testing.T) {
	for line, want := range map[string]string{
		"gosac fi":                     "filter",
		"gosac --str":                  "--strategy",
		"gosac filter f.xml --al":      "--algorithm",
		"gosac f.xml --strategy ms":    "msac1 msac3",
		"gosac solve --restarts ":      "none luby geometric",
		"gosac compare --le":           "--learn",
		"gosac compare --strategy ma":  "mac mac+learn",
		"gosac minizinc r":             "register run",
		"gosac minizinc register --d":  "--dir",
		"gosac solve --witn":           "--witness",
		"gosac generate queens-":       "queens-knights",
		"gosac sp":                     "split",
		"gosac solve --part":           "--parts --part-timeout",
		"gosac completion z":           "zsh",
		"gosac solve ":                 "",
		"gosac filter f.xml --output ": "",
		"":                             "",
	} {
		if got := strings.Join(complete(commands(), line), " "); got != want {
			t.Errorf("%q gives %q, want %q", line, got, want)
		}
	}
}

func TestTheSolverAcceptsEveryChoiceOffered(t *testing.T) {
	var o solver.Options
	for flag, field := range map[string]*string{
		"strategy": &o.Strategy, "order": &o.Order, "restarts": &o.Restarts, "algorithm": &o.Algorithm, "select": &o.Select, "ac": &o.AC,
	} {
		for _, *field = range choices(flag) {
			if err := o.Validate(); err != nil {
				t.Error(err)
			}
		}
		*field = ""
	}
}

func TestCommitOf(t *testing.T) {
	for want, info := range map[string]*debug.BuildInfo{
		"0123abc":      {Settings: []debug.BuildSetting{{Key: "vcs.revision", Value: "0123abc"}}},
		"0123456789ab": {Main: debug.Module{Version: "v0.0.0-20260101000000-0123456789ab"}},
		"":             {Main: debug.Module{Version: "v1.0.0-rc1"}},
	} {
		if got := commitOf(info); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAPanicIsOneLine(t *testing.T) {
	err := guard(func() error { panic("two\nlines") })
	if got := oneLine(err); exitCode(err) != exitFailure || !strings.Contains(got, "TestAPanicIsOneLine") || !strings.HasSuffix(got, "two lines") {
		t.Errorf("got %q", got)
	}
}

func TestAStuckSolverStillGivesItsBestSolution(t *testing.T) {
	flags := cli.NewContext(nil, new(flag.FlagSet), nil)
	s := &session{flags: flags, screen: newScreen(), log: zerolog.Nop()}
	s.ctx, s.stop = context.WithCancelCause(t.Context())
	defer s.close()
	stuck := job{engine: func(_ context.Context, m *model.Model, o solver.Options) (*solver.Result, error) {
		o.OnSolution(solver.Solution{Values: make([]int64, m.NumVars()), Cost: new(int64(7))})
		o.OnProgress(solver.Progress{Nodes: 5})
		s.stop(stopError("enough"))
		<-t.Context().Done()
		return nil, t.Context().Err()
	}}
	_, got, err := stuck.carryOut(s, "../../examples/knapsack.xml", report.NewLines(io.Discard, report.Solving))
	if err != nil {
		t.Fatal(err)
	}
	if r := got.Result; got.Stopped != "enough" || r.Complete || r.Status != solver.Satisfiable || *r.Solution.Cost != 7 || r.Nodes != 5 {
		t.Errorf("got %+v with %+v", got, r)
	}
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "out.xml")
	if err := os.WriteFile(path, []byte("old"), 0o666); err != nil {
		t.Fatal(err)
	}
	err := writeFile(path, func(out io.Writer) error {
		_, err := io.WriteString(out, "half")
		return errors.Join(err, io.ErrShortWrite)
	})
	content, _ := os.ReadFile(path)
	files, _ := filepath.Glob(filepath.Join(folder, "*"))
	if !errors.Is(err, io.ErrShortWrite) || string(content) != "old" || !slices.Equal(files, []string{path}) {
		t.Errorf("got %v, with %q in %v", err, content, files)
	}
}
