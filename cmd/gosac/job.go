package main

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"sync"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// solverGrace is how long a stopped solver gets to hand back its result, before we report what we saw of it.
const solverGrace = 250 * time.Millisecond

// job is one run of the solver on one file.
type job struct {
	task    report.Task
	engine  func(context.Context, *model.Model, solver.Options) (*solver.Result, error)
	options solver.Options
	// after, if set, gets the model and the result before they are reported. The model is nil if reading was stopped.
	after func(*model.Model, *solver.Result) error
	// reportOnStderr leaves standard output to after.
	reportOnStderr bool
}

func (j job) run(c *cli.Context) error {
	files, err := operands(c)
	if err != nil {
		return err
	}
	if err := j.options.Validate(); err != nil {
		return err
	}
	s, err := newSession(c)
	if err != nil {
		return err
	}
	defer s.close()
	newWriter := report.NewLines
	if c.Bool("json") {
		newWriter = report.NewJSON
	}
	file := os.Stdout
	if j.reportOnStderr {
		file = os.Stderr
	}
	out := newWriter(s.screen.beside(file), j.task)

	m, outcome, err := j.carryOut(s, files[0], out)
	s.screen.close()
	if err == nil && j.after != nil {
		err = j.after(m, outcome.Result)
	}
	if err != nil {
		_ = refuse(out, err) // the first error is the one to tell
		return reportedError{err}
	}
	outcome.MemoryBytes = peakMemory()
	if err := out.Finish(m, outcome); err != nil {
		return reportedError{err}
	}
	if c.Bool("verbose") {
		logProgress(s.log, "done", outcome.Result.Progress)
		writeDetails(os.Stderr, outcome.Result)
	}
	return nil
}

// carryOut reads and solves. A limit or a signal is no error: it gives an incomplete result.
func (j job) carryOut(s *session, path string, out *report.Writer) (*model.Model, report.Outcome, error) {
	m, err := s.read(path)
	outcome := report.Outcome{Read: s.screen.elapsed()}
	w := &witness{session: s, model: m, out: out, start: time.Now(), nextLog: time.Second}
	if err == nil {
		s.screen.show("building")
		j.options.MemoryLimit, j.options.OnProgress = s.memoryLimit, w.onProgress
		if j.task == report.Solving || j.task == report.Listing {
			j.options.OnSolution = w.onSolution
		}
		outcome.Result, err = await(s, solverGrace, func(ctx context.Context) (*solver.Result, error) {
			return j.engine(ctx, m, j.options)
		})
	}
	seen := w.dismiss()
	switch {
	case is[stopError](err):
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

// witness passes on what the solver tells during a run, and remembers it in case the solver does not return.
type witness struct {
	session *session
	model   *model.Model
	start   time.Time

	mu        sync.Mutex
	out       *report.Writer // nil once dismissed
	progress  solver.Progress
	solutions int64
	last      solver.Solution
	nextLog   time.Duration
}

func (w *witness) onSolution(s solver.Solution) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.out == nil {
		return false
	}
	w.solutions++
	w.last = solver.Solution{Values: append(w.last.Values[:0], s.Values...), FoundBy: s.FoundBy}
	if s.Cost != nil {
		w.last.Cost = new(*s.Cost)
		w.session.log.Info().Int64("cost", *s.Cost).Str("found_by", s.FoundBy).Msg("improved")
	}
	return w.out.Solution(w.model, s) == nil
}

func (w *witness) onProgress(p solver.Progress) {
	w.session.profiler.snapshot()
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.out == nil {
		return
	}
	w.progress = p
	if err := w.out.Flush(); err != nil {
		w.session.stop(stopError(err.Error()))
	}
	w.session.screen.show(w.status())
	// Ever longer gaps keep the log short enough for a pipe that nobody drains.
	if elapsed := time.Since(w.start); elapsed >= w.nextLog {
		w.nextLog = elapsed * 3 / 2
		logProgress(w.session.log, "running", p)
	}
}

func (w *witness) status() string {
	status := fmt.Sprintf("nodes %d  failures %d  singleton checks %d", w.progress.Nodes, w.progress.Failures, w.progress.SingletonChecks)
	switch {
	case w.last.Cost != nil:
		return fmt.Sprintf("best %d  %s", *w.last.Cost, status)
	case w.solutions > 0:
		return fmt.Sprintf("solutions %d  %s", w.solutions, status)
	}
	return status
}

// dismiss takes the report back from the solver, and returns what is known of the run so far.
func (w *witness) dismiss() *solver.Result {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.out = nil
	r := &solver.Result{Progress: w.progress, Status: solver.Unknown, Solutions: big.NewInt(w.solutions), Run: time.Since(w.start)}
	if w.solutions > 0 {
		r.Status, r.Solution = solver.Satisfiable, &w.last
	}
	return r
}
