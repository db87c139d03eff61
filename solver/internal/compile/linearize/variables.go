package linearize

import (
	"maps"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/relaxation"
	"github.com/gosac/gosac/solver/model"
)

const (
	// A variable gets a column for each value if it has at most this many,
	mostValues = 256
	// and for a test on one value, or on a bound, if it has at most these.
	mostValuesForEquality, mostValuesForBound = 64, 8
)

// indicator is 1 when something has a value, and else 0.
type indicator struct {
	value int64
	form  form
}

// variable is the columns of a variable of the network, each made when first needed.
type variable struct {
	itself *form
	values []indicator
}

// variables gives columns to the variables of a store that is at its root.
type variables struct {
	*program
	store *core.Store
	known map[core.Var]*variable
}

func (v *variables) of(x core.Var) *variable {
	if v.known[x] == nil {
		v.known[x] = &variable{}
	}
	return v.known[x]
}

func (v *variables) itself(x core.Var) form {
	known := v.of(x)
	if known.itself == nil {
		known.itself = new(v.column(relaxation.Column{Kind: relaxation.Variable, X: x, Min: v.store.Min(x), Max: v.store.Max(x)}))
	}
	return *known.itself
}

// hasFew reports whether x has indicators already, or has at most so many values.
func (v *variables) hasFew(x core.Var, values int) bool {
	return v.of(x).values != nil || v.store.Size(x) <= values && !v.store.Wide(x) || v.store.Max(x)-v.store.Min(x) <= 1
}

// indicators returns one for each value of a variable that hasFew.
func (v *variables) indicators(x core.Var) []indicator {
	known := v.of(x)
	switch lo, hi := v.store.Bounds(x); {
	case known.values != nil:
		return known.values
	case lo == hi:
		return []indicator{{lo, constant(1)}}
	case lo+1 == hi:
		upper := v.itself(x).shifted(-lo)
		return []indicator{{lo, upper.not()}, {hi, upper}}
	}
	for value := v.store.Min(x); value <= v.store.Max(x); value = v.store.Next(x, value) {
		known.values = append(known.values, indicator{value, v.column(relaxation.Column{Kind: relaxation.Value, X: x, Value: value, Max: 1})})
	}
	v.equal(weighted(known.values, func(int64) int64 { return 1 }), constant(1))
	return known.values
}

func weighted(indicators []indicator, weight func(value int64) int64) form {
	addends := make([]addend, len(indicators))
	for i, in := range indicators {
		addends[i] = addend{weight(in.value), in.form}
	}
	return sum(addends...)
}

// function returns f of the value that some indicators choose. Its commonest image needs no terms.
func function(indicators []indicator, f func(value int64) int64) form {
	counts, commonest := map[int64]int{}, int64(0)
	for _, in := range indicators {
		image := f(in.value)
		if counts[image]++; counts[image] > counts[commonest] && (counts[image] > 1 || len(indicators) == 1) {
			commonest = image
		}
	}
	return weighted(indicators, func(value int64) int64 { return f(value) - commonest }).shifted(commonest)
}

func bit(truth bool) int64 {
	if truth {
		return 1
	}
	return 0
}

// member returns whether x is in a set, or false if that would take too many columns.
func (v *variables) member(x core.Var, set *model.Domain) (form, bool) {
	lo, hi := v.store.Bounds(x)
	intervals, values := set.Intersect(model.Range(lo, hi)).Intervals(), mostValuesForEquality
	if len(intervals) == 1 && (intervals[0].Min == lo) != (intervals[0].Max == hi) && intervals[0].Min < intervals[0].Max {
		values = mostValuesForBound
	}
	if !v.hasFew(x, values) {
		return form{}, false
	}
	return function(v.indicators(x), func(value int64) int64 { return bit(set.Contains(value)) }), true
}

// link comes last, and relates the columns of each variable.
func (v *variables) link() {
	for _, x := range slices.Sorted(maps.Keys(v.known)) {
		if known := v.known[x]; known.values != nil && known.itself != nil {
			v.equal(*known.itself, weighted(known.values, func(value int64) int64 { return value }))
		}
	}
}
