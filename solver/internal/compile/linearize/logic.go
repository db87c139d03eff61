package linearize

import "github.com/gosac/gosac/solver/internal/term"

// A larger subterm gets a column, so that one that occurs in many places is stated once.
const largestInlined = 64

// impose states a Boolean term, where a form that is never negative is 0.
func (l *terms) impose(t *term.Term, unless form) {
	switch {
	case t.Kind == term.And:
		for _, arg := range t.Args {
			l.require(arg, unless)
		}
	case t.Kind == term.Or:
		last := l.bestInlined(t.Args)
		others := []form{unless}
		for i, arg := range t.Args {
			if i != last {
				others = append(others, l.form(arg))
			}
		}
		l.require(t.Args[last], total(others))
	case t.Kind == term.Xor && len(t.Args) == 2:
		last := l.bestInlined(t.Args)
		needless := l.form(t.Args[1-last])
		if t.Value == 1 {
			needless = needless.not()
		}
		l.require(t.Args[last], unless.plus(1, needless))
		l.require(l.source.Graph.Not(t.Args[last]), unless.plus(1, needless.not()))
	case t.Kind == term.In:
		if subject := t.Args[0]; t.Set.Min() > subject.Min || t.Set.Max() < subject.Max {
			l.withinUnless(l.form(subject), t.Set.Min(), t.Set.Max(), unless)
		}
	}
}

// require is impose, by the form of the term if it is better not inlined.
func (l *terms) require(t *term.Term, unless form) {
	switch {
	case l.inlined(t):
		l.impose(t, unless)
	case t.Kind == term.In && t.Args[0] == t.Only && l.isBoundOnMany(t):
		l.impose(t, unless)
	default:
		l.atMost(l.form(t).not(), unless)
	}
}

// isBoundOnMany reports whether a test of a variable is an interval that would need too many indicators.
func (l *terms) isBoundOnMany(t *term.Term) bool {
	return len(t.Set.Intervals()) == 1 && !l.hasFew(varOf(t.Only), mostValuesForBound) && (t.Set.Size() > 1 || t.Set.Min() == t.Only.Min)
}

// inlined reports whether a term is better stated where it occurs than through a column of its own.
func (l *terms) inlined(t *term.Term) bool {
	return t.Only == nil && (t.Kind == term.In || t.Size <= largestInlined && (t.Kind == term.And || t.Kind == term.Or))
}

// bestInlined returns the position of the argument that gains most from having no column.
func (l *terms) bestInlined(args []*term.Term) (best int) {
	rank := func(t *term.Term) int64 {
		_, hasVar := l.source.VarOf(t)
		return 4*bit(l.inlined(t)) + 2*bit(!hasVar) + bit(t.Only != nil && t.Only.Max-t.Only.Min > 1)
	}
	for i, arg := range args {
		if rank(arg) > rank(args[best]) {
			best = i
		}
	}
	return best
}
