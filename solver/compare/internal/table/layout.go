package table

import (
	"fmt"
	"math"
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

func runs(e *analysis.Experiment) Table {
	t := Table{Name: "runs", Title: "Runs"}
	t.Columns = []Column{{Name: "instance"}, {Name: "configuration"}, {Name: "seed", Numeric: true}, {Name: "outcome"}, {Name: "answer"}}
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
		t.Rows = append(t.Rows, []Cell{
			text(r.Instance.Name), text(r.Configuration.Name), seedCell, outcome, answer(r.Answer), optional(r.Objective),
			seconds(r.Seconds), optional(r.Nodes), optional(r.SingletonChecks), optional(r.Removed),
			decimal(float64(r.MemoryBytes)/(1<<20), 1), text(r.Note), optional(r.ConstraintChecks),
			optional(r.Conflicts), optional(r.Learned), optional(r.Kept), optionalMean(r.MeanLength), optionalMean(r.MeanLBD),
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
	t := Table{Name: "instances", Title: "Side by side", Columns: []Column{{Name: "instance"}}}
	seeded := e.Seeded()
	if seeded {
		t.Columns = append(t.Columns, numeric("seed")...)
	}
	efforts := make([][]analysis.Measure, len(e.Configurations))
	for i, c := range e.Configurations {
		group := results.Printable(c.Name)
		t.Columns = append(t.Columns, Column{group, "time (s)", true})
		efforts[i] = e.Efforts(c)
		for _, effort := range efforts[i] {
			t.Columns = append(t.Columns, Column{group, effort.Name, true})
		}
	}
	for _, c := range e.Cases {
		row, best := []Cell{text(c.Instance.Name)}, c.Best()
		if seeded {
			row = append(row, seed(c.Seed))
		}
		for i, r := range c.Runs {
			time, counts := Cell{}, make([]Cell, len(efforts[i]))
			switch {
			case r == nil:
			case r.Outcome != results.Solved:
				time = text(string(r.Outcome))
				if left := gap(r.Answer); left.Text != "" && r.Outcome == results.Timeout {
					time.Text += ", gap " + left.Text + "%"
				}
				time.Failed = true
			default:
				time = seconds(r.Seconds)
				time.Best = r == best && len(c.Runs) > 1
				for k, effort := range efforts[i] {
					if value, known := effort.Of(r); known {
						counts[k] = integer(int64(value))
					}
				}
			}
			row = append(append(row, time), counts...)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// IsSweep tells whether the table is one of cost against a parameter.
func (t Table) IsSweep() bool { return strings.HasPrefix(t.Name, "sweep-") }

func sweep(e *analysis.Experiment, index int, s analysis.Sweep, measure analysis.Measure) Table {
	t := Table{
		Name:    fmt.Sprintf("sweep-%d-%s", index+1, measure.Name),
		Title:   results.Printable(s.Name) + ": mean " + measure.Label,
		Columns: numeric(results.Printable(s.Parameter)),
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
				cell = decimal(mean.Value, 4)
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
	t := Table{Name: "summary", Title: "Summary", Columns: []Column{{Name: "configuration"}}}
	t.Columns = append(t.Columns, numeric("runs", "solved", "timeout", "memout", "wrong", "other", "fastest", "PAR2 (s)")...)
	scores, virtualBest := e.Scores()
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
		t.Rows = append(t.Rows, row)
	}
	return t
}
