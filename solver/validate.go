package solver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gosac/gosac/consistency"
)

// maxThreads stops a slip of the hand from building thousands of networks.
const maxThreads = 1024

// Validate returns an *OptionError for the first option that is not valid.
func (o Options) Validate() error {
	strategies := []string{"auto", "mac", "sac+mac", "msac1", "msac3", "mesac3"}
	algorithms := []string{"auto", "ac"}
	for _, name := range consistency.Names() {
		if name != "auto" {
			strategies = append(strategies, name+"+mac")
			algorithms = append(algorithms, name)
		}
	}
	type choice struct {
		option, value string
		allowed       []string
	}
	choices := []choice{
		{"strategy", o.Strategy, strategies},
		{"order", o.Order, []string{"dom/wdeg", "dom/ddeg", "dom", "lex"}},
		{"restarts", o.Restarts, []string{"none", "luby", "geometric"}},
		{"algorithm", o.Algorithm, algorithms},
		{"select", o.Select, []string{"lifo", "fifo", "dom/wdeg"}},
		{"ac", o.AC, []string{"bit", "3rm", "2001"}},
	}
	for _, part := range o.Without {
		choices = append(choices, choice{"without", part, AutoParts()})
	}
	for _, c := range choices {
		if c.value != "" && !slices.Contains(c.allowed, c.value) {
			return &OptionError{c.option, c.value, strings.Join(c.allowed, ", ")}
		}
	}
	switch {
	case o.Solutions < AllSolutions:
		return &OptionError{"solutions", fmt.Sprint(o.Solutions), "a positive number"}
	case o.Threads < 0 || o.Threads > maxThreads:
		return &OptionError{"threads", fmt.Sprint(o.Threads), fmt.Sprint("a number from 1 to ", maxThreads)}
	case o.MemoryLimit < 0:
		return &OptionError{"memory-limit", fmt.Sprint(o.MemoryLimit), "a number of bytes"}
	case !(o.SACBudget <= 1):
		return &OptionError{"sac-budget", fmt.Sprint(o.SACBudget), "a share from 0 to 1"}
	}
	return nil
}
