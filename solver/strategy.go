package solver

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/consistency"
	"github.com/gosac/gosac/search"
	"github.com/gosac/gosac/weighting"
)

// choices is the values of an option, by name. The first is the default.
type choices[T any] []struct {
	name  string
	value T
}

func (c choices[T]) names() []string {
	names := make([]string, len(c))
	for i := range c {
		names[i] = c[i].name
	}
	return names
}

// named takes a name that Validate has accepted.
func (c choices[T]) named(name string) T {
	return c[slices.Index(c.names(), cmp.Or(name, c[0].name))].value
}

// singletons is the singleton consistency of a strategy: an algorithm of package consistency, or none.
type singletons struct {
	algorithm  string
	maintained bool
}

// The named strategies differ only in their consistency.
func strategies() choices[singletons] {
	all := choices[singletons]{
		{"auto", singletons{}},
		{"mac", singletons{}},
		{"sac+mac", singletons{"sac3", false}},
		{"msac1", singletons{"sac1", true}},
		{"msac3", singletons{"sac3", true}},
		{"mesac3", singletons{"esac3", true}},
	}
	for _, algorithm := range namedAlgorithms() {
		all = append(all, choices[singletons]{{algorithm + "+mac", singletons{algorithm, false}}}...)
	}
	return all
}

func namedAlgorithms() []string {
	return slices.DeleteFunc(consistency.Names(), func(name string) bool { return name == "auto" })
}

func orders() choices[weighting.Order] {
	return choices[weighting.Order]{
		{"dom/wdeg", weighting.DomWdeg}, {"dom/ddeg", weighting.DomDdeg}, {"dom", weighting.Dom}, {"lex", weighting.Lex},
	}
}

func restartSequences() choices[search.Restarts] {
	return choices[search.Restarts]{{"none", search.NoRestarts}, {"luby", search.Luby}, {"geometric", search.Geometric}}
}

func (o Options) auto() bool { return o.Strategy == "" || o.Strategy == "auto" }

func (o Options) exhaustive() bool { return o.Solutions != 0 && o.Solutions != 1 }

// searchConfig returns what the options say of the search of one thread.
func (o Options) searchConfig(thread int) search.Config {
	sac := strategies().named(o.Strategy)
	config := search.Config{
		Orders:      []weighting.Order{orders().named(o.Order)},
		Restarts:    restartSequences().named(o.Restarts),
		Seed:        o.Seed + uint64(thread)<<32,
		SAC:         sac.algorithm,
		Maintain:    sac.maintained,
		Select:      o.Select,
		MemoryLimit: o.MemoryLimit / int64(max(o.Threads, 1)),
		Exhaustive:  o.exhaustive(),
	}
	if o.auto() {
		o.configureAuto(&config, thread)
	}
	return config
}
