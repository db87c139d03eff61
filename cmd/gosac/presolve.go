package main

import (
	"context"
	"io"
	"math/big"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/io/xcsp3"
	"github.com/gosac/gosac/solver"
)

func presolveCommand() *cli.Command {
	return &cli.Command{
		Name:      "presolve",
		Usage:     "simplify an instance, and report what each step did",
		ArgsUsage: "FILE",
		Description: `The simplified instance has the same status and the same optimal cost. Examples:

  gosac presolve examples/schedule.xml
  gosac presolve examples/schedule.xml --output simpler.xml
  gosac presolve examples/schedule.xml --all --without affine --json`,
		Flags: append(readingFlags(),
			&cli.StringFlag{Category: searchHeading, Name: "without",
				Usage: "leave out these `STEPS`, separated by commas and named as in the report, in lower case"},
			switchFlag(outputHeading, "all", "keep the number of solutions too"),
			outputFlag("simplified"),
		),
		Action: presolve,
	}
}

func presolve(c *cli.Context) error {
	files, err := operands(c)
	if err != nil {
		return err
	}
	options := solver.Options{Without: partsLeftOut(c), Details: c.IsSet("profile")}
	if c.Bool("all") {
		options.Solutions = solver.AllSolutions
	}
	s, path, err := newWritingSession(c, options)
	if err != nil {
		return err
	}
	defer s.close()
	out := s.newReport(c, report.Solving, path == standardStream)

	m, err := s.read(files[0])
	var presolved *solver.Presolved
	if err == nil {
		s.screen.show("presolving")
		presolved, err = await(s, solverGrace, func(ctx context.Context) (*solver.Presolved, error) {
			return solver.Presolve(ctx, m, options)
		})
	}
	s.screen.close()
	switch {
	case is[stopError](err) || err == nil && !presolved.Complete:
		if path != "" {
			nothingWritten(path, "stopped before the instance was presolved")
		}
		return out.Finish(m, report.Outcome{Result: &solver.Result{Status: solver.Unknown, Solutions: new(big.Int)}, Stopped: context.Cause(s.ctx).Error()})
	case err == nil && path != "":
		err = writeFile(path, func(w io.Writer) error { return xcsp3.Write(w, presolved.Model) })
	}
	if err != nil {
		return refuse(out, err)
	}
	if err := out.Presolved(m, presolved); err != nil {
		return reportedError{err}
	}
	return nil
}
