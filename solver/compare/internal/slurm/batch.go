package slurm

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/gosac/gosac/solver/compare/internal/plan"
	"github.com/gosac/gosac/solver/compare/internal/results"
	"github.com/gosac/gosac/solver/compare/internal/runner"
)

const (
	batchPrefix  = "gosac-"
	batchVersion = 1
	recordSuffix = ".jsonl"
)

// batch is what the tasks of one array are to do. It is kept in a file beside the array's script.
type batch struct {
	Version int          `json:"version"`
	Tasks   [][]plan.Job `json:"tasks"`
}

func readBatch(path string) (b batch, err error) {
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
func (b batch) script(name, batchFile, directory string, options []string) string {
	// A task also unpacks instances and verifies solutions.
	const spareSeconds, spareMebibytes = 60, 512
	job := b.Tasks[0][0]
	minutes := math.Ceil(float64(len(b.Tasks[0])) * (job.Run.Limits.Seconds + spareSeconds) / 60)
	log, redirection := name+"-%a.log", ""
	// Slurm reads these characters as a pattern even in the folder of the log, and the task would fail to start.
	if strings.ContainsAny(batchFile, `%\`) {
		log = "/dev/null"
		redirection = " >" + quote(strings.TrimSuffix(batchFile, ".json")) + `"-$SLURM_ARRAY_TASK_ID.log" 2>&1`
	}
	lines := []string{"#!/bin/sh", "#SBATCH --job-name=gosac-compare", "#SBATCH --output=" + log,
		fmt.Sprintf("#SBATCH --time=%.0f", minutes)}
	// Slurm's three ways to ask for memory exclude each other.
	asksMemory := slices.ContainsFunc(options, func(option string) bool { return strings.HasPrefix(option, "--mem") })
	if job.Run.Limits.MemoryBytes > 0 && !asksMemory {
		lines = append(lines, fmt.Sprintf("#SBATCH --mem=%dM", job.Run.Limits.MemoryBytes>>20+spareMebibytes))
	}
	return strings.Join(append(lines,
		"cd "+quote(directory)+" || exit",
		fmt.Sprintf(`exec %s %s %s "$SLURM_ARRAY_TASK_ID"%s`, quote(string(job.Gosac.Path)), runner.WorkerCommand, quote(batchFile), redirection),
		""), "\n")
}

func quote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }

// RunTask is the work of one task of an array. Each run gets a file of its own, which appears whole or
// not at all: nothing is appended to, so a shared file system needs no locks.
func RunTask(ctx context.Context, batchFile, index string) error {
	b, err := readBatch(batchFile)
	if err != nil {
		return err
	}
	i, err := strconv.Atoi(index)
	if err != nil || i < 0 || i >= len(b.Tasks) {
		return fmt.Errorf("%s has no task %q", batchFile, index)
	}
	return runner.RunAll(ctx, b.Tasks[i], 1, func(record results.Record) error {
		var line bytes.Buffer
		if err := results.Encode(&line, record); err != nil {
			return err
		}
		return publish(filepath.Join(filepath.Dir(batchFile), record.Key+recordSuffix), line.Bytes())
	})
}

func publish(path string, content []byte) error {
	file, err := os.CreateTemp(filepath.Dir(path), "*.tmp")
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	return os.Rename(file.Name(), path)
}
