// Package analysis cross-checks the records of an experiment and sums them up.
package analysis

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gosac/gosac/solver/compare/internal/results"
)

// Experiment is a set of runs, ready to be shown.
type Experiment struct {
	// Records are in the order of the tables. The cross-check has marked those that are wrong or disputed.
	Records []results.Record
	// Configurations and Cases lay out side by side those of the records that have the Limits.
	Limits         results.Limits
	Configurations []results.Configuration
	Cases          []Case
	// Ranked is the part of them on which the configurations are scored.
	Ranked Grid
	// Time is what they are ranked by.
	Time Measure

	Disagreements []string
	// Warnings tell what is left out, and what is compared though it is not alike.
	Warnings []string
	// Missing counts the runs that are planned and not yet recorded.
	Missing int

	source []results.Record
	labels map[string]string
}

// Case is one instance with one seed.
type Case struct {
	Instance results.Instance
	Seed     uint64
	// Runs is indexed like the configurations, and has nil for a missing run.
	Runs []*results.Record
}

// Options narrow an experiment. The zero value keeps all of it.
type Options struct {
	// Configurations and Instances hold patterns of the names to keep.
	Configurations, Instances []string
	// Limits are those to compare under. Either may be 0, for any.
	Limits results.Limits
	// RunTime ranks by the time without start-up.
	RunTime bool
}

// New analyses records, which are in the order in which they were made.
func New(records []results.Record) *Experiment {
	e, _ := (&Experiment{source: records}).With(Options{}) // only a pattern can fail
	return e
}

// With analyses the same records afresh. It fails if a pattern matches nothing, and no run is still to come.
func (e *Experiment) With(o Options) (*Experiment, error) {
	e = &Experiment{source: e.source, Missing: e.Missing}
	e.dropReplaced(o.Limits)
	e.nameInstances()
	e.nameConfigurations()
	e.sort()
	// A run that is not selected can still refute one that is.
	e.Disagreements = crossCheck(e.Records)
	if err := e.keep(o); err != nil && e.Missing == 0 {
		return nil, err
	}
	e.chooseLimits(o.Limits)
	e.layOut()
	e.rank()
	e.chooseTime(o.RunTime)
	e.warnOfDifferences()
	return e, nil
}

// name adds the seed to a name of the instance, unless it is 0 or the name has it.
func (c Case) name(instance string) string {
	if c.Seed == 0 || c.Instance.Parameters["seed"] == fmt.Sprint(c.Seed) {
		return instance
	}
	return fmt.Sprintf("%s (seed %d)", instance, c.Seed)
}

// Title names a case in a plot.
func (e *Experiment) Title(c Case) string { return c.name(e.Label(c.Instance)) }

func byRank(a, b results.Configuration) int {
	return cmp.Or(cmp.Compare(a.Rank, b.Rank), cmp.Compare(a.Name, b.Name))
}

func (e *Experiment) sort() {
	slices.SortStableFunc(e.Records, func(a, b results.Record) int {
		return cmp.Or(cmp.Compare(a.Instance.Rank, b.Instance.Rank), cmp.Compare(a.Instance.Name, b.Instance.Name),
			cmp.Compare(a.Seed, b.Seed), byRank(a.Configuration, b.Configuration))
	})
}

func (e *Experiment) layOut() {
	columns := map[string]int{}
	for _, r := range e.Records {
		if _, seen := columns[r.Configuration.Name]; !seen && r.Limits == e.Limits {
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
		if r.Limits != e.Limits {
			continue
		}
		if n := len(e.Cases); n == 0 || r.Instance.Name != e.Cases[n-1].Instance.Name || r.Seed != e.Cases[n-1].Seed {
			e.Cases = append(e.Cases, Case{r.Instance, r.Seed, make([]*results.Record, len(columns))})
		}
		e.Cases[len(e.Cases)-1].Runs[columns[r.Configuration.Name]] = r
	}
}

// Seeded tells whether some instance was run with several seeds.
func (e *Experiment) Seeded() bool {
	for i := 1; i < len(e.Records); i++ {
		if a, b := &e.Records[i-1], &e.Records[i]; a.Instance.Name == b.Instance.Name && a.Seed != b.Seed {
			return true
		}
	}
	return false
}
