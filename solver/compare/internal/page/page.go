// Package page writes an experiment as one HTML file that needs no other.
package page

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/gosac/gosac/solver/compare/internal/analysis"
	"github.com/gosac/gosac/solver/compare/internal/plot"
	"github.com/gosac/gosac/solver/compare/internal/results"
	"github.com/gosac/gosac/solver/compare/internal/table"
)

var (
	//go:embed report.html
	layout string
	//go:embed report.css
	style string
	//go:embed report.js
	script string
)

type view struct {
	*analysis.Experiment
	Style  template.CSS
	Script template.JS

	Instances, Verified int
	Tables              map[string]table.Table
	SweepTables         []table.Table
	Figures             plot.Figures
	Setup               []fact
	Outputs             []fact
}

type fact struct{ Term, Text string }

// Write writes the report.
func Write(w io.Writer, e *analysis.Experiment, figures plot.Figures) error {
	page, err := template.New("report").Funcs(template.FuncMap{
		"svg":       func(f plot.Figure) template.HTML { return template.HTML(f.SVG) }, // plot has escaped every text in it
		"printable": results.Printable,
		"plural":    plural,
	}).Parse(layout)
	if err != nil {
		return err
	}
	v := view{Experiment: e, Style: template.CSS(style), Script: template.JS(script),
		Tables: map[string]table.Table{}, Figures: figures, Setup: setup(e)}
	for _, t := range table.All(e) {
		v.Tables[t.Name] = t.Shown()
		if t.IsSweep() {
			v.SweepTables = append(v.SweepTables, t.Shown())
		}
	}
	for i, r := range e.Records {
		if i == 0 || r.Instance.Name != e.Records[i-1].Instance.Name {
			v.Instances++
		}
		if r.Verified {
			v.Verified++
		}
		if r.Output != "" {
			lines := strings.Split(r.Output, "\n")
			for i, line := range lines {
				lines[i] = results.Printable(strings.ReplaceAll(line, "\t", "    "))
			}
			v.Outputs = append(v.Outputs, fact{r.Configuration.Name + " on " + r.Instance.Name, strings.Join(lines, "\n")})
		}
	}
	return page.Execute(w, v)
}

func plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", count, noun)
}

// setup lists what a reader needs to repeat the experiment.
func setup(e *analysis.Experiment) (facts []fact) {
	add := func(term, format string, arguments ...any) {
		if f := (fact{term, fmt.Sprintf(format, arguments...)}); !slices.Contains(facts, f) {
			facts = append(facts, f)
		}
	}
	for _, c := range e.Configurations {
		add(c.Name, "%s", c.Command())
	}
	for _, r := range e.Records {
		add("Limits", "%s for each run", r.Limits)
	}
	for _, r := range e.Records {
		add("Machine", "%s: %s %s/%s, %s", r.Machine.Host, r.Machine.CPU, r.Machine.OS, r.Machine.Arch, plural(r.Machine.Cores, "core"))
	}
	for _, r := range e.Records {
		add("Build", "gosac %s", r.Build.Version)
	}
	return facts
}
