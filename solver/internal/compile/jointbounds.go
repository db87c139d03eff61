package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// A constraint is enumerated, to see how it relates two variables, up to these sizes.
const (
	maxSmallArity  = 3
	maxSmallTuples = 1 << 12
)

type smallConstraint struct {
	scope []model.Var
	holds func(values []int64) bool
}

// jointBounds bounds a function of two variables by the small constraints of the model on both.
// That is how models say that a box stays inside its container, and that it keeps its area when it turns.
type jointBounds struct {
	b           *build.Builder
	constraints []model.Constraint
	byPair      map[[2]Var][]smallConstraint // the smaller variable first; nil until needed
	values      []int64                      // scratch, by variable
}

// narrow takes lo..hi, the bounds of f(x, y). A nil jointBounds leaves them as they are.
func (j *jointBounds) narrow(x, y Var, lo, hi int64, f func(a, b int64) int64) (int64, int64) {
	if j == nil || j.b.Net.Fixed(x) || j.b.Net.Fixed(y) {
		return lo, hi
	}
	if j.byPair == nil {
		j.index()
	}
	for _, k := range j.byPair[[2]Var{min(x, y), max(x, y)}] {
		least, most := hi, lo
		j.eachTuple(k.scope, func(values []int64) {
			if k.holds(values) {
				least, most = min(least, f(values[x], values[y])), max(most, f(values[x], values[y]))
			}
		})
		if least <= most {
			lo, hi = max(lo, least), min(hi, most)
		}
	}
	return lo, hi
}

func (j *jointBounds) index() {
	j.byPair, j.values = map[[2]Var][]smallConstraint{}, make([]int64, j.b.Net.NumVars())
	for _, constraint := range j.constraints {
		holds := predicateOf(constraint)
		if holds == nil || j.b.Stopped() {
			continue
		}
		scope, tuples := model.Scope(constraint), 1
		for _, x := range scope {
			tuples = min(tuples, maxSmallTuples+1) * j.b.Net.Size(Var(x))
		}
		if len(scope) > maxSmallArity || tuples > maxSmallTuples {
			continue
		}
		for i, x := range scope {
			for _, y := range scope[:i] {
				key := [2]Var{Var(min(x, y)), Var(max(x, y))}
				j.byPair[key] = append(j.byPair[key], smallConstraint{scope, holds})
			}
		}
	}
}

// predicateOf returns nil for a constraint that is not quick to evaluate.
func predicateOf(constraint model.Constraint) func(values []int64) bool {
	const maxCells = 64
	switch k := constraint.(type) {
	case model.Intension:
		return func(values []int64) bool {
			value, defined := k.Predicate.Eval(values)
			return defined && value != 0
		}
	case model.Sum:
		if k.Coeffs == nil && !term.OnSet(k.Condition) {
			return predicateOf(model.Intension{Predicate: k.Condition.Op.Of(model.Add.Of(k.List...), k.Condition.Operand)})
		}
	case model.Extension:
		if len(k.Table.Cells) <= maxCells {
			return func(values []int64) bool { return matchesTuple(k, values) != k.Conflicts }
		}
	}
	return nil
}

func matchesTuple(k model.Extension, values []int64) bool {
	for tuple := range slices.Chunk(k.Table.Cells, k.Table.Arity) {
		if slices.EqualFunc(tuple, k.List, func(cell int64, e model.Expr) bool {
			value, _ := e.Eval(values)
			return cell == model.Star || cell == value
		}) {
			return true
		}
	}
	return false
}

func (j *jointBounds) eachTuple(scope []model.Var, visit func(values []int64)) {
	if len(scope) == 0 {
		visit(j.values)
		return
	}
	x := Var(scope[0])
	for v := j.b.Net.Min(x); v <= j.b.Net.Max(x); v = j.b.Net.Next(x, v) {
		j.values[x] = v
		j.eachTuple(scope[1:], visit)
	}
}
