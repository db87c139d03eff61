package compare

import (
	"context"
	"fmt"
	"slices"

	"github.com/gosac/gosac/solver/compare/internal/analysis"
	"github.com/gosac/gosac/solver/compare/internal/plan"
	"github.com/gosac/gosac/solver/compare/internal/results"
	"github.com/gosac/gosac/solver/compare/internal/runner"
)

// session is one call of Run: the planned jobs, and the file that says which are done.
type session struct {
	Experiment
	file    *results.File
	jobs    []plan.Job
	pending map[string]bool // by identity
}

func newSession(e Experiment, file *results.File, jobs []plan.Job) *session {
	s := &session{Experiment: e, file: file, jobs: jobs, pending: map[string]bool{}}
	for _, job := range jobs {
		if _, done := file.Lookup(job.Run); !done {
			s.pending[job.Run.Identity()] = true
		}
	}
	return s
}

func (s *session) missing() []plan.Job {
	return slices.DeleteFunc(slices.Clone(s.jobs), func(job plan.Job) bool { return !s.pending[job.Run.Identity()] })
}

func (s *session) record(record results.Record) error {
	if err := s.file.Append(record); err != nil {
		return err
	}
	delete(s.pending, record.Identity())
	if s.Verbose {
		s.notice("%s on %s, seed %d: %s in %.3f s", record.Configuration.Name, record.Instance.Name, record.Seed, record.Outcome, record.Seconds)
	}
	s.progress()
	return nil
}

func (s *session) progress() {
	if s.OnProgress != nil {
		s.OnProgress(len(s.jobs)-len(s.pending), len(s.jobs))
	}
}

func (s *session) notice(format string, arguments ...any) {
	if s.OnNotice != nil {
		s.OnNotice(results.Printable(fmt.Sprintf(format, arguments...)))
	}
}

func (s *session) runHere(ctx context.Context) error {
	if done := len(s.jobs) - len(s.pending); done > 0 {
		s.notice("%s already has %d of the %d runs", s.Results, done, len(s.jobs))
	}
	s.progress()
	return runner.RunAll(ctx, s.missing(), max(s.Jobs, 1), s.record)
}

// report covers the planned runs, in their order, whatever else the file holds.
func (s *session) report() *Report {
	var records []results.Record
	for _, job := range s.jobs {
		if r, done := s.file.Lookup(job.Run); done {
			hash := r.Instance.SHA256 // which a generated instance gets as it is run
			r.Instance, r.Configuration = job.Run.Instance, job.Run.Configuration
			r.Instance.SHA256 = hash
			records = append(records, r)
		}
	}
	experiment := analysis.New(records)
	experiment.Missing = len(s.pending)
	return &Report{experiment: experiment}
}
