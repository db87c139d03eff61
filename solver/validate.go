package solver

import (
	"fmt"
	"slices"
	"strings"
)

// maxThreads stops a slip of the hand from building thousands of networks.
const maxThreads = 1024

// Validate returns an *OptionError for the first option that is not valid.
func (o Options) Validate() error {
	type choice struct {
		option, value string
		allowed       []string
	}
	given := []choice{
		{"strategy", o.Strategy, strategies().names()},
		{"order", o.Order, orders().names()},
		{"restarts", o.Restarts, restartSequences().names()},
		{"algorithm", o.Algorithm, append([]string{"auto", "ac"}, namedAlgorithms()...)},
		{"select", o.Select, []string{"lifo", "fifo", "dom/wdeg"}},
		{"ac", o.AC, []string{"bit", "3rm", "2001"}},
	}
	for _, part := range o.Without {
		given = append(given, choice{"without", currentName(part), AutoParts()})
	}
	for _, c := range given {
		if c.value != "" && !slices.Contains(c.allowed, c.value) {
			return &OptionError{c.option, c.value, strings.Join(c.allowed, ", ")}
		}
	}
	switch {
	case o.Solutions < AllSolutions:
		return &OptionError{"solutions", fmt.Sprint(o.Solutions), "a positive number"}
	case o.Threads < 0 || o.Threads > maxThreads:
		return &OptionError{"threads", fmt.Sprint(o.Threads), fmt.Sprint("a number from 1 to ", maxThreads)}
	case o.Witness != nil && o.Threads > 1:
		return &OptionError{"threads", fmt.Sprint(o.Threads), "one thread with a witness"}
	case o.MemoryLimit < 0:
		return &OptionError{"memory-limit", fmt.Sprint(o.MemoryLimit), "a number of bytes"}
	case !(o.Gap >= 0):
		return &OptionError{"gap", fmt.Sprint(o.Gap), "a number from 0, such as 0.01 for 1%"}
	case !(o.SACBudget <= 1):
		return &OptionError{"sac-budget", fmt.Sprint(o.SACBudget), "a share from 0 to 1"}
	}
	return nil
}
