package main

import (
	"fmt"
	"math/big"
	"sync"
	"time"

	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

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
