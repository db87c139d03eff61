// Package analysis cross-checks the records of an experiment and sums them up.
package analysis

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Experiment is a set of runs, ready to be shown.
type Experiment struct {
	// Records are in the order of the tables. The cross-check has marked those that are wrong or disputed.
	Records        []results.Record
	Configurations []results.Configuration
	Cases          []Case
	Disagreements  []string
	// Missing counts the runs that are planned and not yet recorded.
	Missing int
}

// Case is one instance with one seed.
type Case struct {
	Instance results.Instance
	Seed     uint64
	// Runs is indexed like the configurations, and has nil for a missing run.
	Runs []*results.Record
}

// New analyses records. Of several with the same instance name, configuration name and seed, the last one counts.
func New(records []results.Record) *Experiment {
	e := &Experiment{Records: latest(records)}
	e.Disagreements = crossCheck(e.Records)

	columns := map[string]int{}
	for _, r := range e.Records {
		if _, seen := columns[r.Configuration.Name]; !seen {
			columns[r.Configuration.Name] = 0
			e.Configurations = append(e.Configurations, r.Configuration)
		}
	}
	slices.SortFunc(e.Configurations, byRank)
	for column, c := range e.Configurations {
		columns[c.Name] = column
	}
	for i := range e.Records {
		r := &e.Records[i]
		if i == 0 || r.Instance.Name != e.Records[i-1].Instance.Name || r.Seed != e.Records[i-1].Seed {
			e.Cases = append(e.Cases, Case{r.Instance, r.Seed, make([]*results.Record, len(columns))})
		}
		e.Cases[len(e.Cases)-1].Runs[columns[r.Configuration.Name]] = r
	}
	return e
}

func byRank(a, b results.Configuration) int {
	return cmp.Or(cmp.Compare(a.Rank, b.Rank), cmp.Compare(a.Name, b.Name))
}

// latest drops the records that later ones replace, and sorts the rest by the ranks last given.
func latest(records []results.Record) []results.Record {
	type slot struct {
		instance, configuration string
		seed                    uint64
	}
	taken := map[slot]bool{}
	instanceRanks, configurationRanks := map[string]int{}, map[string]int{}
	lastRank := func(ranks map[string]int, name string, rank int) int {
		if _, seen := ranks[name]; !seen {
			ranks[name] = rank
		}
		return ranks[name]
	}
	var kept []results.Record
	for _, r := range slices.Backward(records) {
		if s := (slot{r.Instance.Name, r.Configuration.Name, r.Seed}); !taken[s] {
			taken[s] = true
			r.Instance.Rank = lastRank(instanceRanks, r.Instance.Name, r.Instance.Rank)
			r.Configuration.Rank = lastRank(configurationRanks, r.Configuration.Name, r.Configuration.Rank)
			kept = append(kept, r)
		}
	}
	slices.SortFunc(kept, func(a, b results.Record) int {
		return cmp.Or(cmp.Compare(a.Instance.Rank, b.Instance.Rank), cmp.Compare(a.Instance.Name, b.Instance.Name),
			cmp.Compare(a.Seed, b.Seed), byRank(a.Configuration, b.Configuration))
	})
	return kept
}

// Seeded tells whether some instance was run with several seeds.
func (e *Experiment) Seeded() bool {
	for i := 1; i < len(e.Cases); i++ {
		if e.Cases[i].Instance.Name == e.Cases[i-1].Instance.Name {
			return true
		}
	}
	return false
}
