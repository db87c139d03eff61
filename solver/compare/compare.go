// Package compare runs experiments: instances × configurations × seeds, on this machine or through Slurm.
// Each run is a process of the gosac executable or of an outside solver, and is appended to a results
// file from which the experiment resumes. See docs/compare.md.
package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/gosac/gosac/solver/compare/internal/analysis"
	"github.com/gosac/gosac/solver/compare/internal/plan"
	"github.com/gosac/gosac/solver/compare/internal/results"
	"github.com/gosac/gosac/solver/compare/internal/runner"
)

// ErrUsage is matched by the errors of an experiment that is described wrongly.
var ErrUsage = plan.ErrUsage

// Experiment describes a comparison, in the words of the flags of "gosac compare".
type Experiment struct {
	// Gosac is the gosac executable, by default the one on the PATH. Version is recorded with its hash.
	Gosac, Version string
	// Paths names files and folders, and Generate holds recipes such as "queens n=8:12".
	Paths, Generate []string
	// Strategies and Algorithms hold names, Configs "NAME=FLAGS" and Solvers "NAME=COMMAND".
	// With none at all, the strategies of the paper are compared.
	Strategies, Algorithms, Configs, Solvers []string
	// Learn turns clause learning on in each configuration that solves and does not say otherwise, and adds "+learn"
	// to its name. A strategy that is given with that ending, such as "mac+learn", learns in any case.
	Learn bool
	// Threads is given to each configuration of gosac that does not set its own; one by default.
	Threads int
	// Seeds is the number of seeds, from FirstSeed on; one by default.
	Seeds     int
	FirstSeed uint64
	// Timeout bounds each run, to a minute by default. MemoryLimit does so in bytes, unless it is 0.
	Timeout     time.Duration
	MemoryLimit int64
	// Results is the results file.
	Results string
	// Jobs is the number of runs at once on this machine; one by default.
	Jobs int
	// Slurm, if set, has a cluster do the runs.
	Slurm *Slurm

	// Verbose adds a notice for each run recorded.
	Verbose bool

	// OnProgress gets the number of runs recorded, and OnNotice a remark for the user. Calls never overlap.
	OnProgress func(done, total int)
	OnNotice   func(string)
}

// Slurm tells how to use a cluster.
type Slurm struct {
	// Options are passed on to sbatch.
	Options []string
	// RunsPerTask is the number of runs that a task does in turn; one by default.
	RunsPerTask int
	// Wait has Run return only when the experiment has left the queue.
	Wait bool
}

// Run does the runs that the results file lacks, and reports on the experiment.
// If the context ends first, the report is of the runs recorded by then.
func Run(ctx context.Context, e Experiment) (*Report, error) {
	jobs, err := e.plan(ctx)
	if err != nil {
		return nil, err
	}
	file, err := results.Open(e.Results)
	if err != nil {
		return nil, err
	}
	defer file.Close() // each record is synced as it is appended
	s := newSession(e, file, jobs)
	if e.Slurm != nil {
		err = s.runOnCluster(ctx)
	} else {
		err = s.runHere(ctx)
	}
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	return s.report(), nil
}

func (e Experiment) plan(ctx context.Context) ([]plan.Job, error) {
	if e.Timeout < 0 || e.MemoryLimit < 0 || e.Results == "" || len(e.Paths)+len(e.Generate) == 0 {
		return nil, plan.Usagef("an experiment needs instances, a results file and limits that are not negative")
	}
	gosac, err := exec.LookPath(cmp.Or(e.Gosac, "gosac"))
	if err == nil {
		gosac, err = filepath.Abs(gosac)
	}
	if err != nil {
		return nil, err
	}
	jobs, err := plan.Jobs(ctx, plan.Request{
		Gosac: gosac, Version: e.Version, Paths: e.Paths, Generate: e.Generate,
		Strategies: e.Strategies, Algorithms: e.Algorithms, Configs: e.Configs, Solvers: e.Solvers,
		Learn: e.Learn, Threads: e.Threads, FirstSeed: e.FirstSeed, Seeds: max(e.Seeds, 1), OnNotice: e.OnNotice,
		Limits: results.Limits{Seconds: cmp.Or(e.Timeout, time.Minute).Seconds(), MemoryBytes: e.MemoryLimit},
	})
	if err != nil {
		return nil, err
	}
	return jobs, runner.CheckFlags(ctx, jobs)
}

// Load reports on a results file alone.
func Load(path string) (*Report, error) {
	records, err := results.Read(path)
	if err != nil {
		return nil, err
	}
	if len(records) == 0 {
		return nil, fmt.Errorf("%s holds no run", path)
	}
	return &Report{experiment: analysis.New(records)}, nil
}

// WorkerCommand is the command by which Run and its Slurm tasks call the gosac executable back.
const WorkerCommand = runner.WorkerCommand

// Work carries out WorkerCommand, and is for that executable alone: it may end every process that its own has started.
func Work(ctx context.Context, arguments []string, stdin io.Reader, stdout io.Writer) error {
	switch len(arguments) {
	case 0:
		return runner.Serve(ctx, stdin, stdout)
	case 2:
		return runTask(ctx, arguments[0], arguments[1])
	}
	return errors.New(WorkerCommand + " is for gosac compare to call")
}
