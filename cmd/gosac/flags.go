package main

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/docker/go-units"
	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/solver"
)

// The headings under which --help groups the flags.
const (
	consistencyHeading = "Consistency"
	limitsHeading      = "Limits"
	outputHeading      = "Output"
	searchHeading      = "Search"
	slurmHeading       = "Slurm"
)

// choices returns the values that help and completion offer for a flag. The solver is what validates them.
func choices(flag string) []string {
	singleton := []string{"sac1", "sac2", "sac-opt", "sac-sds", "sac3", "sac3-sds", "esac3"}
	switch flag {
	case "strategy":
		strategies := []string{"auto", "mac", "sac+mac", "msac1", "msac3", "mesac3"}
		for _, algorithm := range singleton {
			strategies = append(strategies, algorithm+"+mac")
		}
		return strategies
	case "algorithm":
		return append([]string{"auto", "ac"}, singleton...)
	case "order":
		return []string{"dom/wdeg", "dom/ddeg", "dom", "lex"}
	case "restarts":
		return []string{"none", "luby", "geometric"}
	case "select":
		return []string{"dom/wdeg", "lifo", "fifo"}
	case "ac":
		return []string{"bit", "3rm", "2001"}
	case "without":
		return solver.AutoParts()
	case "profile":
		return []string{"cpu", "mem", "allocs", "block", "mutex", "trace"}
	}
	return nil
}

func choiceFlag(heading, name, usage, byDefault string) cli.Flag {
	return &cli.StringFlag{Category: heading, Name: name, DefaultText: byDefault,
		Usage: usage + ": " + strings.Join(choices(name), ", ")}
}

// sessionFlags are those that newSession reads.
func sessionFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Category: limitsHeading, Name: "timeout", Usage: "stop after this `TIME`, such as 90, 1.5s or 2m"},
		&cli.StringFlag{Category: limitsHeading, Name: "memory-limit", Usage: "stop at this `SIZE`, such as 512M or 2G",
			DefaultText: "80% of what the system allows"},
		switchFlag(outputHeading, "verbose", "log the run on standard error"),
		choiceFlag(outputHeading, "profile", "write a profile of this `KIND`", ""),
		&cli.StringFlag{Category: outputHeading, Name: "profile-dir", Usage: "write the profile in this `FOLDER`", Value: "."},
		// The Python package stops us by closing standard input. That works on every system, and even if Python is killed.
		&cli.BoolFlag{Name: "stop-at-eof", Hidden: true},
	}
}

// readingFlags are those of every command that reads an instance and answers about it.
func readingFlags() []cli.Flag {
	limits := instance.DefaultLimits()
	limit := func(name, usage string, byDefault any) cli.Flag {
		return &cli.StringFlag{Category: limitsHeading, Name: name, Usage: usage, DefaultText: fmt.Sprint(byDefault)}
	}
	return append(sessionFlags(),
		switchFlag(outputHeading, "json", "print one JSON object"),
		limit("max-depth", "refuse a file nested deeper than `N`", limits.Depth),
		limit("max-variables", "refuse a file with more than `N` variables", limits.Variables),
		limit("max-tuples", "refuse a file with more than `N` tuples", limits.Tuples),
		limit("max-bytes", "refuse a file whose text or model is larger than `SIZE`", units.BytesSize(float64(limits.Bytes))),
		&cli.Uint64Flag{Category: searchHeading, Name: "seed", Usage: "break ties with the seed `N`"},
		&cli.IntFlag{Category: searchHeading, Name: "threads", Usage: "work with `N` threads", Value: 1},
	)
}

// engineFlags are those that engineOptions reads.
func engineFlags() []cli.Flag {
	return append(readingFlags(),
		choiceFlag(consistencyHeading, "select", "extend a greedy branch by this `RULE`", "dom/wdeg"),
		choiceFlag(consistencyHeading, "ac", "enforce arc consistency by this `METHOD`", "bit"),
		switchFlag(consistencyHeading, "normalize", "first merge the constraints that share a scope"),
	)
}

