package main

import (
	"context"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/solver/model"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "verify a solution, and name the first constraint that it violates",
		ArgsUsage: "FILE SOLUTION",
		Description: `SOLUTION is an <instantiation>, JSON, dzn or a solver's whole output; - is standard input. Examples:

  gosac check examples/queens.xml solution.xml
  gosac solve examples/knapsack.xml | gosac check examples/knapsack.xml -`,
		Flags:  readingFlags(),
		Action: check,
	}
}

func check(c *cli.Context) error {
	files, err := operands(c)
	if err != nil {
		return err
	}
	if files[0] == standardStream && files[1] == standardStream {
		return usagef("only one of FILE and SOLUTION can be standard input")
	}
	s, err := newSession(c)
	if err != nil {
		return err
	}
	defer s.close()
	var cost *int64
	m, err := s.read(files[0])
	if err == nil {
		s.screen.show("checking")
		cost, err = await(s, 0, func(ctx context.Context) (*int64, error) { return verify(ctx, m, files[1]) })
	}
	s.screen.close()

	out := s.newReport(c, report.Solving, false)
	switch {
	case err == nil:
		return out.Valid(cost)
	case is[*model.Violation](err):
		_ = out.Invalid(oneLine(err)) // the exit code gives the verdict, even to a closed pipe
		return cli.Exit("", exitFailure)
	}
	return refuse(out, err)
}

// verify checks the solution in a file, and returns its cost if the model has an objective.
func verify(ctx context.Context, m *model.Model, path string) (*int64, error) {
	solution, err := readValues(ctx, m, path, instance.ReadSolution)
	if err != nil {
		return nil, err
	}
	return m.Verify(solution.Values, solution.Cost)
}

// readValues reads a solution or a hint from a file.
func readValues[T any](ctx context.Context, m *model.Model, path string,
	read func(context.Context, io.Reader, string, *model.Model) (T, error),
) (none T, _ error) {
	file, name := os.Stdin, "standard input"
	if path != standardStream {
		opened, err := os.Open(path)
		if err != nil {
			return none, err
		}
		defer opened.Close()
		file, name = opened, path
	}
	return read(ctx, file, name, m)
}
