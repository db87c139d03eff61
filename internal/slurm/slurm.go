// Package slurm runs jobs of any type J as the tasks of Slurm job arrays. It keeps no state but a folder
// with the script and the jobs of each array, from which it tells the jobs that are still in Slurm's queue.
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
)

// Cluster submits the jobs of one folder, and finds them again.
type Cluster[J any] struct {
	// Folder, an absolute path, holds the scripts and the logs.
	Folder  string
	Options Options
	// Name is that of the arrays in the queue.
	Name string
	// Each task runs Command of Executable, with the two arguments of Task.
	Executable, Command string
	// PerTask is the number of jobs that a task does in turn; one by default.
	PerTask int
	// What one job needs. Slurm chooses the memory if that is 0, and the processors unless there are several.
	Time        time.Duration
	MemoryBytes int64
	Processors  int
	// OnSubmit is told of each array.
	OnSubmit func(notice string)
}

// Queued returns the jobs of the tasks that Slurm has not finished with.
// A caller that then looks for results finds each job in one place or both, never in neither.
func (c *Cluster[J]) Queued(ctx context.Context) (jobs []J, err error) {
	err = c.eachQueued(ctx, func(_ task, its []J) { jobs = append(jobs, its...) })
	return jobs, err
}

// Cancel ends all those tasks.
func (c *Cluster[J]) Cancel(ctx context.Context) error {
	var arrays []string
	err := c.eachQueued(ctx, func(t task, _ []J) { arrays = append(arrays, t.array) })
	if slices.Sort(arrays); err == nil && arrays != nil {
		_, err = call(ctx, "scancel", slices.Compact(arrays)...)
	}
	return err
}

func (c *Cluster[J]) eachQueued(ctx context.Context, visit func(task, []J)) error {
	tasks, err := queuedTasks(ctx)
	if err != nil {
		return err
	}
	batches := map[string]batch[J]{}
	for _, t := range tasks {
		b, read := batches[t.batch]
		if !read {
			// The batch of another command is in another folder.
			if b, err = readBatch[J](filepath.Join(c.Folder, t.batch+".json")); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
			batches[t.batch] = b
		}
		if t.index < len(b.Tasks) {
			visit(t, b.Tasks[t.index])
		}
	}
	return nil
}

// Submit queues the jobs in as many arrays as the cluster needs.
func (c *Cluster[J]) Submit(ctx context.Context, jobs []J) error {
	if len(jobs) == 0 {
		return nil
	}
	size, err := maxArraySize(ctx)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(c.Folder, 0o777); err != nil {
		return err
	}
	for tasks := range slices.Chunk(slices.Collect(slices.Chunk(jobs, max(c.PerTask, 1))), size) {
		id, err := c.submitArray(ctx, batch[J]{batchVersion, tasks})
		if err != nil {
			return err
		}
		c.OnSubmit(fmt.Sprintf("submitted job %s, with tasks 0 to %d", id, len(tasks)-1))
	}
	return nil
}

func (c *Cluster[J]) submitArray(ctx context.Context, b batch[J]) (id string, err error) {
	directory, err := os.Getwd()
	if err != nil {
		return "", err
	}
	text, err := json.Marshal(b)
	if err != nil {
		return "", err
	}
	name := batchPrefix + strings.ToLower(rand.Text()[:12])
	batchFile, script := filepath.Join(c.Folder, name+".json"), filepath.Join(c.Folder, name+".sh")
	if err := errors.Join(
		os.WriteFile(batchFile, text, 0o666),
		os.WriteFile(script, []byte(c.script(name, batchFile, directory, len(b.Tasks[0]))), 0o666),
	); err != nil {
		return "", err
	}
	output, err := call(ctx, "sbatch", slices.Concat([]string{"--chdir=" + c.Folder}, c.Options,
		[]string{"--parsable", fmt.Sprintf("--array=0-%d", len(b.Tasks)-1), script})...)
	id, _, _ = strings.Cut(strings.TrimSpace(output), ";")
	return id, err
}

// Poll repeats a step until it is done or fails, ever less often, to spare the controller.
func Poll(ctx context.Context, step func() (done bool, err error)) error {
	for pause := time.Second; ; pause = min(pause*9/8, time.Minute) {
		if done, err := step(); done || err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(pause):
		}
	}
}
