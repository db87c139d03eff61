package results

import (
	"strconv"
	"strings"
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
