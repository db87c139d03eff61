package slurm

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
)

const (
	batchPrefix  = "gosac-"
	batchVersion = 1
)

// batch is what the tasks of one array are to do. It is kept in a file beside the array's script.
type batch[J any] struct {
	Version int   `json:"version"`
	Tasks   [][]J `json:"tasks"`
}

func readBatch[J any](path string) (b batch[J], err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return b, err
	}
	err = json.Unmarshal(text, &b)
	if b.Version > batchVersion {
		err = fmt.Errorf("batch format version %d needs a newer gosac", b.Version)
	}
	if err != nil {
		return b, fmt.Errorf("%s: %w", path, err)
	}
	return b, nil
}

// script returns the job script. Instances and commands stay in the batch file, so no shell ever sees them.
// The user's options, on the command line of sbatch, override its #SBATCH lines.
func (c *Cluster[J]) script(name, batchFile, directory string, jobsPerTask int) string {
	// A task also unpacks instances and verifies solutions.
	const spareSeconds, spareMebibytes = 60, 512
	minutes := math.Ceil(float64(jobsPerTask) * (c.Time.Seconds() + spareSeconds) / 60)
	log, redirection := name+"-%a.log", ""
	// Slurm reads these characters as a pattern even in the folder of the log, and the task would fail to start.
	if strings.ContainsAny(batchFile, `%\`) {
		log = "/dev/null"
		redirection = " >" + quote(strings.TrimSuffix(batchFile, ".json")) + `"-$SLURM_ARRAY_TASK_ID.log" 2>&1`
	}
	lines := []string{"#!/bin/sh", "#SBATCH --job-name=" + c.Name, "#SBATCH --output=" + log,
		fmt.Sprintf("#SBATCH --time=%.0f", minutes)}
	if c.MemoryBytes > 0 && c.Options.find(memory()...) == "" {
		lines = append(lines, fmt.Sprintf("#SBATCH --mem=%dM", c.MemoryBytes>>20+spareMebibytes))
	}
	if c.Processors > 1 && c.Options.find(cpusPerGPU()) == "" {
		lines = append(lines, fmt.Sprintf("#SBATCH --cpus-per-task=%d", c.Processors))
	}
	return strings.Join(append(lines,
		"cd "+quote(directory)+" || exit",
		fmt.Sprintf(`exec %s %s %s "$SLURM_ARRAY_TASK_ID"%s`, quote(c.Executable), c.Command, quote(batchFile), redirection),
		""), "\n")
}

func quote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }

// Task returns the jobs of one task of an array, from the arguments that its command is given.
func Task[J any](batchFile, index string) ([]J, error) {
	b, err := readBatch[J](batchFile)
	if err != nil {
		return nil, err
	}
	i, err := strconv.Atoi(index)
	if err != nil || i < 0 || i >= len(b.Tasks) {
		return nil, fmt.Errorf("%s has no task %q", batchFile, index)
	}
	return b.Tasks[i], nil
}
