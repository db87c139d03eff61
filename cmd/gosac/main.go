// Gosac solves constraint problems in XCSP3 and FlatZinc, with arc consistency and singleton arc consistency.
//
// Run "gosac --help" for its commands, and see docs/command-line.md for the reference.
package main

import (
	"os"
	"runtime"

	"github.com/urfave/cli/v2"
)

func main() {
	runtime.MemProfileRate = 0 // --profile turns sampling back on
	tuneCollector()
	code := run(os.Args[1:])
	stderr.finish(os.Stdout)
	os.Exit(code)
}

func commands() []*cli.Command {
	return []*cli.Command{
		solveCommand(),
		solveWorkerCommand(),
		explainCommand(),
		filterCommand(),
		presolveCommand(),
		splitCommand(),
		compareCommand(),
		compareWorkerCommand(),
		checkCommand(),
		generateCommand(),
		minizincCommand(),
		completionCommand(),
	}
}

func newApp() *cli.App {
	app := &cli.App{
		Name:      "gosac",
		Usage:     "a constraint solver for XCSP3 and MiniZinc, built on singleton arc consistency",
		UsageText: "gosac FILE [flags]\ngosac COMMAND [arguments] [flags]",
		Description: `Flags go before or after file names, and - is standard input. Examples:

  gosac examples/queens.xml                       find a solution
  gosac solve examples/queens.xml --count         count the solutions
  gosac filter examples/queens.xml --json         enforce singleton arc consistency
  gosac generate queens --n 50 | gosac -          solve a generated instance
  gosac minizinc register                         become a solver of MiniZinc
  gosac solve --help                              list the flags of a command`,
		Version:        version(),
		Commands:       commands(),
		OnUsageError:   onUsageError,
		ExitErrHandler: func(*cli.Context, error) {}, // run chooses the exit code
	}
	adopt(app.Commands)
	return app
}

// adopt gives every command the same handling of wrong usage, and lets it take a file named "help".
func adopt(commands []*cli.Command) {
	for _, command := range commands {
		command.OnUsageError = onUsageError
		command.HideHelpCommand = true
		adopt(command.Subcommands)
	}
}

func onUsageError(_ *cli.Context, err error, _ bool) error { return usageError{err} }

// run carries out a command line and returns its exit code.
func run(args []string) int {
	err := guard(func() error {
		app := newApp()
		if len(args) == 0 {
			app.Writer = stderr
			if err := app.Run([]string{app.Name}); err != nil {
				return err
			}
			return usagef("name a file or a command")
		}
		ordered, err := reorder(app.Commands, args)
		if err != nil {
			return err
		}
		return app.Run(append([]string{app.Name}, ordered...))
	})
	if err != nil {
		err = withSuggestion(err, commands(), args)
	}
	tellMiniZinc(args, err)
	return conclude(err, asksForJSON(args))
}
