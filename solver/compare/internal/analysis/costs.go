package analysis

import (
	"slices"

	"github.com/gosac/gosac/internal/timeline"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Contest is how far the runs of a case got with its objective.
type Contest struct {
	Maximize bool
	Best     int64
	Proved   bool // some run proved that Best is optimal
}

func optimises(r *results.Record) bool {
	return r != nil && r.Configuration.Kind != results.Filter && !r.Configuration.Enumerates()
}

// Cost returns the best cost that a run found, unless its answer is wrong or disputed.
func Cost(r *results.Record) (int64, bool) {
	if !optimises(r) || r.Objective == nil || r.Outcome == results.Wrong || r.Outcome == results.Disputed {
		return 0, false
	}
	return *r.Objective, true
}

// Contest returns false unless a run found a cost, and the direction of the objective is known.
func (c Case) Contest() (contest Contest, held bool) {
	directed := slices.IndexFunc(c.Runs, func(r *results.Record) bool { return r != nil && (r.Verified || r.Improvements != nil) })
	if directed < 0 {
		return contest, false
	}
	contest.Maximize = c.Runs[directed].Maximize
	for _, r := range c.Runs {
		if cost, found := Cost(r); found {
			if !held || contest.beats(cost, contest.Best) {
				contest.Best, held = cost, true
			}
			contest.Proved = contest.Proved || proves(r)
		}
	}
	return contest, held
}

func proves(r *results.Record) bool { return r.Outcome == results.Solved && r.Status == solver.Optimum }

func (c Contest) beats(a, b int64) bool { return a != b && (a > b) == c.Maximize }

// Points gives 1 for the best cost, or half of that if it took another run to prove it optimal.
func (c Contest) Points(r *results.Record) float64 {
	switch cost, found := Cost(r); {
	case !found || cost != c.Best:
		return 0
	case c.Proved && !proves(r):
		return 0.5
	}
	return 1
}

// Steps lists the ever better costs of a run, up to its final one. A solver may announce more than it
// gets to print. A record without improvements has its cost at its end.
func (c Contest) Steps(r *results.Record) (steps []timeline.Improvement) {
	final, found := Cost(r)
	if !found {
		return nil
	}
	for _, step := range append(slices.Clone(r.Improvements), timeline.Improvement{Seconds: r.Seconds, Objective: final}) {
		if !c.beats(step.Objective, final) && (steps == nil || c.beats(step.Objective, steps[len(steps)-1].Objective)) {
			steps = append(steps, step)
		}
	}
	return steps
}
