package form

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// The predicates of this file recognise terms, over variables or over slots, that have a propagator of their own.

func isLeaf(t *term.Term) bool { return t.Kind == term.Var || t.Kind == term.Slot }

func varOf(leaf *term.Term) build.Var { return build.Var(leaf.Value) }

func allOf(terms []*term.Term, test func(*term.Term) bool) bool {
	return !slices.ContainsFunc(terms, func(t *term.Term) bool { return !test(t) })
}

// TestsSum reports whether a term tests that a sum is in a set.
func TestsSum(t *term.Term) bool { return t.Kind == term.In && t.Args[0].Kind == term.Linear }

// isDifference reports whether a term is a - b plus a constant.
func isDifference(t *term.Term) bool {
	return t.Kind == term.Linear && len(t.Args) == 2 && t.Coeffs[0] == 1 && t.Coeffs[1] == -1
}

// testsDifference reports whether a term tests x - y, for two variables.
func testsDifference(t *term.Term) bool {
	return t.Kind == term.In && isDifference(t.Args[0]) && allOf(t.Args[0].Args, isLeaf)
}

// IsEquality reports whether a test has one value.
func IsEquality(test *term.Term) bool { return test.Set.Min() == test.Set.Max() }

// onlyGap returns the values that fail a test, if they are one interval.
func onlyGap(test *term.Term) (gap model.Interval, ok bool) {
	in, subject := test.Set.Intervals(), test.Args[0]
	switch fromMin, toMax := test.Set.Min() == subject.Min, test.Set.Max() == subject.Max; {
	case len(in) == 2 && fromMin && toMax:
		return model.Interval{Min: in[0].Max + 1, Max: in[1].Min - 1}, true
	case len(in) == 1 && fromMin:
		return model.Interval{Min: in[0].Max + 1, Max: subject.Max}, true
	case len(in) == 1 && toMax:
		return model.Interval{Min: subject.Min, Max: in[0].Min - 1}, true
	}
	return gap, false
}

// TestsRange reports whether a term tests that a sum is within an interval, or outside one.
func TestsRange(t *term.Term) bool {
	if !TestsSum(t) {
		return false
	}
	_, ok := onlyGap(t)
	return ok || len(t.Set.Intervals()) == 1
}

// isInequality reports whether a term bounds a sum of variables on one side. Bounds reasoning is then AC.
func isInequality(t *term.Term) bool {
	return TestsRange(t) && len(t.Set.Intervals()) == 1 && allOf(t.Args[0].Args, isLeaf) &&
		(t.Set.Min() == t.Args[0].Min || t.Set.Max() == t.Args[0].Max)
}

// isClause reports whether a term is an or, or a xor, of tests on distinct variables. Its propagator is AC.
func isClause(t *term.Term) bool {
	return (t.Kind == term.Or || t.Kind == term.Xor) && len(t.Scope(len(t.Args))) == len(t.Args) &&
		allOf(t.Args, func(arg *term.Term) bool { return arg.Only != nil })
}

// flatLeaves counts the mentions of variables in a term that decomposes into clauses and sums with no
// integer auxiliary variable. It returns -1 for any other term.
func flatLeaves(t *term.Term) int {
	args := t.Args
	switch {
	case t.Only != nil && (isLeaf(t) || t.Boolean()):
		return 1
	case TestsRange(t):
		args = t.Args[0].Args
	case t.Kind == term.In || !t.Boolean():
		return -1
	}
	total := 0
	for _, arg := range args {
		leaves := flatLeaves(arg)
		if leaves < 0 {
			return -1
		}
		total += leaves
	}
	return total
}
