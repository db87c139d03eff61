package results

import (
	"strconv"
	"strings"

	"github.com/kballard/go-shellquote"
)

// Flag returns the last value given to one of gosac's flags; for a switch, that is any next word.
func (c Configuration) Flag(name string) (value string, given bool) {
	if c.Kind == Outside {
		return "", false
	}
	for i, word := range c.Arguments {
		flag, attached, hasValue := strings.Cut(word, "=")
		if flag != "--"+name && flag != "-"+name {
			continue
		}
		value, given = attached, true
		if !hasValue && i+1 < len(c.Arguments) {
			value = c.Arguments[i+1]
		}
	}
	return value, given
}

// Has tells whether one of gosac's switches is on.
func (c Configuration) Has(name string) bool {
	value, given := c.Flag(name)
	on, err := strconv.ParseBool(value)
	return given && (on || err != nil)
}

// Threads returns the number of threads that gosac is given. It is 1 for an outside solver, which does not tell.
func (c Configuration) Threads() int {
	value, _ := c.Flag("threads")
	threads, _ := strconv.ParseInt(value, 0, 0) // as the flag is read
	return max(int(threads), 1)
}

// Enumerates tells whether gosac lists or counts solutions, and so ignores any objective.
func (c Configuration) Enumerates() bool {
	_, some := c.Flag("solutions")
	return c.Has("count") || (some || c.Has("all")) && !c.Has("improving")
}

// Task says what a run must do to count as solved.
func (c Configuration) Task() string {
	switch {
	case c.Kind == Filter:
		return "filtering"
	case c.Has("count"):
		return "counting"
	case c.Has("all"):
		return "listing"
	}
	for _, name := range []string{"solutions", "gap"} {
		if value, given := c.Flag(name); given {
			return "solving with --" + name + " " + value
		}
	}
	return "solving"
}

// Command returns the configuration as it would be typed.
func (c Configuration) Command() string {
	words := c.Arguments
	if c.Kind != Outside {
		words = append([]string{"gosac", string(c.Kind)}, words...)
	}
	return strings.ReplaceAll(shellquote.Join(words...), `\{`, "{")
}