func switchFlag(heading, name, usage string) cli.Flag {
	return &cli.BoolFlag{Category: heading, Name: name, Usage: usage, DisableDefaultText: true}
}

func engineOptions(c *cli.Context) (solver.Options, error) {
	if c.Int("threads") < 1 {
		return solver.Options{}, invalid(c, "threads", "a number from 1")
	}
	return solver.Options{
		Select:    c.String("select"),
		AC:        c.String("ac"),
		Normalize: c.Bool("normalize"),
		Seed:      c.Uint64("seed"),
		Threads:   c.Int("threads"),
		Details:   c.Bool("verbose") || c.IsSet("profile"),
	}, nil
}

func readingLimits(c *cli.Context) (instance.Limits, error) {
	depth, badDepth := positiveFlag(c, "max-depth")
	variables, badVariables := positiveFlag(c, "max-variables")
	tuples, badTuples := positiveFlag(c, "max-tuples")
	bytes, badBytes := sizeFlag(c, "max-bytes")
	return instance.Limits{Depth: depth, Variables: variables, Tuples: tuples, Bytes: bytes},
		cmp.Or(badDepth, badVariables, badTuples, badBytes)
}

// positiveFlag returns the number of a flag, or 0 if it is not set.
func positiveFlag(c *cli.Context, name string) (int64, error) {
	if !c.IsSet(name) {
		return 0, nil
	}
	n, err := strconv.ParseInt(c.String(name), 10, 64)
	if err != nil || n < 1 {
		return 0, invalid(c, name, "a whole number from 1")
	}
	return n, nil
}

// sizeFlag returns the bytes of a flag such as 2G, or 0 if it is not set.
func sizeFlag(c *cli.Context, name string) (int64, error) {
	if !c.IsSet(name) {
		return 0, nil
	}
	size, err := units.RAMInBytes(c.String(name))
	if err != nil || size < 1 || size == math.MaxInt64 { // an overflow gives one end of the range or the other
		return 0, invalid(c, name, "a size such as 512M or 2G")
	}
	return size, nil
}

// durationFlag returns the time of a flag, where a bare number is seconds, or 0 if it is not set.
func durationFlag(c *cli.Context, name string) (time.Duration, error) {
	if !c.IsSet(name) {
		return 0, nil
	}
	d, err := time.ParseDuration(c.String(name))
	if _, notBare := strconv.ParseFloat(c.String(name), 64); notBare == nil {
		d, err = time.ParseDuration(c.String(name) + "s")
	}
	if err != nil || d < 0 {
		return 0, invalid(c, name, "a time such as 90, 1.5s or 2m")
	}
	return d, nil
}

// shareFlag returns the number of a flag such as 0.01 or 1%, or 0 if it is not set.
func shareFlag(c *cli.Context, name string) (float64, error) {
	if !c.IsSet(name) {
		return 0, nil
	}
	digits, percent := strings.CutSuffix(c.String(name), "%")
	if digits = strings.TrimSpace(digits); percent {
		digits += "e-2" // a division would round a second time
	}
	share, err := strconv.ParseFloat(digits, 64)
	if err != nil || !(share >= 0) {
		return 0, invalid(c, name, "a share such as 0.01 or 1%")
	}
	return share, nil
}

func invalid(c *cli.Context, flag, allowed string) error {
	return &solver.OptionError{Option: flag, Value: c.String(flag), Allowed: allowed}
}

func partsLeftOut(c *cli.Context) []string {
	return strings.Fields(strings.ReplaceAll(c.String("without"), ",", " "))
}

func outputFlag(adjective string) cli.Flag {
	return &cli.StringFlag{Category: outputHeading, Name: "output",
		Usage: "write the " + adjective + " instance to `FILE`; with -, the report moves to standard error"}
}

// outputPath returns the file of outputFlag, once it is known to be writable, or "" if the flag is not set.
func outputPath(c *cli.Context) (string, error) {
	switch path := c.String("output"); {
	case !c.IsSet("output"):
		return "", nil
	case path == "":
		return "", invalid(c, "output", "a file name")
	default:
		return path, checkWritable(path)
	}
}
