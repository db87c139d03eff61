package analysis

import (
	"slices"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Score is how one configuration, or the virtual best, did on the ranked cases.
type Score struct {
	Name     string
	Runs     int
	Outcomes map[results.Outcome]int
	// Fastest counts the cases in which it is the virtual best.
	Fastest int
	// Times holds the seconds of each solved run, in rising order.
	Times []float64
	// PAR2 is the mean time, where a run that is not solved counts for twice its time limit.
	PAR2 float64
	// Points is the sum of its points for costs. It is nil if it optimised nothing.
	Points *float64
}

// Scores returns the score of each ranked configuration, and that of always picking the best of them.
func (e *Experiment) Scores() (scores []Score, virtualBest Score) {
	var bestRuns []*results.Record
	for _, c := range e.Ranked.Cases {
		bestRuns = append(bestRuns, e.Best(e.ranked(c)))
	}
	for _, column := range e.Ranked.Columns {
		var runs []*results.Record
		for _, c := range e.Ranked.Cases {
			runs = append(runs, c.Runs[column])
		}
		s := e.score(e.Configurations[column].Name, runs)
		for i, r := range runs {
			if r == bestRuns[i] && r.Outcome == results.Solved {
				s.Fastest++
			}
			if contest, held := e.ranked(e.Ranked.Cases[i]).Contest(); held && optimises(r) {
				if s.Points == nil {
					s.Points = new(float64)
				}
				*s.Points += contest.Points(r)
			}
		}
		scores = append(scores, s)
	}
	return scores, e.score("virtual best", bestRuns)
}

// ranked returns the case with the runs of the ranked configurations alone.
func (e *Experiment) ranked(c Case) Case {
	runs := make([]*results.Record, len(c.Runs))
	for _, i := range e.Ranked.Columns {
		runs[i] = c.Runs[i]
	}
	return Case{c.Instance, c.Seed, runs}
}

// Best returns the fastest solved run of those that have the task of the first, or else the first.
func (e *Experiment) Best(c Case) (best *results.Record) {
	for _, r := range c.Runs {
		if r != nil && (best == nil || e.penalised(r) < e.penalised(best) && r.Configuration.Task() == best.Configuration.Task()) {
			best = r
		}
	}
	return best
}

func (e *Experiment) penalised(r *results.Record) float64 {
	if r.Outcome != results.Solved {
		return 2 * r.Limits.Seconds
	}
	seconds, _ := e.Time.Of(r)
	return seconds
}

func (e *Experiment) score(name string, runs []*results.Record) Score {
	s := Score{Name: name, Runs: len(runs), Outcomes: map[results.Outcome]int{}}
	for _, r := range runs {
		s.Outcomes[r.Outcome]++
		s.PAR2 += e.penalised(r) / float64(len(runs))
		if r.Outcome == results.Solved {
			s.Times = append(s.Times, e.penalised(r))
		}
	}
	slices.Sort(s.Times)
	return s
}
