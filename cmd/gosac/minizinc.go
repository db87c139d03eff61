package main

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/cmd/gosac/internal/minizinc"
	"github.com/gosac/gosac/io/flatzinc"
	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/solver"
)

// calledByMiniZinc starts the command lines that MiniZinc makes.
var calledByMiniZinc = []string{"minizinc", "run"}

func minizincCommand() *cli.Command {
	return &cli.Command{
		Name:  "minizinc",
		Usage: "be a solver for MiniZinc",
		Description: `Examples:

  gosac minizinc register
  minizinc --solver gosac examples/ruler.mzn`,
		Subcommands: []*cli.Command{
			{
				Name:  "register",
				Usage: "write the solver configuration and the library that MiniZinc needs",
				Flags: []cli.Flag{&cli.StringFlag{Name: "dir", Usage: "write them in this `FOLDER`",
					DefaultText: "where MiniZinc looks for a user's solvers"}},
				Action: register,
			},
			{
				Name:      "run",
				Usage:     "solve a FlatZinc file, with the flags and the output that MiniZinc expects",
				ArgsUsage: "FILE",
				Flags:     slices.Concat(standardFlags(), strategyFlags()),
				Action:    runFlatZinc,
			},
		},
		Action: func(*cli.Context) error { return usagef("minizinc takes the command register or run") },
	}
}

// standardFlags are those of the FlatZinc specification.
func standardFlags() []cli.Flag {
	toggle := func(heading, name, letter, usage string) cli.Flag {
		return &cli.BoolFlag{Category: heading, Name: name, Aliases: []string{letter}, Usage: usage, DisableDefaultText: true}
	}
	valued := func(heading, name, letter, usage string) cli.Flag {
		return &cli.StringFlag{Category: heading, Name: name, Aliases: []string{letter}, Usage: usage}
	}
	return []cli.Flag{
		toggle(outputHeading, "all", "a", "print every solution, or every improvement"),
		toggle(outputHeading, "intermediate", "i", "print every improvement"),
		valued(outputHeading, "solutions", "n", "print up to `N` solutions of a satisfaction problem"),
		toggle(outputHeading, "statistics", "s", "print statistics"),
		toggle(outputHeading, "verbose", "v", "log the run on standard error"),
		toggle(searchHeading, "free-search", "f", "do not keep to the search annotations"),
		&cli.IntFlag{Category: searchHeading, Name: "threads", Aliases: []string{"p"}, Usage: "work with `N` threads", Value: 1},
		valued(searchHeading, "random-seed", "r", "break ties with the seed `N`"),
		valued(limitsHeading, "time-limit", "t", "stop after this many `MILLISECONDS`"),
		&cli.StringFlag{Name: "timeout", Hidden: true}, // the time limit, as the session reads it
	}
}

func register(c *cli.Context) error {
	if c.Args().Present() {
		return usagef("register takes no argument: name a folder with --dir")
	}
	executable, err := os.Executable()
	if err != nil {
		return err
	}
	folder := c.String("dir")
	if !c.IsSet("dir") {
		if folder, err = minizinc.UserFolder(); err != nil {
			return err
		}
	} else if folder == "" {
		return invalid(c, "dir", "a folder")
	}
	path, err := minizinc.Solver{
		Command:    append([]string{executable}, calledByMiniZinc...),
		Version:    strings.TrimPrefix(strings.Fields(version())[0], "v"),
		Strategies: choices("strategy"),
	}.Register(folder)
	if err != nil {
		return err
	}
	_, err = fmt.Println("wrote", path)
	return err
}

func runFlatZinc(c *cli.Context) error {
	options, err := searchOptions(c)
	if err != nil {
		return err
	}
	options.FixedSearch = !c.Bool("free-search")
	if options.Seed, err = randomSeed(c); err != nil {
		return err
	}
	if c.IsSet("time-limit") {
		if _, err := strconv.ParseUint(c.String("time-limit"), 10, 40); err != nil {
			return invalid(c, "time-limit", "a whole number of milliseconds")
		}
		if err := c.Set("timeout", c.String("time-limit")+"ms"); err != nil {
			return err
		}
	}
	request := minizinc.Request{Intermediate: c.Bool("all") || c.Bool("intermediate"), Statistics: c.Bool("statistics")}
	if request.Solutions, err = positiveFlag(c, "solutions"); err != nil {
		return err
	}
	if request.Solutions == 0 && c.Bool("all") {
		request.Solutions = solver.AllSolutions
	}
	var out *minizinc.Writer
	return job{
		task: report.Solving, engine: solver.Solve, options: options, hint: c.String("hint"),
		newReporter: func(s *session) reporter {
			out = minizinc.NewWriter(s.screen.beside(os.Stdout), request)
			return out
		},
		before: func(in *flatzinc.Instance, options *solver.Options) {
			out.Start(in)
			if in.Model.Objective == nil {
				options.Solutions = request.Solutions
			}
		},
	}.run(c)
}

// randomSeed takes a seed with or without a sign, as versions of MiniZinc differ in that.
func randomSeed(c *cli.Context) (uint64, error) {
	if !c.IsSet("random-seed") {
		return 0, nil
	}
	digits, negative := strings.CutPrefix(c.String("random-seed"), "-")
	seed, err := strconv.ParseUint(digits, 10, 64)
	if err != nil {
		return 0, invalid(c, "random-seed", "a whole number")
	}
	if negative {
		seed = -seed
	}
	return seed, nil
}

// tellMiniZinc marks the output of a failed run, whether the fault was in the flags, the file or the solver.
func tellMiniZinc(args []string, err error) {
	if n := len(calledByMiniZinc); exitCode(err) != exitOK && len(args) >= n && slices.Equal(args[:n], calledByMiniZinc) {
		fmt.Println(minizinc.ErrorLine)
	}
}
