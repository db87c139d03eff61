package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

func solveCommand() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "find a solution, the best one, or all of them",
		ArgsUsage: "FILE",
		Description: `FILE is XCSP3, XCSP 2 or FlatZinc, plain or compressed; - is standard input. Examples:

  gosac solve examples/knapsack.xml --timeout 30s
  gosac solve examples/queens.xml --all
  gosac solve examples/queens.xml --strategy msac3 --json
  gosac solve examples/queens.xml --count --slurm --sbatch --partition=short`,
		Flags: append(slices.Concat(engineFlags(), strategyFlags(), clusterFlags()),
			choiceFlag(searchHeading, "order", "pick variables in this `ORDER`", "dom/wdeg"),
			choiceFlag(searchHeading, "restarts", "restart by this `POLICY`", "only auto restarts"),
			switchFlag(searchHeading, "fixed-search", "branch and restart exactly as a FlatZinc file's annotations ask"),
			&cli.StringFlag{Category: searchHeading, Name: "witness",
				Usage: "for debugging: fail if a learned clause excludes the solution in `FILE`"},
			choiceFlag(searchHeading, "without", "switch off these `PARTS` of auto, separated by commas", ""),
			switchFlag(outputHeading, "all", "print every solution, ignoring any objective"),
			switchFlag(outputHeading, "count", "count the solutions without printing them"),
			&cli.StringFlag{Category: outputHeading, Name: "solutions", Usage: "print up to `N` solutions, ignoring any objective"},
			switchFlag(outputHeading, "improving", "have --all and --solutions optimise, and print each better solution"),
			switchFlag(outputHeading, "skip-unused", "list or count with one value only for each variable that is in no constraint"),
		),
		Action: solve,
	}
}

// strategyFlags are those that MiniZinc can pass too.
func strategyFlags() []cli.Flag {
	return []cli.Flag{
		choiceFlag(searchHeading, "strategy", "solve by this `STRATEGY`", "auto"),
		switchFlag(searchHeading, "learn", "learn a clause from each failure; with auto, use only the learning search"),
		&cli.StringFlag{Category: searchHeading, Name: "hint", Usage: "start from the solution, whole or partial, in `FILE`"},
		&cli.StringFlag{Category: limitsHeading, Name: "gap",
			Usage: "stop once the best cost is proved to be within this `SHARE` of the optimum, such as 0.01 or 1%"},
		&cli.Float64Flag{Category: consistencyHeading, Name: "sac-budget", DefaultText: "chosen by auto",
			Usage: "scale the work that auto spends on singleton checks and greedy branches by this `SHARE`, from 0 to 1"},
	}
}

func solve(c *cli.Context) error {
	options, err := searchOptions(c)
	if err != nil {
		return err
	}
	j := job{task: report.Solving, engine: solver.Solve, options: options, witness: c.String("witness"), hint: c.String("hint")}
	switch {
	case c.IsSet("witness") && j.witness == "":
		return invalid(c, "witness", "a file name")
	case c.IsSet("hint") && j.hint == "":
		return invalid(c, "hint", "a file name")
	case c.IsSet("solutions") && (c.Bool("all") || c.Bool("count")):
		return usagef("--solutions goes with neither --all nor --count")
	case c.Bool("count"):
		j.task, j.engine = report.Counting, solver.Count
	case c.Bool("all"):
		j.task, j.options.Solutions = report.Listing, solver.AllSolutions
	case c.IsSet("solutions"):
		j.task = report.Listing
		if j.options.Solutions, err = positiveFlag(c, "solutions"); err != nil {
			return err
		}
	}
	if c.Bool("improving") && j.task == report.Listing {
		j.engine = improving(j.engine)
	}
	if c.Bool("skip-unused") && j.task != report.Solving {
		if j.engine = skippingUnused(j.engine); c.Bool("slurm") {
			return usagef("--skip-unused does not go with --slurm")
		}
	}
	if err := j.moveToCluster(c); err != nil {
		return err
	}
	return j.run(c)
}

func readWitness(ctx context.Context, m *model.Model, path string) ([]int64, error) {
	solution, err := readValues(ctx, m, path, instance.ReadSolution)
	if err != nil {
		return nil, err
	}
	if err := m.Check(solution.Values); err != nil {
		return nil, fmt.Errorf("the witness is no solution: %w", err)
	}
	return solution.Values, nil
}

// readHint warns of a whole hint that is no solution, as its author would expect to see it again.
func (s *session) readHint(m *model.Model, path string) (map[model.Var]int64, error) {
	return await(s, 0, func(ctx context.Context) (map[model.Var]int64, error) {
		hint, err := readValues(ctx, m, path, instance.ReadHint)
		if err != nil || len(hint) < m.NumVars() {
			return hint, err
		}
		values := make([]int64, len(hint))
		for x, value := range hint {
			values[x] = value
		}
		if fault := m.Check(values); fault != nil {
			s.warn("the hint is no solution, and only guides the search: " + fault.Error())
		}
		return hint, nil
	})
}

func searchOptions(c *cli.Context) (solver.Options, error) {
	options, err := engineOptions(c)
	if err != nil {
		return options, err
	}
	options.Strategy, options.Order, options.Restarts = c.String("strategy"), c.String("order"), c.String("restarts")
	options.Without, options.Learn, options.FixedSearch = partsLeftOut(c), c.Bool("learn"), c.Bool("fixed-search")
	if options.Gap, err = shareFlag(c, "gap"); err != nil {
		return options, err
	}
	switch share := c.Float64("sac-budget"); {
	case !c.IsSet("sac-budget"):
	case share == 0:
		options.SACBudget = -1
	case share > 0 && share <= 1:
		options.SACBudget = share
	default:
		return options, invalid(c, "sac-budget", "a share from 0 to 1")
	}
	return options, nil
}
