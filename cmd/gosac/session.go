package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/pprof"
	"syscall"
	"time"

	"github.com/docker/go-units"
	"github.com/rs/zerolog"
	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/io/flatzinc"
	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// session is what surrounds the work of a command: its limits, its signals, its log and its profile.
type session struct {
	flags       *cli.Context
	ctx         context.Context // ends with a stopError
	stop        context.CancelCauseFunc
	memoryLimit int64 // 0 if the system tells of none
	limits      instance.Limits
	screen      *screen
	log         zerolog.Logger
	profiler    profiler
}

// stopError says which limit or signal ended the work.
type stopError string

func (e stopError) Error() string { return string(e) }

func memoryLimitReached(limit int64) stopError {
	return stopError("memory limit of " + units.BytesSize(float64(limit)) + " reached")
}

// newSession starts the clock. The caller must close the session.
func newSession(c *cli.Context) (*session, error) {
	s := &session{flags: c, screen: newScreen(), log: zerolog.Nop()}
	timeout, err := durationFlag(c, "timeout")
	if err != nil {
		return nil, err
	}
	if s.memoryLimit, err = sizeFlag(c, "memory-limit"); err != nil {
		return nil, err
	}
	if s.limits, err = readingLimits(c); err != nil {
		return nil, err
	}
	if c.Bool("verbose") {
		s.log = newLog(s.screen)
	}
	if s.profiler, err = startProfiler(c); err != nil {
		return nil, err
	}

	s.ctx, s.stop = context.WithCancelCause(c.Context)
	if timeout > 0 {
		start, expire := time.Now(), func() { s.stop(stopError("time limit of " + timeout.String() + " reached")) }
		if time.AfterFunc(timeout, expire); time.Since(start) >= timeout {
			expire() // a small problem could be solved before the timer fires
		}
	}
	s.stopOnSignals()
	if c.Bool("stop-at-eof") {
		go func() {
			_, _ = io.Copy(io.Discard, os.Stdin) // an error is an end too
			s.stop(stopError("stopped by the calling program"))
		}()
	}
	if s.memoryLimit == 0 {
		s.memoryLimit = defaultMemoryLimit()
	}
	if s.memoryLimit > 0 {
		go watchMemory(s.ctx, s.memoryLimit, func() { s.stop(memoryLimitReached(s.memoryLimit)) })
	}
	return s, nil
}

// newWritingSession first checks the options, and that the file of outputFlag can be written. It returns that file too.
func newWritingSession(c *cli.Context, options solver.Options) (s *session, path string, err error) {
	if err := options.Validate(); err != nil {
		return nil, "", err
	}
	if path, err = outputPath(c); err != nil {
		return nil, "", err
	}
	s, err = newSession(c)
	return s, path, err
}

func (s *session) stopOnSignals() {
	// Once SIGPIPE is asked for, a closed pipe is an error of Write, and the profile still gets written.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		s.stop(stopError(fmt.Sprintf("stopped by a signal (%v)", <-signals)))
		// A later signal kills, in case the output is stuck. Not at once: timeout(1) sends two in a row.
		time.Sleep(time.Second)
		signal.Stop(signals)
	}()
}

func (s *session) close() {
	s.screen.close()
	s.stop(nil)
	s.profiler.stop()
}

// await does some work, and gives it the grace period to return once the session has ended.
// After that it leaves the work running, as it must with a read that blocks, and returns the stopError.
func await[T any](s *session, grace time.Duration, work func(context.Context) (T, error)) (T, error) {
	var result, none T
	done := make(chan error, 1)
	go func() {
		done <- guard(func() (err error) {
			result, err = work(s.ctx)
			return err
		})
	}()
	var err error
	select {
	case err = <-done:
	case <-s.ctx.Done():
		select {
		case err = <-done:
		case <-time.After(grace):
			return none, context.Cause(s.ctx)
		}
	}
	if errors.Is(err, context.Canceled) {
		err = context.Cause(s.ctx)
	}
	return result, err
}

func (s *session) read(path string) (*model.Model, error) {
	in, err := s.readInstance(path)
	if err != nil {
		return nil, err
	}
	return in.Model, nil
}

func (s *session) readInstance(path string) (*flatzinc.Instance, error) {
	s.screen.show("reading")
	in, err := await(s, 0, func(ctx context.Context) (in *flatzinc.Instance, err error) {
		pprof.Do(ctx, pprof.Labels("phase", "read"), func(ctx context.Context) {
			in, err = instance.ReadInstanceFile(ctx, path, s.limits)
		})
		return in, err
	})
	if limit, ok := errors.AsType[*model.LimitError](err); ok {
		return nil, fmt.Errorf("%w, which --max-%s sets", err, limit.Name)
	}
	if err != nil {
		return nil, err
	}
	for _, warning := range in.Warnings {
		s.warn(warning)
	}
	m := in.Model
	warnOfIdleFlags(s.flags, m, s.warn)
	s.log.Info().Str("file", path).Int("variables", m.NumVars()).Int("constraints", len(m.Constraints())).Msg("read")
	return in, nil
}

func (s *session) warn(warning string) {
	fmt.Fprintf(s.screen.beside(os.Stderr), "gosac: warning: %s\n", oneLine(errors.New(warning)))
}

func (s *session) warnOfUnbounded(m *model.Model, unbounded []model.Var) {
	if len(unbounded) == 0 {
		return
	}
	names := m.Name(unbounded[0])
	if len(unbounded) > 1 {
		names += fmt.Sprintf(" and %d more", len(unbounded)-1)
	}
	s.warn("no bounds are known for " + names + ", so only a range of values was searched")
}
