package analysis

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Sweep is a series of generated instances along one parameter.
type Sweep struct {
	Name, Parameter string
	Points          []Point // by rising value
}

// Point is the cases that share a value of the parameter, and that each configuration with a run there has run.
type Point struct {
	Value float64
	Cases []Case
}

// Sweeps returns the sweeps in the order in which they were given.
func (e *Experiment) Sweeps() []Sweep {
	var sweeps []Sweep
	for _, c := range e.Cases {
		place := c.Instance.Sweep
		if place == nil {
			continue
		}
		i := slices.IndexFunc(sweeps, func(s Sweep) bool { return s.Name == place.Name && s.Parameter == place.Parameter })
		if i < 0 {
			i, sweeps = len(sweeps), append(sweeps, Sweep{Name: place.Name, Parameter: place.Parameter})
		}
		s := &sweeps[i]
		at, found := slices.BinarySearchFunc(s.Points, place.Value, func(p Point, value float64) int { return cmp.Compare(p.Value, value) })
		if !found {
			s.Points = slices.Insert(s.Points, at, Point{Value: place.Value})
		}
		s.Points[at].Cases = append(s.Points[at].Cases, c)
	}
	for _, s := range sweeps {
		for i, p := range s.Points {
			s.Points[i].Cases = newGrid(e.columnsOf(p.Cases...), p.Cases).Cases
		}
	}
	return sweeps
}

func hasMeasures(r *results.Record) bool {
	return slices.Contains([]results.Outcome{results.Solved, results.Timeout, results.Memout}, r.Outcome)
}

func (e *Experiment) warnOfSweeps() {
	var failed []string
	for _, c := range e.Cases {
		for _, r := range c.Runs {
			if c.Instance.Sweep != nil && r != nil && !hasMeasures(r) {
				failed = append(failed, r.Configuration.Name+" on "+c.name(c.Instance.Name))
			}
		}
	}
	if failed != nil {
		e.warn("the means of the sweeps leave out the runs that failed: %s", listed(failed))
	}
}

// Mean is a measure averaged over seeds.
type Mean struct {
	Value float64
	Runs  int // 0 when there is no mean
	// AtLeast tells that a run stopped at a limit, so that the true mean is higher.
	AtLeast bool
}

// Mean averages the runs of one configuration that were solved or that reached a limit.
func (p Point) Mean(configuration int, measure Measure) (mean Mean) {
	for _, c := range p.Cases {
		r := c.Runs[configuration]
		if r == nil || !hasMeasures(r) {
			continue
		}
		mean.AtLeast = mean.AtLeast || r.Outcome != results.Solved
		if value, known := measure.Of(r); known {
			mean.Value += value
			mean.Runs++
		}
	}
	mean.Value /= float64(max(mean.Runs, 1))
	return mean
}

// SweepMeasures lists the costs worth plotting against a parameter: time, and each count that some run raises above 1.
func (e *Experiment) SweepMeasures() []Measure {
	measures := []Measure{RunTime()}
	if slices.ContainsFunc(e.Configurations, func(c results.Configuration) bool { return c.Kind == results.Outside }) {
		measures[0] = Time() // the only one that all solvers have
	}
	for _, measure := range []Measure{Checks(), ConstraintChecks(), Nodes(), Conflicts()} {
		for i := range e.Records {
			if value, _ := measure.Of(&e.Records[i]); value > 1 {
				measures = append(measures, measure)
				break
			}
		}
	}
	return measures
}
