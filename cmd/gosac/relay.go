package main

import (
	"fmt"
	"math/big"
	"sync"
	"time"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// relay passes on what the solver tells during a run, and remembers it in case the solver does not return.
type relay struct {
	session *session
	model   *model.Model
	start   time.Time

	mu        sync.Mutex
	out       reporter // nil once dismissed
	progress  solver.Progress
	solutions int64
	last      solver.Solution
	bound     *int64
	nextLog   time.Duration
}

func (r *relay) onSolution(s solver.Solution) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.out == nil {
		return false
	}
	r.solutions++
	r.last = solver.Solution{Values: append(r.last.Values[:0], s.Values...), FoundBy: s.FoundBy}
	if s.Cost != nil {
		r.last.Cost = new(*s.Cost)
		r.session.log.Info().Int64("cost", *s.Cost).Str("found_by", s.FoundBy).Msg("improved")
	}
	return r.out.Solution(r.model, s) == nil
}

func (r *relay) onBound(bound int64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.bound = &bound
}

func (r *relay) onProgress(p solver.Progress) {
	r.session.profiler.snapshot()
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.out == nil {
		return
	}
	r.progress = p
	if err := r.out.Flush(); err != nil {
		r.session.stop(stopError(err.Error()))
	}
	r.session.screen.show(r.status())
	// Ever longer gaps keep the log of a long run short.
	if elapsed := time.Since(r.start); elapsed >= r.nextLog {
		r.nextLog = elapsed * 3 / 2
		logProgress(r.session.log, "running", p, r.bound)
	}
}

func (r *relay) status() string {
	status := fmt.Sprintf("nodes %d  failures %d  singleton checks %d", r.progress.Nodes, r.progress.Failures, r.progress.SingletonChecks)
	switch {
	case r.last.Cost != nil && r.bound != nil:
		return fmt.Sprintf("best %d  bound %d  gap %.2f%%  %s", *r.last.Cost, *r.bound, 100*solver.Gap(*r.last.Cost, *r.bound), status)
	case r.bound != nil:
		return fmt.Sprintf("bound %d  %s", *r.bound, status)
	case r.last.Cost != nil:
		return fmt.Sprintf("best %d  %s", *r.last.Cost, status)
	case r.solutions > 0:
		return fmt.Sprintf("solutions %d  %s", r.solutions, status)
	}
	return status
}

// dismiss takes the report back from the solver, and returns what is known of the run so far.
func (r *relay) dismiss() *solver.Result {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.out = nil
	seen := &solver.Result{Progress: r.progress, Status: solver.Unknown, Solutions: big.NewInt(r.solutions), Bound: r.bound, Run: time.Since(r.start)}
	if r.solutions > 0 {
		seen.Status, seen.Solution = solver.Satisfiable, &r.last
	}
	return seen
}
