package main

import (
	"context"
	"fmt"
	"io"
	"sync/atomic"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/io/xcsp3"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

func explainCommand() *cli.Command {
	return &cli.Command{
		Name:      "explain",
		Usage:     "find a minimal set of conflicting constraints in an instance that has no solution",
		ArgsUsage: "FILE",
		Description: `At a limit, it gives the smallest set so far. Examples:

  gosac explain examples/meetings.xml
  gosac explain examples/meetings.xml --output core.xml --timeout 60`,
		Flags:  append(readingFlags(), outputFlag("conflicting constraints as an")),
		Action: explain,
	}
}

func explain(c *cli.Context) error {
	files, err := operands(c)
	if err != nil {
		return err
	}
	options, err := engineOptions(c)
	if err != nil {
		return err
	}
	s, path, err := newWritingSession(c, options)
	if err != nil {
		return err
	}
	defer s.close()
	out := s.newReport(c, report.Solving, path == standardStream)

	m, err := s.read(files[0])
	e, outcome := &solver.Explanation{Status: solver.Unknown}, report.Outcome{Read: s.screen.elapsed()}
	if err == nil {
		e, err = s.explain(m, options)
	}
	s.screen.close()
	if is[stopError](err) {
		outcome.Stopped, err = err.Error(), nil
	}
	switch {
	case err != nil || path == "":
	case e.Status == solver.Unsatisfiable:
		err = writeFile(path, func(w io.Writer) error { return xcsp3.Write(w, e.Of(m)) })
	default:
		nothingWritten(path, "there is no core")
	}
	if err != nil {
		return refuse(out, err)
	}
	if err := out.Explained(m, e, outcome); err != nil {
		return reportedError{err}
	}
	return nil
}

// explain returns the smallest core so far beside a stopError.
func (s *session) explain(m *model.Model, options solver.Options) (*solver.Explanation, error) {
	var latest atomic.Pointer[solver.Explanation]
	latest.Store(&solver.Explanation{Status: solver.Unknown})
	options.MemoryLimit = s.memoryLimit
	options.OnCore = func(e *solver.Explanation) {
		latest.Store(e)
		s.screen.show(fmt.Sprintf("shrinking a core of %d constraints", len(e.Core)))
		s.log.Info().Int("constraints", len(e.Core)).Msg("core")
	}
	s.screen.show("solving")
	e, err := await(s, solverGrace, func(ctx context.Context) (*solver.Explanation, error) { return solver.Explain(ctx, m, options) })
	switch {
	case err != nil:
		return latest.Load(), err
	case !e.Minimal && e.Status != solver.Satisfiable:
		return e, context.Cause(s.ctx)
	}
	return e, nil
}
