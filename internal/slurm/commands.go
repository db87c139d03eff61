package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// call runs one of Slurm's commands.
func call(ctx context.Context, name string, arguments ...string) (string, error) {
	cmd := exec.CommandContext(ctx, name, arguments...)
	// A user's filters could hide a task, which would then pass for lost, or be left running.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "SQUEUE_") || strings.HasPrefix(setting, "SCANCEL_")
	})
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return "", context.Cause(ctx)
	case err != nil:
		return "", fmt.Errorf("%s failed: %w: %s", name, err, strings.TrimSpace(stderr.String()))
	}
	return string(output), nil
}

// maxArraySize returns the number of tasks that an array may have.
func maxArraySize(ctx context.Context) (int, error) {
	configuration, err := call(ctx, "scontrol", "show", "config")
	if err != nil {
		return 0, err
	}
	return parseArraySize(configuration)
}

func parseArraySize(configuration string) (int, error) {
	var limits []int
	for _, match := range regexp.MustCompile(`(?:MaxArraySize|max_array_tasks)\s*=\s*(\d+)`).FindAllStringSubmatch(configuration, -1) {
		if limit, err := strconv.Atoi(match[1]); err == nil {
			limits = append(limits, limit)
		}
	}
	if len(limits) == 0 || slices.Min(limits) == 0 {
		return 0, errors.New("this cluster allows no job arrays: see MaxArraySize in scontrol show config")
	}
	return slices.Min(limits), nil
}

// task is one element of a submitted array.
type task struct {
	batch string
	index int
	array string // its job number
}

// queuedTasks returns the tasks that Slurm has not finished with. They are known by the name of their script
// and not by a job's number, which a crash just after sbatch would lose and a user's options cannot change.
func queuedTasks(ctx context.Context) ([]task, error) {
	queue, err := call(ctx, "squeue", "--me", "--all", "--array", "--noheader", "--format=%o %K %F")
	var tasks []task
	for _, match := range regexp.MustCompile(`(?m)/(`+batchPrefix+`\w+)\.sh (\d+) (\d+)$`).FindAllStringSubmatch(queue, -1) {
		if index, err := strconv.Atoi(match[2]); err == nil {
			tasks = append(tasks, task{match[1], index, match[3]})
		}
	}
	return tasks, err
}
