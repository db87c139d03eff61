// Package plot draws an experiment as SVG figures: a cactus plot, scatter plots and sweeps.
package plot

import (
	"fmt"
	"math"

	"github.com/gosac/gosac/solver/compare/internal/analysis"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Figure is one plot.
type Figure struct {
	Name    string // fit for a file name
	Caption string
	SVG     string
}

// Pair is the scatter plots of two configurations.
type Pair struct {
	Title   string
	Figures []Figure
}

// Figures is all the plots of an experiment. One that would be empty is left out.
type Figures struct {
	Cactus, Sweeps []Figure
	Pairs          []Pair
}

// All lists the figures.
func (f Figures) All() []Figure {
	all := append(append([]Figure{}, f.Cactus...), f.Sweeps...)
	for _, pair := range f.Pairs {
		all = append(all, pair.Figures...)
	}
	return all
}

// Draw plots an experiment.
func Draw(e *analysis.Experiment) (f Figures, err error) {
	add := func(figures *[]Figure, c *chart, name, caption string) {
		if c != nil && err == nil {
			figure := Figure{Name: name, Caption: results.Printable(caption)}
			figure.SVG, err = c.svg()
			*figures = append(*figures, figure)
		}
	}
	add(&f.Cactus, cactus(e), "cactus", "The solved runs of each configuration, by rising time. Lower and further right is better.")
	for i, s := range e.Sweeps() {
		for _, measure := range e.SweepMeasures() {
			add(&f.Sweeps, sweep(e, s, measure), fmt.Sprintf("sweep-%d-%s", i+1, measure.Name),
				fmt.Sprintf("Mean %s against %s. At a hollow point, a run reached a limit.", measure.Label, s.Parameter))
		}
	}
	for a, first := range e.Configurations {
		for b := a + 1; b < len(e.Configurations); b++ {
			second := e.Configurations[b]
			pair := Pair{Title: results.Printable(first.Name + " against " + second.Name)}
			for _, measure := range append([]analysis.Measure{analysis.Time()}, e.Efforts(first)...) {
				add(&pair.Figures, scatter(e, a, b, measure), fmt.Sprintf("scatter-%s-%s-%s", measure.Name, slug(first, a), slug(second, b)),
					fmt.Sprintf("Above the diagonal, %s does better. Hollow points were not solved by both.", first.Name))
			}
			if pair.Figures != nil {
				f.Pairs = append(f.Pairs, pair)
			}
		}
	}
	return f, err
}

// slug names a configuration in a file name. The number keeps names apart that differ only in what is dropped.
func slug(c results.Configuration, index int) string {
	const maxLength = 24
	name := results.FileName(c.Name)
	return fmt.Sprintf("%d.%s", index+1, name[:min(len(name), maxLength)])
}

// bounds is the least and the greatest of some values.
type bounds struct{ least, most float64 }

func noBounds() bounds { return bounds{math.Inf(1), math.Inf(-1)} }

func (b *bounds) add(value float64) { b.least, b.most = min(b.least, value), max(b.most, value) }

func (b bounds) empty() bool { return b.least > b.most }

func (b bounds) logAxis(label string, measure analysis.Measure) axis {
	floor := 1.0
	if measure.Timed {
		floor = 1e-4
	}
	return logAxis(label, floor, b.least, b.most)
}

func cactus(e *analysis.Experiment) *chart {
	scores, virtualBest := e.Scores()
	if len(virtualBest.Times) == 0 {
		return nil
	}
	c := chart{width: 600, height: 380}
	if len(scores) > 1 {
		scores = append(scores, virtualBest)
	}
	times := noBounds()
	for i, score := range scores {
		s := styled(i, score.Name)
		if i == len(e.Configurations) {
			s.color, s.shape, s.dashed = ink(), none, true
		}
		for solved, seconds := range score.Times {
			s.points = append(s.points, point{x: float64(solved + 1), y: seconds})
			times.add(seconds)
		}
		c.series = append(c.series, s)
	}
	c.x = linearAxis("solved runs", 1, 0, float64(len(virtualBest.Times)))
	c.y = times.logAxis(analysis.Time().Label, analysis.Time())
	return &c
}

// scatter draws an unsolved run at its time limit, or at the count that it had reached.
func scatter(e *analysis.Experiment, a, b int, measure analysis.Measure) *chart {
	value := func(r *results.Record) (float64, bool) {
		if r == nil {
			return 0, false
		}
		if measure.Timed && r.Outcome != results.Solved {
			return r.Limits.Seconds, true
		}
		return measure.Of(r)
	}
	cloud, values := styled(0, ""), noBounds()
	cloud.joined = false
	for _, c := range e.Cases {
		x, hasX := value(c.Runs[a])
		y, hasY := value(c.Runs[b])
		if hasX && hasY {
			solved := c.Runs[a].Outcome == results.Solved && c.Runs[b].Outcome == results.Solved
			cloud.points = append(cloud.points, point{x, y, !solved, c.Instance.Name})
			values.add(x)
			values.add(y)
		}
	}
	if values.empty() {
		return nil
	}
	c := chart{title: measure.Label, width: 440, height: 440,
		x: values.logAxis(e.Configurations[a].Name, measure), y: values.logAxis(e.Configurations[b].Name, measure)}
	low, high := c.x.ends()
	low, high = math.Pow(10, low), math.Pow(10, high)
	c.series = []series{{color: ink(), joined: true, dashed: true, points: []point{{x: low, y: low}, {x: high, y: high}}}, cloud}
	return &c
}

func sweep(e *analysis.Experiment, s analysis.Sweep, measure analysis.Measure) *chart {
	c := chart{title: s.Name, width: 520, height: 380}
	costs, leastStep := noBounds(), 1.0
	for i, configuration := range e.Configurations {
		line := styled(i, configuration.Name)
		for _, p := range s.Points {
			if mean := p.Mean(i, measure); mean.Value > 0 { // a logarithmic axis has no place for 0
				line.points = append(line.points, point{x: p.Value, y: mean.Value, hollow: mean.AtLeast})
				costs.add(mean.Value)
			}
			if p.Value != math.Trunc(p.Value) {
				leastStep = 0
			}
		}
		if line.points != nil {
			c.series = append(c.series, line)
		}
	}
	if costs.empty() {
		return nil
	}
	c.x = linearAxis(s.Parameter, leastStep, s.Points[0].Value, s.Points[len(s.Points)-1].Value)
	c.y = costs.logAxis("mean "+measure.Label, measure)
	return &c
}
