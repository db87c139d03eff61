// Package runner carries out runs. Each has a worker process, which prepares the instance, watches the
// solver and verifies its answer. A worker whose standard input closes, as it does when its parent is
// killed, ends the solver and all that the solver started.
package runner

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/gosac/gosac/solver/compare/internal/plan"
	"github.com/gosac/gosac/solver/compare/internal/process"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

// WorkerCommand is the hidden command of gosac that calls Serve.
const WorkerCommand = "compare-worker"

// workerPatience is how long a dismissed worker has to clean up.
const workerPatience = 10 * time.Second

// RunAll runs the jobs in order, several at once, until one cannot be run or recorded. Calls of finished never overlap.
func RunAll(ctx context.Context, jobs []plan.Job, atOnce int, finished func(results.Record) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	queue := make(chan *plan.Job)
	var workers sync.WaitGroup
	var recording sync.Mutex
	for range min(atOnce, len(jobs)) {
		workers.Go(func() {
			for job := range queue {
				record, err := delegate(ctx, job)
				if err == nil {
					recording.Lock()
					err = finished(record)
					recording.Unlock()
				}
				if err != nil {
					stop(err)
				}
			}
		})
	}
	for i := 0; i < len(jobs) && ctx.Err() == nil; i++ {
		queue <- &jobs[i]
	}
	close(queue)
	workers.Wait()
	return context.Cause(ctx)
}

// delegate has a new worker run one job.
func delegate(ctx context.Context, job *plan.Job) (results.Record, error) {
	worker := exec.CommandContext(ctx, string(job.Gosac.Path), WorkerCommand)
	var stdout bytes.Buffer
	stderr := tail{limit: shownOutput}
	worker.Stdout, worker.Stderr = &stdout, &stderr
	lifeline, err := worker.StdinPipe()
	if err != nil {
		return results.Record{}, err
	}
	worker.Cancel, worker.WaitDelay = lifeline.Close, workerPatience
	process.Detach(worker)
	started := time.Now()
	if err := worker.Start(); err != nil {
		return results.Record{}, err
	}
	_ = json.NewEncoder(lifeline).Encode(job) // if the worker has died, Wait tells how
	err = worker.Wait()
	if worker.ProcessState.Success() {
		return results.Decode(stdout.Bytes())
	}
	process.KillOrphans(worker.Process.Pid)
	if worker.ProcessState.ExitCode() == 1 {
		return results.Record{}, fmt.Errorf("%s on %s: %s", job.Run.Configuration.Name, job.Run.Instance.Name, firstLine(stderr.text()))
	}
	record := newRecord(job.Run, started)
	record.Outcome, record.Note, record.Output = results.Crash, "its worker ended: "+err.Error(), stderr.text()
	record.Seconds = time.Since(started).Seconds()
	awaitSignal(ctx)
	return record, context.Cause(ctx)
}

// awaitSignal covers the time between a signal to a child and the same one to its parent, as when
// Slurm cancels a task. Such a run is to be done again, not recorded as a failure.
func awaitSignal(ctx context.Context) {
	select {
	case <-ctx.Done():
	case <-time.After(200 * time.Millisecond):
	}
}

// Serve is the life of a worker: it reads one job, runs it unless the input closes, and writes its record.
func Serve(ctx context.Context, input io.Reader, output io.Writer) error {
	var job plan.Job
	if err := json.NewDecoder(input).Decode(&job); err != nil {
		return fmt.Errorf("reading the job: %w", err)
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	go func() {
		_, _ = io.Copy(io.Discard, input) // an error also means that the parent has gone
		stop()
	}()
	record, err := run(ctx, job)
	if ctx.Err() != nil {
		return errors.New("the run was stopped by a signal")
	}
	if err != nil {
		return err
	}
	return results.Encode(output, record)
}

// firstLine returns the message of a failed gosac.
func firstLine(stderr string) string {
	line, _, _ := strings.Cut(strings.TrimSpace(stderr), "\n")
	return strings.TrimPrefix(strings.TrimSpace(line), "gosac: ")
}
