package optimize

import (
	"math"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/solver/internal/jump"
)

const (
	// The search that completes what local search has found gets this many failures, this many times.
	completionFailures, mostCompletions = 100, 3
	// A worker that claims this much work never gets another turn.
	forGood = math.MaxInt64
)

// localSearch looks for a first solution.
type localSearch struct {
	*jump.Search
	config *Config
	counts *Counts
	engine *engine // built when there is something to complete
	fewest int     // violations so far

	completions int
}

func newLocalSearch(config *Config, counts *Counts) worker {
	return &localSearch{Search: jump.New(config.Model, config.Seed, config.Stop.Load), config: config, counts: counts, fewest: math.MaxInt}
}

// work achieves something if it comes nearer to a solution than before: the nearer, the more.
func (s *localSearch) work(allowed int64) (done int64, achieved float64) {
	done, fewest := s.Run(allowed)
	if fewest < s.fewest {
		achieved, s.fewest = 1/float64(max(fewest, 1)), fewest
	}
	switch {
	case s.Blind() || fewest == 0 && !s.complete():
		*s = localSearch{} // which frees its memory
		return forGood, 0
	case fewest > 0:
		return done, achieved
	}
	s.Scramble()
	return max(done, allowed), 0
}

// complete searches near the values, which may violate the constraints that local search does not see.
// It returns false if no later attempt could do better.
func (s *localSearch) complete() bool {
	if s.engine == nil {
		if s.engine = newEngine(s.config, s.counts, 0); s.engine == nil {
			return false
		}
		s.engine.learner.Start()
	}
	all := make([]core.Predicate, len(s.Values()))
	for x, value := range s.Values() {
		all[x] = core.Predicate{X: core.Var(x), Relation: core.Equal, Value: value}
	}
	result := s.engine.search(all, completionFailures, math.MaxInt64) // one propagation, in place of one for each variable
	if result == cored {
		s.engine.guide = slices.Clone(s.Values())
		result = s.engine.search(nil, completionFailures, math.MaxInt64)
	}
	if result == solved {
		s.engine.takeSolution()
	}
	s.completions++
	return result == undecided && s.completions < mostCompletions
}
