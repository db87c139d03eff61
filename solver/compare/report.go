package compare

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/gosac/gosac/solver/compare/internal/analysis"
	"github.com/gosac/gosac/solver/compare/internal/page"
	"github.com/gosac/gosac/solver/compare/internal/plan"
	"github.com/gosac/gosac/solver/compare/internal/plot"
	"github.com/gosac/gosac/solver/compare/internal/results"
	"github.com/gosac/gosac/solver/compare/internal/table"
)

// maxPrintedRows is the length above which a table of runs or instances is printed only on request.
const maxPrintedRows = 100

// Report is the cross-checked runs of an experiment.
type Report struct {
	experiment *analysis.Experiment
	linear     bool
}

// Options choose what a report covers, and how it shows it. The zero value is the default.
type Options struct {
	// Configurations and Instances keep only the names that match one of their patterns, in which * and ? are wildcards.
	Configurations, Instances []string
	// Timeout and MemoryLimit say which runs are compared, if their limits differ.
	Timeout     time.Duration
	MemoryLimit int64
	// RunTime ranks by the time without start-up, reading, presolve and building.
	RunTime bool
	// LinearAxes replaces the logarithmic axes of the plots.
	LinearAxes bool
}

// With returns a report on the same runs under other options.
func (r *Report) With(o Options) (*Report, error) {
	e, err := r.experiment.With(analysis.Options{
		Configurations: o.Configurations, Instances: o.Instances, RunTime: o.RunTime,
		Limits: results.Limits{Seconds: o.Timeout.Seconds(), MemoryBytes: o.MemoryLimit},
	})
	if err != nil {
		return nil, plan.Usagef("%s", results.Printable(err.Error()))
	}
	return &Report{e, o.LinearAxes}, nil
}

// Warnings names the runs that the summary leaves out, and what is not alike in those that it compares.
func (r *Report) Warnings() []string { return slices.Clone(r.experiment.Warnings) }

// Disagreements describes each wrong answer, and each pair of answers that cannot both be right.
func (r *Report) Disagreements() []string { return slices.Clone(r.experiment.Disagreements) }

// Missing returns the number of runs that are still to do.
func (r *Report) Missing() int { return r.experiment.Missing }

// View chooses what Print writes.
type View struct {
	// Format is "text" (default), "csv", "markdown", "latex" or "json".
	Format string
	// Table is "runs", "instances", "sweeps" or "summary". By default CSV has the runs,
	// and the other formats every table but the very long ones. JSON always has everything.
	Table string
}

// Validate returns the error that Print would, so that it can be known before the experiment is run.
func (v View) Validate() error {
	if _, known := v.format(); !known && v.Format != "json" {
		return plan.Usagef("invalid format %q: use text, csv, markdown, latex or json", v.Format)
	}
	if !slices.Contains([]string{"", "runs", "instances", "sweeps", "summary"}, v.Table) {
		return plan.Usagef("invalid table %q: use runs, instances, sweeps or summary", v.Table)
	}
	return nil
}

func (v View) format() (table.Format, bool) {
	for _, format := range table.Formats() {
		if format.Name == v.Format || v.Format == "" {
			return format, true
		}
	}
	return table.Format{}, false
}

func (v View) shows(t table.Table) bool {
	switch {
	case v.Table == "sweeps":
		return t.IsSweep()
	case v.Table != "":
		return t.Name == v.Table
	case v.Format == "csv":
		return t.Name == "runs"
	}
	return len(t.Rows) <= maxPrintedRows || t.IsSweep() || t.Name == "summary"
}

// Print writes the disagreements and the warnings, then tables.
func (r *Report) Print(w io.Writer, v View) error {
	if err := v.Validate(); err != nil {
		return err
	}
	if v.Format == "json" {
		return r.printJSON(w)
	}
	if len(r.experiment.Records) == 0 {
		return nil
	}
	format, _ := v.format()
	_, err := io.WriteString(w, r.render(format, slices.DeleteFunc(table.All(r.experiment), func(t table.Table) bool { return !v.shows(t) })...))
	return err
}

func (r *Report) render(format table.Format, tables ...table.Table) string {
	var parts []string
	if format.Remark != nil && len(r.experiment.Disagreements)+len(r.experiment.Warnings) > 0 {
		var remarks strings.Builder
		for _, disagreement := range r.experiment.Disagreements {
			remarks.WriteString(format.Remark("DISAGREEMENT: " + results.Printable(disagreement)))
		}
		for _, warning := range r.experiment.Warnings {
			remarks.WriteString(format.Remark("WARNING: " + warning))
		}
		parts = append(parts, remarks.String())
	}
	for _, t := range tables {
		parts = append(parts, format.Table(t))
	}
	return strings.Join(parts, "\n")
}

func (r *Report) printJSON(w io.Writer) error {
	type score struct {
		Name   string   `json:"name"`
		Runs   int      `json:"runs"`
		Solved int      `json:"solved"`
		PAR2   float64  `json:"par2"`
		Score  *float64 `json:"score,omitempty"`
	}
	brief := func(s analysis.Score) score { return score{s.Name, s.Runs, len(s.Times), s.PAR2, s.Points} }
	e := r.experiment
	scores, virtualBest := e.Scores()
	summary := []score{}
	for _, s := range scores {
		summary = append(summary, brief(s))
	}
	return json.NewEncoder(w).Encode(struct {
		Version       int              `json:"version"`
		Missing       int              `json:"missing"`
		Disagreements []string         `json:"disagreements"`
		Warnings      []string         `json:"warnings"`
		Summary       []score          `json:"summary"`
		VirtualBest   score            `json:"virtual_best"`
		Runs          []results.Record `json:"runs"`
	}{results.Version, e.Missing, append([]string{}, e.Disagreements...), append([]string{}, e.Warnings...),
		summary, brief(virtualBest), append([]results.Record{}, e.Records...)})
}

// Save writes in a folder report.html, each table as CSV, Markdown and LaTeX, and each plot as SVG and PDF.
// It removes what is left there of an earlier report.
func (r *Report) Save(folder string) error {
	figures, err := plot.Draw(r.experiment, r.linear)
	if err != nil {
		return fmt.Errorf("plotting: %w", err)
	}
	var html bytes.Buffer
	if err := page.Write(&html, r.experiment, figures); err != nil {
		return err
	}
	files := map[string]string{pageName: html.String()}
	for _, figure := range figures.All() {
		files[figure.Name+".svg"], files[figure.Name+".pdf"] = figure.SVG+"\n", figure.PDF
	}
	for _, t := range table.All(r.experiment) {
		for _, format := range table.Formats() {
			if format.Extension != "" {
				files[t.Name+format.Extension] = r.render(format, t)
			}
		}
	}
	return replaceReport(folder, files)
}
