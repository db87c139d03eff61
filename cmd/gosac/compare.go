package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/solver/compare"
)

func compareCommand() *cli.Command {
	return &cli.Command{
		Name:      "compare",
		Usage:     "run strategies, algorithms or other solvers side by side",
		ArgsUsage: "[FILES-OR-FOLDERS]",
		Description: `Runs instances × configurations × seeds, by default with mac, sac+mac, msac1, msac3 and mesac3.
The same command resumes from the results file. With no instance, it reports on that file. Examples:

  gosac compare examples --report report
  gosac compare examples --learn
  gosac compare examples --strategy mac,mac+learn,msac3,msac3+learn
  gosac compare examples --algorithm sac1,sac3-sds --format latex
  gosac compare examples --config 'luby=--strategy mac --restarts luby' --solver 'ace=java -jar ACE.jar {}'
  gosac compare --generate 'model-b tightness=0.6:0.8:0.02' --seeds 5 --algorithm sac1,sac-sds
  gosac compare examples --slurm --sbatch --partition=short
  gosac compare --results old.jsonl --report report
  gosac compare --results old.jsonl --only-config 'mac,msac*' --only-instance 'scen*' --time run --format latex`,
		Flags:  compareFlags(),
		Action: runCompare,
	}
}

// compareWorkerCommand is how a comparison calls this executable back, for each run and in each Slurm task.
func compareWorkerCommand() *cli.Command {
	return &cli.Command{
		Name:   compare.WorkerCommand,
		Hidden: true,
		Action: func(c *cli.Context) error {
			ctx, stop := untilSignal(c)
			defer stop()
			return compare.Work(ctx, c.Args().Slice(), os.Stdin, os.Stdout)
		},
	}
}

func untilSignal(c *cli.Context) (context.Context, context.CancelFunc) {
	return signal.NotifyContext(c.Context, os.Interrupt, syscall.SIGTERM)
}

func runCompare(c *cli.Context) error {
	view := compare.View{Format: c.String("format"), Table: c.String("table")}
	if c.Bool("json") {
		view.Format = "json"
	}
	if err := view.Validate(); err != nil {
		return usageError{err}
	}
	e, err := experiment(c)
	if err != nil {
		return err
	}
	options, err := reportOptions(c, e)
	if err != nil {
		return err
	}
	warnOfIdleFlags(c, nil, func(warning string) { notice("warning: " + warning) })
	report, err := obtainReport(c, e)
	if err == nil {
		report, err = report.With(options)
	}
	switch {
	case errors.Is(err, compare.ErrUsage):
		return usageError{err}
	case errors.Is(err, context.Canceled): // before the first run
		return nil
	case err != nil:
		return err
	}

	// A reader that leaves early must cost neither the files nor the exit code.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	if err := report.Print(os.Stdout, view); err != nil && !closedPipe(err) {
		return reportedError{err}
	}
	if folder := c.String("report"); folder != "" {
		if err := report.Save(folder); err != nil {
			return reportedError{err}
		}
		notice("the report is " + filepath.Join(folder, "report.html"))
	}
	for _, warning := range report.Warnings() {
		notice("warning: " + warning)
	}
	if missing := report.Missing(); missing > 0 {
		notice(fmt.Sprintf("%d run(s) to go: the same command continues the comparison", missing))
	}
	if found := report.Disagreements(); len(found) > 0 {
		return reportedError{fmt.Errorf("%d disagreement(s), the first on %s", len(found), found[0])}
	}
	return nil
}

// operandIsResults reports whether compare was given a results file in place of instances.
func operandIsResults(c *cli.Context) bool {
	return c.NArg() == 1 && filepath.Ext(c.Args().First()) == ".jsonl" && !c.IsSet("results")
}

// obtainReport runs the experiment or, if it has no instance, reads its results file.
func obtainReport(c *cli.Context, e compare.Experiment) (*compare.Report, error) {
	if operandIsResults(c) {
		e.Results, e.Paths = e.Paths[0], nil
	}
	if len(e.Paths)+len(e.Generate) == 0 {
		_, err := os.Stat(e.Results)
		configured := len(e.Strategies)+len(e.Algorithms)+len(e.Configs)+len(e.Solvers) > 0 || e.Learn || e.Slurm != nil
		if configured || err != nil && e.Results == defaultResults {
			return nil, usagef("compare needs files, folders or --generate; or --results alone, to report on a results file")
		}
		return compare.Load(e.Results)
	}
	var err error
	if e.Gosac, err = os.Executable(); err != nil {
		return nil, err
	}
	bar := &progressBar{}
	defer bar.erase()
	e.OnProgress = bar.show
	e.OnNotice = func(text string) {
		bar.erase()
		notice(text)
	}
	ctx, stop := untilSignal(c)
	defer stop()
	report, err := compare.Run(ctx, e)
	if err != nil {
		err = cmp.Or(ctx.Err(), err)
	}
	return report, err
}

func notice(text string) { fmt.Fprintln(stderr, "gosac:", text) }
