package encode

import (
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/form"
	"github.com/gosac/gosac/solver/internal/term"
)

// imposeSum posts a test on a sum. Under a guard, its set is an interval or all but one.
func (l *logic) imposeSum(t *term.Term, g guard) {
	subject, intervals := t.Args[0], t.Set.Intervals()
	sum := l.linearSum(subject)
	sum.Min, sum.Max = t.Set.Min(), t.Set.Max()
	if l.b.Stopped() {
		return
	}
	// Now that its three terms have variables, the sum may be an addition.
	if g.kind == outright && form.IsEquality(t) && len(subject.Args) == 3 && len(sum.Vars) == 3 {
		if addition := l.choose.Addition(sum.Coeffs, sum.Vars, sum.Min); addition != nil {
			l.subterms.post(addition)
			return
		}
	}
	if sum.Min > subject.Min || sum.Max < subject.Max {
		l.b.Post.Linear(sum, g.forPropagator())
	}
	for i := 1; i < len(intervals); i++ {
		sum.Min, sum.Max, sum.Outside = intervals[i-1].Max+1, intervals[i].Min-1, true
		l.b.Post.Linear(sum, g.forPropagator())
	}
}

// linearSum returns the terms of a sum, without its range.
func (l *logic) linearSum(subject *term.Term) (sum propagation.LinearSum) {
	for i, arg := range subject.Args {
		if arg.Boolean() {
			sum.Weights, sum.Literals = append(sum.Weights, subject.Coeffs[i]), append(sum.Literals, l.atomOf(arg))
		} else {
			sum.Coeffs, sum.Vars = append(sum.Coeffs, subject.Coeffs[i]), append(sum.Vars, l.subterms.Var(arg))
		}
	}
	return sum
}
