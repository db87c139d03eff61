package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
)

const defaultCommand = "solve"

// arguments is a command line taken apart.
type arguments struct {
	path     []string     // the command, then its subcommands
	command  *cli.Command // the last of the path, or nil
	flags    []string     // with their values
	operands []string
	help     bool
	dangling string // a last flag that lacks its value
}

// reorder rewrites a command line as COMMAND FLAGS -- OPERANDS, since urfave/cli takes no flag after an operand.
func reorder(commands []*cli.Command, args []string) ([]string, error) {
	if slices.Contains([]string{"help", "-h", "--help", "-v", "--version"}, args[0]) {
		return args, nil
	}
	a := split(commands, args)
	if a.command == nil {
		a.path = []string{defaultCommand}
	}
	switch {
	case a.help:
		return append(a.path, "--help"), nil
	case a.dangling != "":
		return nil, usagef("flag %s needs a value", a.dangling)
	}
	return slices.Concat(a.path, a.flags, []string{"--"}, a.operands), nil
}

func split(commands []*cli.Command, args []string) arguments {
	var a arguments
	known := commands // until the command is named, a flag may belong to any
	for i := 0; i < len(args); i++ {
		arg := args[i]
		switch {
		case arg == "--":
			a.operands = append(a.operands, args[i+1:]...)
			return a
		case arg == "-h" || arg == "--help":
			a.help = true
		case len(arg) > 1 && arg[0] == '-':
			a.flags = append(a.flags, arg)
			if !takesValue(known, arg) {
				continue
			}
			if i++; i == len(args) {
				a.dangling = arg
				return a
			}
			a.flags = append(a.flags, args[i])
		case len(a.operands) == 0 && findCommand(commands, arg) != nil:
			a.command, a.path = findCommand(commands, arg), append(a.path, arg)
			commands = a.command.Subcommands
			known = append([]*cli.Command{a.command}, commands...)
		default:
			a.operands = append(a.operands, arg)
		}
	}
	return a
}

func findCommand(commands []*cli.Command, name string) *cli.Command {
	for _, command := range commands {
		if command.HasName(name) {
			return command
		}
	}
	return nil
}

// takesValue reports whether the argument after a flag is its value.
func takesValue(commands []*cli.Command, arg string) bool {
	name := strings.TrimLeft(arg, "-")
	for _, command := range commands {
		for _, flag := range command.Flags {
			if slices.Contains(flag.Names(), name) {
				documented, ok := flag.(cli.DocGenerationFlag)
				return ok && documented.TakesValue()
			}
		}
	}
	return false
}

// asksForJSON looks for --json in a command line that may not parse.
func asksForJSON(args []string) bool {
	asks := false
	for _, arg := range args {
		if arg == "--" {
			break
		}
		if name, value, valued := strings.Cut(arg, "="); name == "--json" || name == "-json" {
			set, _ := strconv.ParseBool(value)
			asks = set || !valued
		}
	}
	return asks
}

// operands returns the arguments of a command, which must be as many as its usage names.
func operands(c *cli.Context) ([]string, error) {
	args := c.Args().Slice()
	if len(args) != len(strings.Fields(c.Command.ArgsUsage)) {
		got := "nothing"
		if len(args) > 0 {
			got = strconv.Quote(strings.Join(args, " "))
		}
		return nil, usagef("%s takes %s, but got %s", c.Command.Name, c.Command.ArgsUsage, got)
	}
	return args, nil
}
