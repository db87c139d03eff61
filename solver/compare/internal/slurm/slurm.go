// Package slurm runs an experiment as Slurm job arrays. It keeps no state but a folder beside the results
// file: what is neither recorded, nor in that folder, nor in Slurm's queue is submitted.
package slurm

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/kballard/go-shellquote"

	"github.com/gosac/gosac/solver/compare/internal/plan"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Cluster submits and collects the runs of one results file.
type Cluster struct {
	folder  string
	options []string
	perTask int
	record  func(results.Record) error
}

// New prepares to work beside a results file. Each of the options is split as a shell would.
func New(resultsFile string, sbatchOptions []string, runsPerTask int, record func(results.Record) error) (*Cluster, error) {
	c := &Cluster{perTask: max(runsPerTask, 1), record: record}
	for _, text := range sbatchOptions {
		words, err := shellquote.Split(text)
		if err != nil {
			return nil, plan.Usagef("sbatch option %q: %v", text, err)
		}
		c.options = append(c.options, words...)
	}
	if option, reserved := reservedOption(c.options); reserved {
		return nil, plan.Usagef("sbatch option %s cannot be passed on: gosac must find its tasks in the queue", option)
	}
	var err error
	c.folder, err = filepath.Abs(resultsFile + ".slurm")
	return c, err
}

// Folder returns where the scripts and the logs are.
func (c *Cluster) Folder() string { return c.folder }

// Collect records the finished runs, and returns the keys of the runs that are in the queue.
func (c *Cluster) Collect(ctx context.Context) (queued map[string]bool, err error) {
	// The queue comes first: a task that ends in between is then in one place or both, never in neither.
	tasks, err := queuedTasks(ctx)
	if err != nil {
		return nil, err
	}
	if queued, err = c.keys(tasks); err != nil {
		return nil, err
	}
	files, err := os.ReadDir(c.folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, file := range files {
		if strings.HasSuffix(file.Name(), recordSuffix) {
			if err := c.take(filepath.Join(c.folder, file.Name())); err != nil {
				return nil, err
			}
		}
	}
	return queued, nil
}

func (c *Cluster) keys(tasks []task) (map[string]bool, error) {
	keys, batches := map[string]bool{}, map[string]batch{}
	for _, t := range tasks {
		b, read := batches[t.batch]
		if !read {
			var err error
			// The batch of another experiment is in another folder.
			if b, err = readBatch(filepath.Join(c.folder, t.batch+".json")); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return nil, err
			}
			batches[t.batch] = b
		}
		if t.index < len(b.Tasks) {
			for _, job := range b.Tasks[t.index] {
				keys[job.Run.Key] = true
			}
		}
	}
	return keys, nil
}

func (c *Cluster) take(path string) error {
	records, err := results.Read(path)
	if err != nil {
		return err
	}
	for _, record := range records {
		if err := c.record(record); err != nil {
			return err
		}
	}
	return os.Remove(path)
}

// Submit queues the jobs in as many arrays as the cluster needs, and tells of each array.
func (c *Cluster) Submit(ctx context.Context, jobs []plan.Job, submitted func(id string, tasks int)) error {
	if len(jobs) == 0 {
		return nil
	}
	size, err := maxArraySize(ctx)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(c.folder, 0o777); err != nil {
		return err
	}
	for tasks := range slices.Chunk(slices.Collect(slices.Chunk(jobs, c.perTask)), size) {
		id, err := c.submitArray(ctx, batch{batchVersion, tasks})
		if err != nil {
			return err
		}
		submitted(id, len(tasks))
	}
	return nil
}

func (c *Cluster) submitArray(ctx context.Context, b batch) (id string, err error) {
	directory, err := os.Getwd()
	if err != nil {
		return "", err
	}
	text, err := json.Marshal(b)
	if err != nil {
		return "", err
	}
	name := batchPrefix + strings.ToLower(rand.Text()[:12])
	batchFile, script := filepath.Join(c.folder, name+".json"), filepath.Join(c.folder, name+".sh")
	if err := errors.Join(
		os.WriteFile(batchFile, text, 0o666),
		os.WriteFile(script, []byte(b.script(name, batchFile, directory, c.options)), 0o666),
	); err != nil {
		return "", err
	}
	output, err := call(ctx, "sbatch", slices.Concat([]string{"--chdir=" + c.folder}, c.options,
		[]string{"--parsable", fmt.Sprintf("--array=0-%d", len(b.Tasks)-1), script})...)
	id, _, _ = strings.Cut(strings.TrimSpace(output), ";")
	return id, err
}

// Wait collects until none of the jobs is in the queue. It asks ever less often, to spare the controller.
func (c *Cluster) Wait(ctx context.Context, jobs []plan.Job) error {
	for pause := time.Second; ; pause = min(pause*9/8, time.Minute) {
		queued, err := c.Collect(ctx)
		if err != nil || !slices.ContainsFunc(jobs, func(job plan.Job) bool { return queued[job.Run.Key] }) {
			return err
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(pause):
		}
	}
}
