package main

import (
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/solver/compare"
)

const (
	defaultResults     = "gosac-results.jsonl"
	defaultMemoryOfRun = 4 << 30
)

// repeated is a flag that may be given many times. The library's own would split a command at its commas.
type repeated []string

func (r *repeated) Set(value string) error {
	*r = append(*r, value)
	return nil
}

func (r *repeated) String() string { return strings.Join(*r, " ") }

func repeatedFlag(heading, name, usage string) cli.Flag {
	return &cli.GenericFlag{Category: heading, Name: name, Usage: usage, Value: &repeated{}}
}

func repeats(c *cli.Context, name string) []string {
	values, _ := c.Generic(name).(*repeated)
	return *values
}

func commaSeparated(c *cli.Context, name string) []string {
	return strings.Fields(strings.ReplaceAll(strings.Join(repeats(c, name), " "), ",", " "))
}

func compareFlags() []cli.Flag {
	const what = "Experiment (each flag but --learn and the seeds may be repeated)"
	text := func(heading, name, usage, byDefault string) cli.Flag {
		return &cli.StringFlag{Category: heading, Name: name, Usage: usage, DefaultText: byDefault}
	}
	return []cli.Flag{
		repeatedFlag(what, "strategy", "solve by these `STRATEGIES`, separated by commas; one such as mac+learn learns clauses"),
		switchFlag(what, "learn", "learn clauses in every configuration of gosac solve, and add +learn to its name"),
		repeatedFlag(what, "algorithm", "filter by these `ALGORITHMS`, separated by commas"),
		repeatedFlag(what, "config", "run gosac with `NAME=FLAGS`, where the flags may start with filter"),
		repeatedFlag(what, "solver", "run an outside solver, `NAME=COMMAND`, with {} for the instance, {seed}, {timeout} and {memory}"),
		repeatedFlag(what, "generate", "add generated instances by a `RECIPE`, such as 'queens n=20:100:20'"),
		text(what, "seeds", "run with `N` seeds", "1"),
		&cli.Uint64Flag{Category: what, Name: "seed", Usage: "start the seeds at `N`"},

		text(limitsHeading, "timeout", "stop each run after this `TIME`, such as 90, 1.5s or 2m", "60s"),
		text(limitsHeading, "memory-limit", "stop each run at this `SIZE`, such as 512M or 2G", "4G"),
		text(limitsHeading, "jobs", "do `N` runs at once", "1"),
		text(limitsHeading, "threads", "give each run of gosac `N` threads", "1"),

		&cli.StringFlag{Category: outputHeading, Name: "results", Value: defaultResults, Usage: "record the runs in this `FILE`, and resume from it"},
		text(outputHeading, "report", "write the HTML report, every table and every plot in this `FOLDER`", ""),
		text(outputHeading, "format", "print in this `FORMAT`: text, csv, markdown, latex", "text"),
		text(outputHeading, "table", "print only this `TABLE`: runs, instances, sweeps, summary", ""),
		repeatedFlag(outputHeading, "only-config", "report only on the configurations with these `NAMES`, separated by commas; * and ? are wildcards"),
		repeatedFlag(outputHeading, "only-instance", "report only on the instances with these `NAMES` or paths, likewise"),
		text(outputHeading, "time", "rank by this `TIME`: wall, or run, which leaves out start-up, reading, presolve and building", "wall"),
		text(outputHeading, "axes", "plot times and counts on this `SCALE`: log, linear", "log"),
		switchFlag(outputHeading, "json", "print one JSON object"),
		switchFlag(outputHeading, "verbose", "log each run on standard error"),

		switchFlag(slurmHeading, "slurm", "collect what the cluster has finished, and submit what is missing as job arrays"),
		sbatchFlag(),
		runsPerTaskFlag(),
		switchFlag(slurmHeading, "wait", "wait until the runs have left the queue"),
	}
}

func experiment(c *cli.Context) (e compare.Experiment, err error) {
	e = compare.Experiment{
		Version: version(), Results: c.String("results"), FirstSeed: c.Uint64("seed"), Verbose: c.Bool("verbose"),
		Paths: c.Args().Slice(), Generate: repeats(c, "generate"),
		Strategies: commaSeparated(c, "strategy"), Algorithms: commaSeparated(c, "algorithm"),
		Configs: repeats(c, "config"), Solvers: repeats(c, "solver"), Learn: c.Bool("learn"),
	}
	slurm := compare.Slurm{Options: repeats(c, "sbatch"), Wait: c.Bool("wait")}
	for name, into := range map[string]*int{"seeds": &e.Seeds, "jobs": &e.Jobs, "threads": &e.Threads, "runs-per-task": &slurm.RunsPerTask} {
		n, err := positiveFlag(c, name)
		if err != nil {
			return e, err
		}
		*into = int(n)
	}
	if e.Timeout, err = durationFlag(c, "timeout"); err != nil {
		return e, err
	}
	if c.IsSet("timeout") && e.Timeout == 0 {
		return e, invalid(c, "timeout", "a time above zero, as PAR2 needs a limit")
	}
	e.MemoryLimit = defaultMemoryOfRun
	if c.IsSet("memory-limit") {
		if e.MemoryLimit, err = sizeFlag(c, "memory-limit"); err != nil {
			return e, err
		}
	}
	if c.Bool("slurm") {
		e.Slurm, e.Jobs = &slurm, 0
	} else if len(slurm.Options) > 0 || slurm.Wait || slurm.RunsPerTask > 0 {
		return e, usagef("--sbatch, --runs-per-task and --wait go with --slurm")
	}
	return e, nil
}

func reportOptions(c *cli.Context, e compare.Experiment) (compare.Options, error) {
	// A name may hold spaces.
	names := func(flag string) (names []string) {
		for _, list := range repeats(c, flag) {
			for name := range strings.SplitSeq(list, ",") {
				names = append(names, strings.TrimSpace(name))
			}
		}
		return names
	}
	o := compare.Options{
		Configurations: names("only-config"), Instances: names("only-instance"), Timeout: e.Timeout,
		RunTime: c.String("time") == "run", LinearAxes: c.String("axes") == "linear",
	}
	if c.IsSet("memory-limit") {
		o.MemoryLimit = e.MemoryLimit
	}
	switch {
	case c.IsSet("time") && !o.RunTime && c.String("time") != "wall":
		return o, invalid(c, "time", "wall or run")
	case c.IsSet("axes") && !o.LinearAxes && c.String("axes") != "log":
		return o, invalid(c, "axes", "log or linear")
	}
	return o, nil
}
