package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/compare/internal/analysis"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

// All returns the tables of an experiment, from the most detailed to the summary.
func All(e *analysis.Experiment) []Table {
	tables := []Table{runs(e), instances(e)}
	for i, s := range e.Sweeps() {
		for _, measure := range e.SweepMeasures() {
			tables = append(tables, sweep(e, i, s, measure))
		}
	}
	return append(tables, summary(e))
}

func numeric(names ...string) (columns []Column) {
	for _, name := range names {
		columns = append(columns, Column{Name: name, Numeric: true})
	}
	return columns
}

func seed(n uint64) Cell {
	digits := strconv.FormatUint(n, 10)
	return Cell{Text: digits, Number: digits}
}

func instance(e *analysis.Experiment, i results.Instance) Cell {
	return Cell{Text: results.Printable(i.Name), Label: results.Printable(e.Label(i))}
}

func runs(e *analysis.Experiment) Table {
	t := Table{Name: "runs", Title: "Runs"}
	t.Columns = []Column{{Name: "instance", Key: true}, {Name: "configuration", Key: true}, {Name: "seed", Numeric: true, Key: true}, {Name: "outcome"}, {Name: "answer"}}
	t.Columns = append(t.Columns, numeric("objective", "time (s)", "nodes", "checks", "removed", "memory (MiB)")...)
	// A new column comes last, as programs may read the CSV by position.
	t.Columns = append(t.Columns, Column{Name: "note"}, Column{Name: analysis.ConstraintChecks().Name, Numeric: true})
	t.Columns = append(t.Columns, numeric(analysis.Conflicts().Name, "clauses-learned", "clauses-kept", "mean-length", "mean-lbd", "bound", "gap (%)")...)
	seeded := e.Seeded()
	for _, r := range e.Records {
		seedCell := seed(r.Seed)
		if !seeded {
			seedCell.Text = ""
		}
		outcome := text(string(r.Outcome))
		outcome.Failed = r.Outcome != results.Solved
		if r.Limits != e.Limits {
			r.Note = strings.TrimSuffix("under other limits, "+r.Limits.String()+"; "+r.Note, "; ")
		}
		t.Rows = append(t.Rows, []Cell{
			instance(e, r.Instance), text(r.Configuration.Name), seedCell, outcome, answer(r.Answer), optional(r.Objective),
			seconds(r.Seconds), optional(r.Nodes), optional(r.SingletonChecks), optional(r.Removed),
			decimal(float64(r.MemoryBytes)/(1<<20), 1), text(r.Note), optional(r.ConstraintChecks),
			optional(r.Conflicts), optional(r.Learned), optional(r.Kept), optionalTenths(r.MeanLength), optionalTenths(r.MeanLBD),
			optional(r.Bound), gap(r.Answer),
		})
	}
	return t
}

func gap(a results.Answer) Cell {
	if a.Objective == nil || a.Bound == nil {
		return Cell{}
	}
	return decimal(100*solver.Gap(*a.Objective, *a.Bound), 2)
}

func answer(a results.Answer) Cell {
	switch a.Status {
	case solver.Satisfiable:
		return text("SAT")
	case solver.Unsatisfiable:
		return text("UNSAT")
	case solver.Optimum:
		return text("OPT")
	}
	return Cell{}
}

