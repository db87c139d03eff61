package analysis

import (
	"slices"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Score is how one configuration, or the virtual best, did on all its runs.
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
}

// Scores returns the score of each configuration, and that of always picking the best of them.
func (e *Experiment) Scores() (scores []Score, virtualBest Score) {
	runs := make([][]*results.Record, len(e.Configurations))
	fastest := make([]int, len(e.Configurations))
	var bestRuns []*results.Record
	for _, c := range e.Cases {
		best := c.Best()
		bestRuns = append(bestRuns, best)
		for i, r := range c.Runs {
			if r != nil {
				runs[i] = append(runs[i], r)
			}
			if r == best && r.Outcome == results.Solved {
				fastest[i]++
			}
		}
	}
	for i, c := range e.Configurations {
		scores = append(scores, score(c.Name, runs[i]))
		scores[i].Fastest = fastest[i]
	}
	return scores, score("virtual best", bestRuns)
}

// Best returns the fastest solved run, or else one with the least time limit.
func (c Case) Best() (best *results.Record) {
	for _, r := range c.Runs {
		if r != nil && (best == nil || isBetter(r, best)) {
			best = r
		}
	}
	return best
}

func isBetter(a, b *results.Record) bool {
	if solved := a.Outcome == results.Solved; solved != (b.Outcome == results.Solved) {
		return solved
	}
	return penalised(a) < penalised(b)
}

func penalised(r *results.Record) float64 {
	if r.Outcome == results.Solved {
		return r.Seconds
	}
	return 2 * r.Limits.Seconds
}

func score(name string, runs []*results.Record) Score {
	s := Score{Name: name, Runs: len(runs), Outcomes: map[results.Outcome]int{}}
	for _, r := range runs {
		s.Outcomes[r.Outcome]++
		s.PAR2 += penalised(r) / float64(len(runs))
		if r.Outcome == results.Solved {
			s.Times = append(s.Times, r.Seconds)
		}
	}
	slices.Sort(s.Times)
	return s
}
