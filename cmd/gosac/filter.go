package main

import (
	"io"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/io/xcsp3"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

func filterCommand() *cli.Command {
	return &cli.Command{
		Name:      "filter",
		Usage:     "enforce one consistency and report the values removed",
		ArgsUsage: "FILE",
		Description: `Examples:

  gosac filter examples/colouring.xml
  gosac filter examples/colouring.xml --algorithm sac3-sds --select lifo --ac 2001 --json
  gosac filter examples/colouring.xml --output reduced.xml`,
		Flags: append(engineFlags(),
			choiceFlag(consistencyHeading, "algorithm", "filter with this `ALGORITHM`", "auto"),
			outputFlag("reduced"),
		),
		Action: filter,
	}
}

func filter(c *cli.Context) error {
	options, err := engineOptions(c)
	if err != nil {
		return err
	}
	options.Algorithm = c.String("algorithm")
	j := job{task: report.Filtering, engine: solver.Filter, options: options}
	path, err := outputPath(c)
	if err != nil {
		return err
	}
	if path != "" {
		j.reportOnStderr = path == standardStream
		j.after = func(m *model.Model, r *solver.Result) error { return writeReduced(path, m, r) }
	}
	return j.run(c)
}

func writeReduced(path string, m *model.Model, r *solver.Result) error {
	switch {
	case m == nil:
		nothingWritten(path, "stopped before the instance was read")
		return nil
	case r.Reduced != nil:
		m = r.Reduced
	case r.Status == solver.Unsatisfiable:
		m = m.Refuted()
	}
	return writeFile(path, func(out io.Writer) error { return xcsp3.Write(out, m) })
}
