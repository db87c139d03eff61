package runner

import (
	"cmp"
	"context"
	"io"
	"os"
	"strings"
	"time"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/solver/compare/internal/plan"
	"github.com/gosac/gosac/solver/compare/internal/process"
	"github.com/gosac/gosac/solver/compare/internal/results"
	"github.com/gosac/gosac/solver/model"
)

// dialect calls one kind of solver, and makes sense of the output that is written to it.
type dialect interface {
	io.Writer
	command(path string) []string
	claim() claim
}

// claim is what a solver says of its run.
type claim struct {
	results.Answer
	results.Cost
	// ending is Solved if the solver finished its job, or else the reason that it gives. It is empty if there is no answer.
	ending   results.Outcome
	note     string
	solution printedSolution // nil if there is none
}

// printedSolution reads a solver's solution, once the model is at hand.
type printedSolution func(context.Context, *model.Model) (*instance.Solution, error)

// run carries out a job in this process. A failure of the solver is a record; an error is a failure of ours.
func run(ctx context.Context, job plan.Job) (results.Record, error) {
	if err := job.CheckFiles(); err != nil {
		return results.Record{}, err
	}
	folder, err := os.MkdirTemp("", "gosac-run-")
	if err != nil {
		return results.Record{}, err
	}
	defer os.RemoveAll(folder)
	record := newRecord(job.Run, time.Now())
	path, err := prepare(ctx, job, folder, &record.Instance)
	if isOurFault(err) {
		return record, err
	}
	if err == nil {
		err = measure(ctx, job, path, &record)
	}
	if err != nil {
		record.Outcome, record.Note = results.Failed, err.Error()
	}
	record.Note = strings.ReplaceAll(record.Note, folder+string(os.PathSeparator), "")
	return record, nil
}

// measure runs the solver on a prepared instance, and fills in the record.
func measure(ctx context.Context, job plan.Job, path string, record *results.Record) error {
	var solver dialect = newOwnSolver(job)
	if job.Run.Configuration.Kind == results.Outside {
		solver = &outsideSolver{run: job.Run, started: time.Now()}
	}
	stdout, stderr := tail{limit: shownOutput}, tail{limit: shownOutput}
	usage, err := process.Run(ctx, process.Command{
		Arguments: solver.command(path), Stdout: io.MultiWriter(solver, &stdout), Stderr: &stderr,
		TimeLimit: job.Run.Limits.Time(), MemoryLimit: job.Run.Limits.MemoryBytes,
	})
	if err != nil {
		return err
	}

	said := solver.claim()
	record.Answer, record.Cost = said.Answer, said.Cost
	record.Seconds, record.CPUSeconds = usage.Wall.Seconds(), usage.CPU.Seconds()
	record.MemoryBytes = cmp.Or(said.MemoryBytes, usage.PeakMemory)
	record.Outcome, record.Note = outcome(said, usage, stderr.text())
	if said.solution != nil || said.Improvements != nil {
		verify(ctx, record, path, said.solution)
	}
	if said.solution == nil && record.Configuration.Kind == results.Outside && record.ClaimsSolution() {
		record.Note = cmp.Or(record.Note, "no solution was printed")
	}
	// A solver with a timer of its own may give up just before ours rings.
	if record.Outcome == results.Unknown && record.Seconds >= 0.9*record.Limits.Seconds {
		record.Outcome = results.Timeout
	}
	if record.Outcome == results.Crash || record.Outcome == results.Unknown {
		record.Output = strings.TrimSpace(stdout.text() + "\n" + stderr.text())
	}
	if record.Outcome != results.Solved && !usage.OutOfTime && !usage.OutOfMemory {
		awaitSignal(ctx)
	}
	return nil
}

// outcome trusts what was measured over what was said. An answer may come with any exit code, as 10 and 20 are customary.
func outcome(said claim, usage process.Usage, stderr string) (results.Outcome, string) {
	const shellSignalCodes = 128
	code := usage.State.ExitCode()
	answered := said.ending != "" && (said.ending != results.Unknown || code == 0)
	switch {
	case usage.OutOfMemory:
		return results.Memout, ""
	case usage.OutOfTime:
		return results.Timeout, ""
	case answered && code >= 0 && code <= shellSignalCodes:
		return said.ending, said.note
	case strings.Contains(stderr, "OutOfMemoryError") || strings.Contains(stderr, "std::bad_alloc"):
		return results.Memout, "the solver ran out of memory by itself"
	case code == 0:
		return results.Unknown, "no answer was printed"
	}
	return results.Crash, usage.State.String()
}
