package main

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// The scripts only pass the command line back to gosac, so they never fall behind its flags.
//
//go:embed completions
var completionScripts embed.FS

func shells() []string { return []string{"bash", "zsh", "fish", "powershell"} }

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print the completion script for bash, zsh, fish or powershell",
		ArgsUsage: "SHELL",
		Description: `Examples:

  source <(gosac completion bash)
  gosac completion fish > ~/.config/fish/completions/gosac.fish`,
		Flags:  []cli.Flag{&cli.StringFlag{Name: "line", Hidden: true, Usage: "list what can end this command line"}},
		Action: completion,
	}
}

func completion(c *cli.Context) error {
	if c.IsSet("line") {
		for _, word := range complete(commands(), c.String("line")) {
			fmt.Println(word)
		}
		return nil
	}
	args, err := operands(c)
	if err != nil {
		return err
	}
	script, err := completionScripts.ReadFile("completions/" + args[0])
	if err != nil {
		return usagef("unknown shell %q: use %s", args[0], strings.Join(shells(), ", "))
	}
	_, err = c.App.Writer.Write(script)
	return err
}

// complete returns the words that can end a command line. With none, the shell offers file names.
func complete(commands []*cli.Command, line string) []string {
	words := strings.Fields(line)
	if len(words) == 0 || strings.HasSuffix(line, " ") {
		words = append(words, "")
	}
	if len(words) < 2 {
		return nil
	}
	last := words[len(words)-1]
	return slices.DeleteFunc(candidates(commands, split(commands, words[1:len(words)-1]), last),
		func(word string) bool { return !strings.HasPrefix(word, last) })
}

func candidates(commands []*cli.Command, before arguments, last string) (words []string) {
	switch {
	case before.dangling != "":
		flag := strings.TrimLeft(before.dangling, "-")
		words = choices(flag)
		if flag == "strategy" && before.command != nil && before.command.Name == "compare" {
			for _, strategy := range choices(flag) {
				words = append(words, strategy+"+learn")
			}
		}
		return words
	case strings.HasPrefix(last, "-"):
		if before.command == nil {
			before.command = findCommand(commands, defaultCommand)
		}
		for _, flag := range before.command.VisibleFlags() {
			words = append(words, "--"+flag.Names()[0])
		}
		return append(words, "--help")
	case len(before.operands) > 0:
		return nil
	case before.command == nil:
	case before.command.Name == "completion":
		return shells()
	case before.command.Name == "generate":
		return familyNames()
	default:
		commands = before.command.Subcommands
	}
	return visibleNames(commands)
}
