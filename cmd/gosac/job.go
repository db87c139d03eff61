package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/io/flatzinc"
	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// solverGrace is how long a stopped solver gets to hand back its result, before we report what we saw of it.
const solverGrace = 100 * time.Millisecond

// reporter writes a run: its solutions as they come, then its outcome or why it has none.
type reporter interface {
	Solution(*model.Model, solver.Solution) error
	Flush() error
	Finish(*model.Model, report.Outcome) error
	Unsupported(reason string) error
	Fail(reason string) error
}

type engine = func(context.Context, *model.Model, solver.Options) (*solver.Result, error)

// job is one run of the solver on one file.
type job struct {
	task    report.Task
	engine  engine
	options solver.Options
	// witness and hint, if set, are the files of Options.Witness and Options.Hint.
	witness, hint string
	// newReporter, if set, takes the place of the lines and of JSON.
	newReporter func(*session) reporter
	// before, if set, gets the instance once it is read, and may change the options.
	before func(*flatzinc.Instance, *solver.Options)
	// after, if set, gets the model and the result before they are reported. The model is nil if reading was stopped.
	after func(*model.Model, *solver.Result) error
	// newEngine, if set, gives the engine once there is a session.
	newEngine func(s *session, path string) engine
	// reportOnStderr leaves standard output to after.
	reportOnStderr bool
}

func (j job) run(c *cli.Context) error {
	files, err := operands(c)
	if err != nil {
		return err
	}
	if files[0] == standardStream && j.witness == standardStream {
		return usagef("only one of FILE and the witness can be standard input")
	}
	if j.hint == standardStream && (files[0] == standardStream || j.witness == standardStream) {
		return usagef("only one of FILE, the hint and the witness can be standard input")
	}
	if err := j.options.Validate(); err != nil {
		return err
	}
	s, err := newSession(c)
	if err != nil {
		return err
	}
	defer s.close()
	var out reporter = s.newReport(c, j.task, j.reportOnStderr)
	if j.newReporter != nil {
		out = j.newReporter(s)
	}
	if j.newEngine != nil {
		j.engine = j.newEngine(s, files[0])
	}

	m, outcome, err := j.carryOut(s, files[0], out)
	s.screen.close()
	if err == nil && j.after != nil {
		err = j.after(m, outcome.Result)
	}
	if err != nil {
		return refuse(out, err)
	}
	s.warnOfUnbounded(m, outcome.Result.Unbounded)
	outcome.MemoryBytes = peakMemory()
	if err := out.Finish(m, outcome); err != nil {
		return reportedError{err}
	}
	if c.Bool("verbose") {
		logProgress(s.log, "done", outcome.Result.Progress, outcome.Result.Bound)
		writeDetails(stderr, outcome.Result)
	}
	return nil
}

func (s *session) newReport(c *cli.Context, task report.Task, onStderr bool) *report.Writer {
	out := s.screen.beside(os.Stdout)
	if onStderr {
		out = s.screen.beside(os.Stderr)
	}
	if c.Bool("json") {
		return report.NewJSON(out, task)
	}
	return report.NewLines(out, task)
}

// carryOut reads and solves. A limit or a signal is no error: it gives an incomplete result.
func (j job) carryOut(s *session, path string, out reporter) (*model.Model, report.Outcome, error) {
	var m *model.Model
	in, err := s.readInstance(path)
	if err == nil {
		m = in.Model
		if j.before != nil {
			j.before(in, &j.options)
		}
	}
	if err == nil && j.witness != "" {
		j.options.Witness, err = await(s, 0, func(ctx context.Context) ([]int64, error) { return readWitness(ctx, m, j.witness) })
	}
	if err == nil && j.hint != "" {
		j.options.Hint, err = s.readHint(m, j.hint)
	}
	outcome := report.Outcome{Read: s.screen.elapsed()}
	relay := &relay{session: s, model: m, out: out, start: time.Now(), nextLog: time.Second}
	if err == nil {
		s.screen.show("building")
		j.options.MemoryLimit, j.options.OnProgress, j.options.OnBound = s.memoryLimit, relay.onProgress, relay.onBound
		if j.task == report.Solving || j.task == report.Listing {
			j.options.OnSolution = relay.onSolution
		}
		outcome.Result, err = await(s, solverGrace, func(ctx context.Context) (*solver.Result, error) {
			return j.engine(ctx, m, j.options)
		})
	}
	seen := relay.dismiss()
	switch {
	case is[stopError](err) || is[*solver.MemoryError](err):
		outcome.Stopped = oneLine(err)
		if outcome.Result == nil {
			outcome.Result = seen
		}
	case err != nil && m != nil:
		return nil, outcome, fmt.Errorf("%s: %w", path, err)
	case err != nil:
		return nil, outcome, err
	case !outcome.Result.Complete && s.ctx.Err() != nil:
		outcome.Stopped = context.Cause(s.ctx).Error()
	}
	return m, outcome, nil
}
