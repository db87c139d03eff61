package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/io/generate"
	"github.com/gosac/gosac/io/xcsp3"
	"github.com/gosac/gosac/solver/model"
)

func generateCommand() *cli.Command {
	flags := append(sessionFlags(),
		&cli.StringFlag{Category: outputHeading, Name: "output", Usage: "write to `FILE`", DefaultText: "standard output"})
	for _, name := range parameterNames() {
		flags = append(flags, &cli.StringFlag{Name: name, Hidden: true}) // the description lists them by family
	}
	return &cli.Command{
		Name:      "generate",
		Usage:     "write an instance of a benchmark family",
		ArgsUsage: "FAMILY",
		Description: describeFamilies() + `
Examples:

  gosac generate queens --n 50 --output queens-50.xml
  gosac generate crossword --words /usr/share/dict/words --rows 5 --columns 6 | gosac -
  gosac generate model-b --n 100 --d 20 --density 0.05 --tightness 0.72 --seed 1 | gosac filter -`,
		Flags:  flags,
		Action: generateInstance,
	}
}

func familyNames() (names []string) {
	for _, family := range generate.Families() {
		names = append(names, family.Name)
	}
	return names
}

func parameterNames() (names []string) {
	for _, family := range generate.Families() {
		for _, parameter := range family.Parameters {
			names = append(names, parameter.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func describeFamilies() string {
	var text strings.Builder
	text.WriteString("The families, and their parameters with the defaults:\n\n")
	for _, family := range generate.Families() {
		fmt.Fprintf(&text, "  %s: %s\n", family.Name, family.Summary)
		for _, parameter := range family.Parameters {
			fmt.Fprintf(&text, "    --%-16s %s\n", parameter.Name+" "+cmp.Or(parameter.Default, "FILE"), parameter.Usage)
		}
	}
	return text.String()
}

func generateInstance(c *cli.Context) error {
	args, err := operands(c)
	if err != nil {
		return err
	}
	parameters := map[string]string{}
	for _, name := range parameterNames() {
		if c.IsSet(name) {
			parameters[name] = c.String(name)
		}
	}
	s, err := newSession(c)
	if err != nil {
		return err
	}
	defer s.close()
	s.screen.show("generating")
	m, err := await(s, 0, func(context.Context) (*model.Model, error) {
		m, err := generate.Model(args[0], parameters)
		if _, unreadable := errors.AsType[*fs.PathError](err); err != nil && !unreadable && exitCode(err) != exitUnsupported {
			err = usageError{err}
		}
		return m, err
	})
	if err != nil {
		return err
	}
	s.screen.close()
	warnOfIdleFlags(c, nil, s.warn)
	return writeFile(cmp.Or(c.String("output"), standardStream), func(out io.Writer) error {
		return xcsp3.Write(stoppableWriter{s.ctx, out}, m)
	})
}
