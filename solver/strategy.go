package solver

import (
	"strings"

	"github.com/gosac/gosac/search"
	"github.com/gosac/gosac/weighting"
)

func (o Options) auto() bool { return o.Strategy == "" || o.Strategy == "auto" }

func (o Options) exhaustive() bool { return o.Solutions != 0 && o.Solutions != 1 }

// searchConfig returns what the options say of the search of one thread.
// The named strategies differ only in their consistency.
func (o Options) searchConfig(thread int) search.Config {
	config := search.Config{
		Orders:      []weighting.Order{weighting.DomWdeg},
		Seed:        o.Seed + uint64(thread)<<32,
		Select:      o.Select,
		MemoryLimit: o.MemoryLimit / int64(max(o.Threads, 1)),
		Exhaustive:  o.exhaustive(),
	}
	switch o.Strategy {
	case "", "auto":
		o.configureAuto(&config, thread)
	case "mac":
	case "sac+mac":
		config.SAC = "sac3"
	case "msac1", "msac3", "mesac3":
		config.SAC, config.Maintain = o.Strategy[1:], true
	default:
		config.SAC = strings.TrimSuffix(o.Strategy, "+mac")
	}
	if o.Order != "" {
		config.Orders = []weighting.Order{map[string]weighting.Order{
			"dom/wdeg": weighting.DomWdeg, "dom/ddeg": weighting.DomDdeg, "dom": weighting.Dom, "lex": weighting.Lex,
		}[o.Order]}
		config.VaryValues, config.DeepestValues = false, false
	}
	if o.Restarts != "" {
		config.Restarts = map[string]search.Restarts{"luby": search.Luby, "geometric": search.Geometric}[o.Restarts]
		config.SettleDown = false
	}
	return config
}
