package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// idleRule says when some flags of some commands have no effect. It must never hold when they might have one.
type idleRule struct {
	commands, flags string // separated by spaces; "run" is that of minizinc
	when            string
	holds           bool
}

// idleRules takes a nil model from a command that reads none. For each flag, the first rule that holds is told.
func idleRules(c *cli.Context, m *model.Model) []idleRule {
	oneOf := func(flag, values string) bool { return slices.Contains(strings.Fields(values), c.String(flag)) }
	var (
		strategy, algorithm = "with --strategy " + c.String("strategy"), "with --algorithm " + c.String("algorithm")

		auto        = c.String("strategy") == "" || c.String("strategy") == "auto"
		greedy      = oneOf("strategy", "sac+mac sac3+mac sac3-sds+mac esac3+mac msac3 mesac3")
		count       = c.Bool("count")
		listing     = !count && (c.Bool("all") || c.IsSet("solutions"))
		noObjective = m != nil && m.Objective == nil
		noSearch    = m != nil && (m.Search == nil || len(m.Search.Phases) == 0)
		fixed       = c.Bool("fixed-search") && !noSearch
		onlyReports = !c.IsSet("generate") && (c.NArg() == 0 || operandIsResults(c))
	)
	return []idleRule{
		{"solve", "sac-budget without", strategy + ": it tunes auto", !auto},
		{"run", "sac-budget", strategy + ": it tunes auto", !auto && c.Float64("sac-budget") != 0.1}, // the default, which MiniZinc may pass
		{"solve", "without", "here: it names nothing that auto could leave out", !leavesOutOfAuto(c)},
		{"solve", "select", "unless the strategy builds greedy branches, as sac+mac, msac3 and mesac3 do", !greedy},
		{"solve", "restarts", "with --learn under auto, whose learning search restarts by itself",
			auto && c.Bool("learn") && c.String("order") == "" && !fixed && !count && !listing},
		{"solve", "seed", strategy + " --order lex, which leave no tie to break",
			!auto && !greedy && oneOf("order", "lex") && !fixed && !c.Bool("slurm")},
		{"solve split", "all fixed-search gap hint", "with --count", count},
		{"solve", "fixed-search", "on an instance without search annotations", noSearch},
		{"solve run", "gap improving", "on an instance without an objective", noObjective},
		{"solve", "gap", "with --all or --solutions, which ignore the objective", listing && !c.Bool("improving")},
		{"solve", "improving", "without --all or --solutions", !listing},
		{"solve", "skip-unused", "without --all, --solutions or --count", !listing && !count},
		{"compare", "jobs", "with --slurm: the cluster decides", c.Bool("slurm")},
		{"compare", "jobs threads seed seeds verbose", "on a report from a results file", onlyReports},
		{"compare", "format", "with --json", c.Bool("json") && !oneOf("format", "json")},
		{"compare", "table", "on JSON", c.Bool("json") || oneOf("format", "json")},
		{"compare", "axes", "without --report", !c.IsSet("report")},
		{"filter", "select seed", algorithm + ", which builds no greedy branch", oneOf("algorithm", "ac sac1 sac2 sac-opt sac-sds")},
		{"filter", "seed", "with --select " + c.String("select") + ", which leaves no tie to break", oneOf("select", "lifo fifo")},
		{"filter", "threads", algorithm + ", which runs on one thread", oneOf("algorithm", "ac esac3")},
		{"split", "threads", "here: only the search for a first solution uses it", count || noObjective && !c.IsSet("hint")},
		{"presolve", "without", "here: it names no step of presolve", c.Command.Name == "presolve" && c.IsSet("without") && !leavesOutOfPresolve(c)},
		{"presolve check", "seed threads", "on " + c.Command.Name, true},
		{"generate", "verbose", "on generate, which logs nothing", true},
		{"solve explain filter presolve split check generate", "profile-dir", "without --profile", !c.IsSet("profile")},
	}
}

// warnOfIdleFlags warns once of each flag that was given and has no effect.
func warnOfIdleFlags(c *cli.Context, m *model.Model, warn func(string)) {
	told := map[string]bool{}
	for _, rule := range idleRules(c, m) {
		if !rule.holds || !slices.Contains(strings.Fields(rule.commands), c.Command.Name) {
			continue
		}
		for flag := range strings.FieldsSeq(rule.flags) {
			if c.IsSet(flag) && !asksForNothing(flag, c.String(flag)) && !told[flag] {
				told[flag] = true
				warn(fmt.Sprintf("--%s has no effect %s", flag, rule.when))
			}
		}
	}
}

// asksForNothing spares the scripts that pass every flag, whether they want it or not.
func asksForNothing(flag, value string) bool {
	return value == "false" || slices.Contains([]string{"threads=1", "seed=0", "gap=0", "without="}, flag+"="+value)
}

// leavesOutOfAuto is false for the names that only scripts for earlier releases use, and for learning under --learn.
func leavesOutOfAuto(c *cli.Context) bool {
	return slices.ContainsFunc(partsLeftOut(c), func(part string) bool {
		const renamed = "patient-restarts"
		return part == renamed || slices.Contains(solver.AutoParts(), part) && (part != "learning" || !c.Bool("learn"))
	})
}

func leavesOutOfPresolve(c *cli.Context) bool {
	empty, err := solver.Presolve(context.Background(), new(model.Model), solver.Options{}) // its report names every step
	return err != nil || slices.ContainsFunc(partsLeftOut(c), func(part string) bool {
		return part == "presolve" || slices.ContainsFunc(empty.Steps, func(step solver.PresolveStep) bool { return step.Name == part })
	})
}
