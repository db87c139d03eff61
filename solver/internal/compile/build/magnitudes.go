package build

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

// MaxMagnitude bounds the values of every variable, so that two of them add or subtract without overflow.
const MaxMagnitude = propagation.MaxMagnitude

// Possible reports whether a variable could have a value.
func Possible(value int64) bool { return value >= -MaxMagnitude && value <= MaxMagnitude }

// PossibleValues returns, in increasing order, those of the values that a variable could have, each once.
func PossibleValues(values []int64) []int64 {
	possible := slices.DeleteFunc(slices.Clone(values), func(v int64) bool { return !Possible(v) })
	slices.Sort(possible)
	return slices.Compact(possible)
}

// Positions returns the numbers of n things that are numbered from start, as far as a variable can name them.
func Positions(start int64, n int) *model.Domain {
	if start > MaxMagnitude || n == 0 {
		return model.Values()
	}
	return model.Range(start, start+int64(n-1))
}

// Magnitudes is a sum of absolute values that stops growing once it is past MaxMagnitude.
type Magnitudes uint64

// Add adds the absolute value of each value.
func (m *Magnitudes) Add(values ...int64) {
	for _, value := range values {
		if !m.Overflows() {
			*m += Magnitudes(max(value, -value)) // the least integer converts to its magnitude too
		}
	}
}

// Overflows reports whether the sum is past MaxMagnitude.
func (m *Magnitudes) Overflows() bool { return *m > MaxMagnitude }
