package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/cmd/gosac/internal/conquer"
	"github.com/gosac/gosac/internal/slurm"
	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

const (
	solveWorker     = "solve-worker"
	defaultPartTime = 10 * time.Minute
)

func sbatchFlag() cli.Flag {
	return repeatedFlag(slurmHeading, "sbatch", "pass these `OPTIONS` to sbatch")
}

func runsPerTaskFlag() cli.Flag {
	return &cli.StringFlag{Category: slurmHeading, Name: "runs-per-task", Usage: "give each task `N` runs", DefaultText: "1"}
}

// clusterFlags are those of solve that go with --slurm, which is the first.
func clusterFlags() []cli.Flag {
	return []cli.Flag{
		switchFlag(slurmHeading, "slurm", "split the instance, and solve its parts as job arrays; the same command resumes"),
		sbatchFlag(),
		runsPerTaskFlag(),
		&cli.BoolFlag{Category: slurmHeading, Name: "wait", Value: true, Usage: "wait for the answer; --wait=false only collects and submits"},
		partsFlag(slurmHeading),
		&cli.StringFlag{Category: slurmHeading, Name: "part-timeout", Usage: "split a part again after this `TIME`", DefaultText: "10m"},
		&cli.StringFlag{Category: slurmHeading, Name: "results", Usage: "keep the state in this `FILE`, and resume from it",
			DefaultText: "named after the instance and the flags"},
	}
}

// moveToCluster has a job run on a cluster, if the flags ask for that.
func (j *job) moveToCluster(c *cli.Context) error {
	if !c.Bool("slurm") {
		for _, flag := range clusterFlags()[1:] {
			if name := flag.Names()[0]; c.IsSet(name) {
				return usagef("--%s goes with --slurm", name)
			}
		}
		return nil
	}
	switch {
	case j.task == report.Listing || j.witness != "":
		return usagef("--slurm goes with none of --all, --solutions and --witness")
	case c.Int("parts") < 1:
		return invalid(c, "parts", "a number from 1")
	case slices.Contains(c.Args().Slice(), standardStream) || isStream(c.Args().First()):
		return usagef("each task reads the instance, so it cannot be standard input or a pipe")
	}
	options, err := slurm.ParseOptions(repeats(c, "sbatch"))
	if err != nil {
		return usageError{err}
	}
	perTask, badPerTask := positiveFlag(c, "runs-per-task")
	partTime, badTime := durationFlag(c, "part-timeout")
	memory, badMemory := sizeFlag(c, "memory-limit")
	executable, noExecutable := os.Executable()
	if badTime == nil && c.IsSet("part-timeout") && partTime == 0 {
		badTime = invalid(c, "part-timeout", "a time above zero")
	}
	partTime = cmp.Or(partTime, defaultPartTime)
	cluster := slurm.Cluster[conquer.Job]{
		Options: options, Name: "gosac-solve", Executable: executable, Command: solveWorker, PerTask: int(perTask),
		Time: conquer.TaskTime(partTime), MemoryBytes: cmp.Or(memory, defaultMemoryOfRun), Processors: j.options.Threads,
	}
	j.newEngine = func(s *session, path string) engine {
		return func(ctx context.Context, m *model.Model, options solver.Options) (*solver.Result, error) {
			if j.task == report.Counting {
				options.Solutions = solver.AllSolutions
			}
			return s.solveOnCluster(ctx, m, &cluster, conquer.Request{
				Options: options, Parts: c.Int("parts"), Results: c.String("results"), Wait: c.Bool("wait"),
				Setting: conquer.Setting{Path: []byte(path), Limits: s.limits, Time: partTime, MemoryBytes: cluster.MemoryBytes},
			})
		}
	}
	return cmp.Or(badPerTask, badTime, badMemory, noExecutable)
}

func (s *session) solveOnCluster(ctx context.Context, m *model.Model, cluster *slurm.Cluster[conquer.Job], r conquer.Request) (*solver.Result, error) {
	r.OnNotice = func(text string) { fmt.Fprintln(s.screen.beside(os.Stderr), "gosac:", oneLine(errors.New(text))) }
	coordinator, err := conquer.Open(m, r)
	if err != nil {
		return nil, err
	}
	defer coordinator.Close()
	cluster.Folder, cluster.OnSubmit = coordinator.Folder(), r.OnNotice
	result, err := coordinator.Run(ctx, cluster)
	if is[conquer.Unfinished](err) {
		err = stopError(err.Error())
	}
	return result, err
}

// solveWorkerCommand is how each task of solve --slurm calls this executable back.
func solveWorkerCommand() *cli.Command {
	return &cli.Command{Name: solveWorker, Hidden: true, ArgsUsage: "BATCH TASK", Action: func(c *cli.Context) error {
		args, err := operands(c)
		if err != nil {
			return err
		}
		jobs, err := slurm.Task[conquer.Job](args[0], args[1])
		if err != nil {
			return err
		}
		ctx, stop := context.WithCancelCause(c.Context)
		defer stop(nil)
		go watchMemory(ctx, jobs[0].MemoryBytes, func() { stop(memoryLimitReached(jobs[0].MemoryBytes)) })
		return conquer.Work(ctx, filepath.Dir(args[0]), jobs)
	}}
}