// instances has the configurations side by side, as a paper has.
func instances(e *analysis.Experiment) Table {
	t := Table{Name: "instances", Title: "Side by side", Columns: []Column{{Name: "instance", Key: true}}}
	seeded := e.Seeded()
	if seeded {
		t.Columns = append(t.Columns, Column{Name: "seed", Numeric: true, Key: true})
	}
	optimising := slices.ContainsFunc(e.Records, func(r results.Record) bool { return r.Objective != nil || r.Bound != nil })
	efforts := make([][]analysis.Measure, len(e.Configurations))
	for i, c := range e.Configurations {
		efforts[i] = e.Efforts(c)
		names := append([]string{e.Time.Label}, mapped(efforts[i], func(m analysis.Measure) string { return m.Name })...)
		early := len(names)
		if optimising {
			names = append(names, "cost", "bound")
		}
		for k, name := range names {
			t.Columns = append(t.Columns, Column{Group: results.Printable(c.Name), Name: name, Numeric: true, Late: k >= early})
		}
	}
	for _, c := range e.Cases {
		row := []Cell{instance(e, c.Instance)}
		if seeded {
			row = append(row, seed(c.Seed))
		}
		for i, r := range c.Runs {
			row = append(row, work(e, c, r, efforts[i])...)
			if optimising {
				row = append(row, costAndBound(c, r)...)
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// work returns the time of a run, and then its efforts.
func work(e *analysis.Experiment, c analysis.Case, r *results.Record, efforts []analysis.Measure) []Cell {
	cells := make([]Cell, 1+len(efforts))
	switch {
	case r == nil:
	case r.Outcome != results.Solved:
		cells[0] = Cell{Text: string(r.Outcome), Label: string(r.Outcome), Failed: true}
		if left := gap(r.Answer); left.Text != "" && r.Outcome == results.Timeout {
			cells[0].Text += ", gap " + left.Text + "%"
		}
	default:
		time, _ := e.Time.Of(r)
		cells[0] = seconds(time)
		cells[0].Best = r == e.Best(c) && len(c.Runs) > 1
		for k, effort := range efforts {
			if value, known := effort.Of(r); known {
				cells[1+k] = integer(int64(value))
			}
		}
	}
	return cells
}

// costAndBound leaves out a bound that the cost has met, and marks the best cost unless every run has it.
func costAndBound(c analysis.Case, r *results.Record) []Cell {
	cells := make([]Cell, 2)
	if r == nil || r.Outcome == results.Wrong || r.Outcome == results.Disputed {
		return cells
	}
	cost, found := analysis.Cost(r)
	if found {
		contest, held := c.Contest()
		cells[0] = integer(cost)
		cells[0].Best = held && cost == contest.Best && slices.ContainsFunc(c.Runs, func(other *results.Record) bool {
			its, found := analysis.Cost(other)
			return other != nil && (!found || its != cost)
		})
	}
	if r.Bound != nil && (!found || *r.Bound != cost) {
		cells[1] = integer(*r.Bound)
	}
	return cells
}

// IsSweep tells whether the table is one of cost against a parameter.
func (t Table) IsSweep() bool { return strings.HasPrefix(t.Name, "sweep-") }

func sweep(e *analysis.Experiment, index int, s analysis.Sweep, measure analysis.Measure) Table {
	t := Table{
		Name:    fmt.Sprintf("sweep-%d-%s", index+1, measure.Name),
		Title:   results.Printable(s.Name) + ": mean " + measure.Label,
		Columns: []Column{{Name: results.Printable(s.Parameter), Numeric: true, Key: true}},
	}
	for _, c := range e.Configurations {
		t.Columns = append(t.Columns, numeric(results.Printable(c.Name))...)
	}
	for _, point := range s.Points {
		row := []Cell{plain(point.Value)}
		for c := range e.Configurations {
			mean := point.Mean(c, measure)
			cell := integer(int64(math.Round(mean.Value)))
			if measure.Timed {
				cell = nonZero(mean.Value, 4)
			} else if mean.Value < 10 && mean.Value != math.Trunc(mean.Value) {
				cell = nonZero(mean.Value, 2)
			}
			if mean.Runs == 0 {
				cell = Cell{}
			} else if mean.AtLeast {
				cell = Cell{Text: "> " + cell.Text, Failed: true}
			}
			row = append(row, cell)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func summary(e *analysis.Experiment) Table {
	t := Table{Name: "summary", Title: "Summary", Columns: []Column{{Name: "configuration", Key: true}}}
	t.Columns = append(t.Columns, numeric("runs", "solved", "timeout", "memout", "wrong", "other", "fastest", "PAR2 (s)")...)
	scores, virtualBest := e.Scores()
	optimising := slices.ContainsFunc(scores, func(s analysis.Score) bool { return s.Points != nil })
	if optimising {
		t.Columns = append(t.Columns, numeric("score")...)
	}
	if e.Time.Label != analysis.Time().Label {
		t.Title += ", by time without start-up"
	}
	for i, s := range append(scores, virtualBest) {
		row, other := []Cell{text(s.Name), integer(s.Runs)}, s.Runs
		for _, outcome := range []results.Outcome{results.Solved, results.Timeout, results.Memout, results.Wrong} {
			row = append(row, integer(s.Outcomes[outcome]))
			other -= s.Outcomes[outcome]
		}
		row = append(row, integer(other), integer(s.Fastest), seconds(s.PAR2))
		if i == len(scores) { // the virtual best fails only as its members do
			clear(row[3 : len(row)-1])
		}
		if optimising {
			row = append(row, optionalTenths(s.Points))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
