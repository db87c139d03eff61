package generate

import (
	"fmt"
	"strconv"

	"github.com/gosac/gosac/solver/model"
)

// These bounds keep a model within about a gigabyte.
const (
	maxParameter   = 1_000_000
	maxConstraints = 2_000_000
	maxTuples      = 25_000_000
)

// arguments reads the parameters of a family, and keeps the first error.
type arguments struct {
	text map[string]string
	err  error
}

func (a *arguments) require(ok bool, name, allowed string) {
	if !ok && a.err == nil {
		a.err = fmt.Errorf("invalid %s %q: use %s", name, a.text[name], allowed)
	}
}

func (a *arguments) integer(name string, least int) int {
	value, err := strconv.Atoi(a.text[name])
	a.require(err == nil && value >= least && value <= maxParameter, name, fmt.Sprintf("an integer from %d to %d", least, maxParameter))
	return value
}

func (a *arguments) share(name string) float64 {
	value, err := strconv.ParseFloat(a.text[name], 64)
	a.require(err == nil && value >= 0 && value <= 1, name, "a number from 0 to 1")
	return value
}

func (a *arguments) seed(name string) uint64 {
	value, err := strconv.ParseUint(a.text[name], 10, 64)
	a.require(err == nil, name, "an integer from 0 to 2^64-1")
	return value
}

// admit returns the first error, or else refuses too many constraints. Sizes are floats, which cannot wrap round.
func (a *arguments) admit(constraints float64) error {
	if a.err == nil && constraints > maxConstraints {
		return &model.LimitError{Name: "generated constraints", Limit: maxConstraints}
	}
	return a.err
}

// pairs counts the unordered pairs among n things.
func pairs(n int) float64 { return float64(n) * float64(n-1) / 2 }
