// Package plot draws an experiment as SVG and PDF figures: a cactus plot, scatter plots, sweeps and costs against time.
package plot

import (
	"fmt"
	"slices"

	"github.com/gosac/gosac/solver/compare/internal/analysis"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Figure is one plot.
type Figure struct {
	Name     string // fit for a file name
	Caption  string
	SVG, PDF string
}

// Set is the figures that are looked at together.
type Set struct {
	Title   string
	Figures []Figure
}

// Figures is all the plots of an experiment. One that would be empty is left out.
type Figures struct {
	Cactus, Sweeps []Figure
	// Pairs has a set for each two configurations, and Costs one for each case of optimisation.
	Pairs, Costs []Set
}

// All lists the figures.
func (f Figures) All() []Figure {
	all := slices.Concat(f.Cactus, f.Sweeps)
	for _, set := range slices.Concat(f.Pairs, f.Costs) {
		all = append(all, set.Figures...)
	}
	return all
}

type plotter struct {
	*analysis.Experiment
	linear bool
}

// Draw plots an experiment. Times and counts are on logarithmic axes, or else on linear ones.
func Draw(e *analysis.Experiment, linear bool) (f Figures, err error) {
	p := plotter{e, linear}
	add := func(figures *[]Figure, c *chart, name, caption string) {
		if c != nil && err == nil {
			figure := Figure{Name: name, Caption: results.Printable(caption)}
			if figure.SVG, err = c.svg(); err == nil {
				figure.PDF, err = c.pdf()
			}
			*figures = append(*figures, figure)
		}
	}
	add(&f.Cactus, p.cactus(), "cactus", "The solved runs of each configuration, by rising time. Lower and further right is better.")
	for i, s := range e.Sweeps() {
		for _, measure := range e.SweepMeasures() {
			add(&f.Sweeps, p.sweep(s, measure), fmt.Sprintf("sweep-%d-%s", i+1, measure.Name),
				fmt.Sprintf("Mean %s against %s. At a hollow point, a run reached a limit.", measure.Label, s.Parameter))
		}
	}
	for a, first := range e.Configurations {
		for b := a + 1; b < len(e.Configurations); b++ {
			second := e.Configurations[b]
			pair := Set{Title: results.Printable(first.Name + " against " + second.Name)}
			for _, measure := range append([]analysis.Measure{e.Time}, e.Efforts(first)...) {
				add(&pair.Figures, p.scatter(a, b, measure), fmt.Sprintf("scatter-%s-%s-%s", measure.Name, slug(first.Name, a), slug(second.Name, b)),
					fmt.Sprintf("Above the diagonal, %s does better. Hollow points were not solved by both.", first.Name))
			}
			if pair.Figures != nil {
				f.Pairs = append(f.Pairs, pair)
			}
		}
	}
	for _, c := range e.Cases {
		if contest, held := c.Contest(); held {
			set := Set{Title: results.Printable(e.Title(c))}
			add(&set.Figures, p.costs(c, contest), "cost-"+slug(set.Title, len(f.Costs)),
				"The best cost found by each time, reading included. A line ends with its run.")
			f.Costs = append(f.Costs, set)
		}
	}
	return f, err
}

// slug makes a name part of a file name. The number keeps names apart that differ only in what is dropped.
func slug(name string, index int) string {
	const maxLength = 24
	name = results.FileName(name)
	return fmt.Sprintf("%d.%s", index+1, name[:min(len(name), maxLength)])
}

// effort is the scale of a time or a count.
func (p plotter) effort(label string) scale {
	if p.linear {
		return scale{label: label, values: []float64{0}}
	}
	return scale{label: label, logarithmic: true}
}

func (p plotter) cactus() *chart {
	scores, virtualBest := p.Scores()
	c := chart{x: scale{label: "solved runs", values: []float64{0}}, y: p.effort(p.Time.Label)}
	solvedAny := false
	add := func(s series, score analysis.Score) {
		for solved, seconds := range score.Times {
			s.points, solvedAny = append(s.points, point{x: float64(solved + 1), y: seconds}), true
		}
		c.series = append(c.series, s)
	}
	for i, score := range scores {
		add(styled(p.Ranked.Columns[i], score.Name), score)
	}
	if len(scores) > 1 {
		add(series{name: virtualBest.Name, color: ink(), joined: true, dashed: true}, virtualBest)
	}
	if !solvedAny {
		return nil
	}
	return &c
}

// scatter draws an unsolved run at its time limit, or at the count that it had reached.
func (p plotter) scatter(a, b int, measure analysis.Measure) *chart {
	value := func(r *results.Record) (float64, bool) {
		if r == nil {
			return 0, false
		}
		if measure.Timed && r.Outcome != results.Solved {
			return r.Limits.Seconds, true
		}
		return measure.Of(r)
	}
	cloud := styled(0, "")
	cloud.joined = false
	for _, c := range p.Cases {
		x, hasX := value(c.Runs[a])
		y, hasY := value(c.Runs[b])
		if hasX && hasY {
			solved := c.Runs[a].Outcome == results.Solved && c.Runs[b].Outcome == results.Solved
			cloud.points = append(cloud.points, point{x, y, !solved, p.Title(c)})
		}
	}
	if cloud.points == nil {
		return nil
	}
	return &chart{title: measure.Label, diagonal: true, series: []series{cloud},
		x: p.effort(p.Configurations[a].Name), y: p.effort(p.Configurations[b].Name)}
}

func (p plotter) sweep(s analysis.Sweep, measure analysis.Measure) *chart {
	c := chart{title: s.Name, x: scale{label: s.Parameter}, y: p.effort("mean " + measure.Label)}
	for i, configuration := range p.Configurations {
		line := styled(i, configuration.Name)
		for _, at := range s.Points {
			c.x.values = append(c.x.values, at.Value)
			if mean := at.Mean(i, measure); mean.Runs > 0 {
				line.points = append(line.points, point{x: at.Value, y: mean.Value, hollow: mean.AtLeast})
			}
		}
		if line.points != nil {
			c.series = append(c.series, line)
		}
	}
	if c.series == nil {
		return nil
	}
	return &c
}

// costs has a linear axis for the cost, unless the first solutions would flatten all the others.
func (p plotter) costs(of analysis.Case, contest analysis.Contest) *chart {
	const steep = 20
	c := chart{title: p.Title(of), x: p.effort(analysis.Time().Label), y: scale{label: "cost (minimised)"}}
	if contest.Maximize {
		c.y.label = "cost (maximised)"
	}
	for i, r := range of.Runs {
		line := styled(i, p.Configurations[i].Name)
		for _, step := range contest.Steps(r) {
			line.points = append(line.points, point{x: step.Seconds, y: float64(step.Objective)})
		}
		if line.points != nil {
			line.stepped, line.end = true, max(r.Seconds, line.points[len(line.points)-1].x)
			c.x.values, c.series = append(c.x.values, line.end), append(c.series, line)
			c.y.logarithmic = c.y.logarithmic || !p.linear && contest.Best >= 0 && line.points[0].y > steep*float64(max(contest.Best, 1))
		}
	}
	return &c
}
