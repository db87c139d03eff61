package analysis

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// This file sees to it that like is compared with like, and that the reader is told where it is not.

// Grid is some configurations, and the cases that every one of them has run.
type Grid struct {
	Columns []int // of the experiment's configurations
	Cases   []Case
}

// commonestLimits returns, of the limits that fit the wanted ones, those that most runs have; in a tie, the latest.
// If none fits, it returns false and the commonest of all.
func commonestLimits(records []results.Record, wanted results.Limits) (results.Limits, bool) {
	runs, started := map[results.Limits]map[slot]bool{}, map[results.Limits]time.Time{}
	var all []results.Limits
	for _, r := range records {
		if runs[r.Limits] == nil {
			runs[r.Limits], all = map[slot]bool{}, append(all, r.Limits)
		}
		runs[r.Limits][slotOf(r)] = true
		if r.Started.After(started[r.Limits]) {
			started[r.Limits] = r.Started
		}
	}
	slices.SortStableFunc(all, func(a, b results.Limits) int {
		if more := len(runs[b]) - len(runs[a]); more != 0 {
			return more
		}
		return started[b].Compare(started[a])
	})
	for _, limits := range all {
		if (wanted.Seconds == 0 || wanted.Seconds == limits.Seconds) && (wanted.MemoryBytes == 0 || wanted.MemoryBytes == limits.MemoryBytes) {
			return limits, true
		}
	}
	if all == nil {
		return wanted, true
	}
	return all[0], false
}

func (e *Experiment) chooseLimits(wanted results.Limits) {
	var found bool
	if e.Limits, found = commonestLimits(e.Records, wanted); !found {
		e.warn("no run has the limits asked for, so those under %s are compared", e.Limits)
	}
	var others []results.Limits
	configurations, instances := map[results.Limits][]string{}, map[results.Limits][]string{}
	for _, r := range e.Records {
		if r.Limits != e.Limits {
			if configurations[r.Limits] == nil {
				others = append(others, r.Limits)
			}
			configurations[r.Limits] = append(configurations[r.Limits], r.Configuration.Name)
			instances[r.Limits] = append(instances[r.Limits], r.Instance.Name)
		}
	}
	for _, limits := range others {
		e.warn("the limits differ: the runs under %s are compared, and those under %s (%s on %s) are only listed",
			e.Limits, limits, listed(configurations[limits]), listed(instances[limits]))
	}
}

// columnsOf lists the configurations that have run any of the cases.
func (e *Experiment) columnsOf(cases ...Case) (columns []int) {
	for i := range e.Configurations {
		if slices.ContainsFunc(cases, func(c Case) bool { return c.Runs[i] != nil }) {
			columns = append(columns, i)
		}
	}
	return columns
}

func newGrid(columns []int, cases []Case) Grid {
	return Grid{columns, slices.DeleteFunc(slices.Clone(cases), func(c Case) bool {
		return slices.ContainsFunc(columns, func(i int) bool { return c.Runs[i] == nil })
	})}
}

// rank takes the cases that all the configurations have run. If there is none, the file holds
// separate experiments, and it takes the configurations that share the case of the latest run.
func (e *Experiment) rank() {
	e.Ranked = newGrid(e.columnsOf(e.Cases...), e.Cases)
	if len(e.Ranked.Cases) == len(e.Cases) {
		return
	}
	if len(e.Ranked.Cases) == 0 {
		e.Ranked = newGrid(e.columnsOf(slices.MaxFunc(e.Cases, func(a, b Case) int { return a.started().Compare(b.started()) })), e.Cases)
	}
	var lacking, unranked []string
	for i, configuration := range e.Configurations {
		var cases []string
		for _, c := range e.Cases {
			if c.Runs[i] == nil {
				cases = append(cases, c.name(c.Instance.Name))
			}
		}
		if !slices.Contains(e.Ranked.Columns, i) {
			unranked = append(unranked, configuration.Name)
		} else if cases != nil {
			lacking = append(lacking, configuration.Name+" has no run on "+listed(cases))
		}
	}
	if unranked != nil {
		e.warn("no instance was run by every configuration, so the summary leaves out %s", listed(unranked))
	}
	if lacking != nil {
		e.warn("the instances or seeds differ: the summary covers %d of the %d, as %s", len(e.Ranked.Cases), len(e.Cases), strings.Join(lacking, "; "))
	}
}

func (c Case) started() (latest time.Time) {
	for _, r := range c.Runs {
		if r != nil && r.Started.After(latest) {
			latest = r.Started
		}
	}
	return latest
}

func (e *Experiment) chooseTime(withoutStartUp bool) {
	e.Time = Time()
	if !withoutStartUp {
		return
	}
	var outside []string
	for _, c := range e.Configurations {
		if c.Kind == results.Outside {
			outside = append(outside, c.Name)
		}
	}
	if outside == nil {
		e.Time = RunTime()
	} else {
		e.warn("all are ranked by wall time, as no time without start-up is known for %s", listed(outside))
	}
}

// warnOfDifferences names what, beside the configuration's own choices, may explain a difference in time.
func (e *Experiment) warnOfDifferences() {
	own := func(r *results.Record, value string) string {
		if r.Configuration.Kind == results.Outside {
			return ""
		}
		return value
	}
	e.warnIfSeveral("the tasks differ, and only the first has a virtual best", func(r *results.Record) string { return r.Configuration.Task() })
	e.warnIfSeveral("the threads differ", func(r *results.Record) string { return own(r, fmt.Sprint(r.Configuration.Threads())) })
	e.warnIfSeveral("the builds of gosac differ", func(r *results.Record) string { return own(r, fmt.Sprintf("%.8s", r.Build.SHA256)) })
	e.warnIfSeveral("the processors differ", func(r *results.Record) string {
		return strings.TrimSpace(r.Machine.CPU + " " + r.Machine.OS + "/" + r.Machine.Arch)
	})
	for _, c := range e.Configurations {
		e.warnIfSeveral("the programs of a solver differ", func(r *results.Record) string {
			if r.Configuration.Name != c.Name {
				return ""
			}
			return strings.Trim(fmt.Sprintf("%.8s", r.Configuration.Programs), "[]")
		})
	}
	e.warnOfSweeps()
}

// warnIfSeveral lists the values that the ranked runs have, if they have several. An empty one does not count.
func (e *Experiment) warnIfSeveral(problem string, valueOf func(*results.Record) string) {
	var values []string
	holders := map[string][]string{}
	for _, i := range e.Ranked.Columns {
		for _, c := range e.Ranked.Cases {
			if value := valueOf(c.Runs[i]); value != "" {
				if holders[value] == nil {
					values = append(values, value)
				}
				holders[value] = append(holders[value], e.Configurations[i].Name)
			}
		}
	}
	if len(values) > 1 {
		for i, value := range values {
			values[i] = value + " for " + listed(holders[value])
		}
		e.warn("%s: %s", problem, strings.Join(values, "; "))
	}
}

func (e *Experiment) warn(format string, arguments ...any) {
	e.Warnings = append(e.Warnings, results.Printable(fmt.Sprintf(format, arguments...)))
}

// listed names the first few of some things, each once, and counts the rest.
func listed(names []string) string {
	const few = 6
	seen := map[string]bool{}
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		repeated := seen[name]
		seen[name] = true
		return repeated
	})
	if len(names) > few {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:few-1], ", "), len(names)-few+1)
	}
	return strings.Join(names, ", ")
}
