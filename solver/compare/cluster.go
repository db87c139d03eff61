package compare

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gosac/gosac/internal/durable"
	"github.com/gosac/gosac/internal/slurm"
	"github.com/gosac/gosac/solver/compare/internal/plan"
	"github.com/gosac/gosac/solver/compare/internal/results"
	"github.com/gosac/gosac/solver/compare/internal/runner"
)

const recordSuffix = ".jsonl"

// runOnCluster submits what is neither recorded, nor in the folder beside the results file, nor in Slurm's queue.
func (s *session) runOnCluster(ctx context.Context) error {
	cluster, err := s.newCluster()
	if err != nil {
		return err
	}
	unqueued, err := s.collect(ctx, cluster)
	if err != nil {
		return err
	}
	s.notice("of %d runs, %d are recorded, %d are in the queue and %d are to be submitted",
		len(s.jobs), len(s.jobs)-len(s.pending), len(s.pending)-len(unqueued), len(unqueued))
	if err = s.submit(ctx, cluster, unqueued); err != nil || !s.Slurm.Wait {
		return err
	}
	s.progress()
	err = slurm.Poll(ctx, func() (bool, error) {
		unqueued, err := s.collect(ctx, cluster)
		return len(unqueued) == len(s.pending), err
	})
	if err == nil && len(s.pending) > 0 {
		s.notice("some tasks ended without a result: their logs are in %s", cluster.Folder)
	}
	return err
}

// submit gives each number of threads its own arrays, as all the tasks of an array get the same processors.
// An outside solver gets as many as the experiment has threads.
func (s *session) submit(ctx context.Context, cluster *slurm.Cluster[plan.Job], jobs []plan.Job) error {
	byThreads := map[int][]plan.Job{}
	for _, job := range jobs {
		threads := job.Run.Configuration.Threads()
		if job.Run.Configuration.Kind == results.Outside {
			threads = max(s.Threads, 1)
		}
		byThreads[threads] = append(byThreads[threads], job)
	}
	for _, cluster.Processors = range slices.Sorted(maps.Keys(byThreads)) {
		if err := cluster.Submit(ctx, byThreads[cluster.Processors]); err != nil {
			return err
		}
	}
	return nil
}

func (s *session) newCluster() (*slurm.Cluster[plan.Job], error) {
	options, err := slurm.ParseOptions(s.Slurm.Options)
	if err != nil {
		return nil, plan.Usagef("%v", err)
	}
	folder, err := filepath.Abs(s.Results + ".slurm")
	first := s.jobs[0]
	return &slurm.Cluster[plan.Job]{
		Folder: folder, Options: options, Name: "gosac-compare", Executable: string(first.Gosac.Path), Command: WorkerCommand,
		PerTask: s.Slurm.RunsPerTask, Time: time.Duration(first.Run.Limits.Seconds * float64(time.Second)), MemoryBytes: s.MemoryLimit,
		OnSubmit: func(text string) { s.notice("%s", text) },
	}, err
}

// collect records the finished runs, and returns those of the others that are not in the queue.
func (s *session) collect(ctx context.Context, cluster *slurm.Cluster[plan.Job]) ([]plan.Job, error) {
	jobs, err := cluster.Queued(ctx)
	if err != nil {
		return nil, err
	}
	queued := map[string]bool{}
	for _, job := range jobs {
		queued[job.Run.Identity()] = true
	}
	files, err := os.ReadDir(cluster.Folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, file := range files {
		if strings.HasSuffix(file.Name(), recordSuffix) {
			if err := s.take(filepath.Join(cluster.Folder, file.Name())); err != nil {
				return nil, err
			}
		}
	}
	return slices.DeleteFunc(s.missing(), func(job plan.Job) bool { return queued[job.Run.Identity()] }), nil
}

func (s *session) take(path string) error {
	records, err := results.Read(path)
	if err != nil {
		return err
	}
	for _, record := range records {
		if err := s.record(record); err != nil {
			return err
		}
	}
	return os.Remove(path)
}

// runTask is the work of one task of an array. Each run gets a file of its own:
// nothing is appended to, so a shared file system needs no locks.
func runTask(ctx context.Context, batchFile, index string) error {
	jobs, err := slurm.Task[plan.Job](batchFile, index)
	if err != nil {
		return err
	}
	return runner.RunAll(ctx, jobs, 1, func(record results.Record) error {
		var line bytes.Buffer
		if err := results.Encode(&line, record); err != nil {
			return err
		}
		return durable.Publish(filepath.Join(filepath.Dir(batchFile), record.Key+recordSuffix), line.Bytes())
	})
}
