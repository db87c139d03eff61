package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"
)

// undefinedFlag starts the error of package flag, which has no type for it.
const undefinedFlag = "flag provided but not defined: -"

// withSuggestion adds to the error of a command line what its author may have meant. The exit code stays.
func withSuggestion(err error, commands []*cli.Command, args []string) error {
	if exitCode(err) != exitUsage && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	a := split(commands, args)
	if a.command == nil && len(a.operands) > 1 && a.operands[0] == "help" {
		a.operands = a.operands[1:]
	}
	meant := meantCommand(commands, a)
	switch flag, undefined := strings.CutPrefix(err.Error(), undefinedFlag); {
	case meant != nil && exitCode(err) == exitUsage:
		return usagef("unknown command %q%s", a.operands[0], didYouMean("%q", meant))
	case meant != nil:
		return fmt.Errorf("%w%s", err, didYouMean(`"gosac %s"`, meant))
	case undefined:
		return unknownFlag(commands, a, flag)
	case exitCode(err) == exitUsage:
		if values := meantValue(err.Error()); values != nil {
			return fmt.Errorf("%w%s", err, didYouMean("%q", values))
		}
	}
	return err
}

// meantCommand looks at the word where a command could stand, unless it looks like a file or is one.
func meantCommand(commands []*cli.Command, a arguments) []string {
	if len(a.operands) == 0 || strings.ContainsAny(a.operands[0], `./\`) {
		return nil
	}
	word := a.operands[0]
	if a.command != nil {
		return nearest(word, visibleNames(a.command.Subcommands))
	}
	if _, err := os.Lstat(word); err == nil {
		return nil
	}
	for _, command := range commands {
		if findCommand(command.Subcommands, word) != nil {
			return []string{command.Name + " " + word}
		}
	}
	return nearest(word, append(visibleNames(commands), "help", "--version"))
}

func visibleNames(commands []*cli.Command) (names []string) {
	for _, command := range commands {
		if !command.Hidden {
			names = append(names, command.Name)
		}
	}
	return names
}

func unknownFlag(commands []*cli.Command, a arguments, name string) error {
	names := []string{"help"}
	if a.command == nil {
		names = append(names, "version")
		a.command, a.path = findCommand(commands, defaultCommand), []string{defaultCommand}
	}
	message := fmt.Sprintf("%s has no flag --%s", strings.Join(a.path, " "), name)
	if len(name) == 1 {
		message = strings.Replace(message, "--", "-", 1)
	}
	if owners := commandsWith(commands, name); owners != nil {
		message += ", which belongs to " + enumerate(owners, "and")
	}
	for _, flag := range a.command.VisibleFlags() {
		names = append(names, flag.Names()[0])
	}
	if a.command.Name == "generate" {
		names = append(names, parameterNames()...)
	}
	meant := nearest(name, names)
	if meant == nil {
		meant = withSameStem(name, names)
	}
	return usagef("%s%s", message, didYouMean("--%s", meant))
}

// withSameStem helps those who use the word of another solver, such as --time-limit.
func withSameStem(word string, names []string) (found []string) {
	const stem = 4
	for _, name := range names {
		if len(word) >= stem && strings.HasPrefix(name, word[:stem]) {
			found = append(found, name)
		}
	}
	return found
}

func commandsWith(commands []*cli.Command, name string) (owners []string) {
	for _, command := range commands {
		if slices.ContainsFunc(command.Flags, func(flag cli.Flag) bool { return slices.Contains(flag.Names(), name) }) {
			owners = append(owners, command.Name)
		}
		for _, owner := range commandsWith(command.Subcommands, name) {
			owners = append(owners, command.Name+" "+owner)
		}
	}
	return owners
}

// meantValue reads the choices from the message, as every refusal of a name ends in the same way: "NAME": use A, B or C.
func meantValue(message string) []string {
	match := regexp.MustCompile(`"([^"]+)": use ([^ ,]+(?:(?:,| or) [^ ,]+)*)$`).FindStringSubmatch(message)
	if match == nil {
		return nil
	}
	return nearest(match[1], strings.Fields(strings.NewReplacer(",", "", " or ", " ").Replace(match[2])))
}

// nearest returns the names that a word is nearest to, if it is a slip or two away from them, or is their start.
func nearest(word string, names []string) (found []string) {
	const (
		gap, substitution = 2, 3 // so that two swapped letters cost less than two wrong ones
		shortest          = 2
		shortestStart     = 3
	)
	if len(word) < shortest {
		return nil
	}
	word = strings.ToLower(word)
	least := max(2*gap, min(len(word), 2*substitution))
	for _, name := range names {
		distance := smetrics.WagnerFischer(word, name, gap, gap, substitution)
		if len(word) >= shortestStart && strings.HasPrefix(name, word) {
			distance = min(distance, substitution)
		}
		if distance < least {
			least, found = distance, nil
		}
		if distance == least {
			found = append(found, name)
		}
	}
	return found
}

func didYouMean(format string, names []string) string {
	if names == nil {
		return ""
	}
	written := make([]string, len(names))
	for i, name := range names {
		written[i] = fmt.Sprintf(format, name)
	}
	return "; did you mean " + enumerate(written, "or") + "?"
}

func enumerate(words []string, conjunction string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}
