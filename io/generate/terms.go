package generate

import "github.com/gosac/gosac/solver/model"

func number(n int) model.Expr { return model.Const(int64(n)) }

func span(lo, hi int) *model.Domain { return model.Range(int64(lo), int64(hi)) }

// newTerms declares an array of n variables from lo to hi.
func newTerms(m *model.Model, name string, n, lo, hi int) []model.Expr {
	return model.Terms(m.NewArray(name, span(lo, hi), n)...)
}

func state(m *model.Model, op model.Op, args ...model.Expr) {
	m.Add(model.Intension{Predicate: op.Of(args...)})
}

// stateDifferent makes each two terms differ, but for the pairs i < j that another constraint already keeps apart.
func stateDifferent(m *model.Model, terms []model.Expr, apart func(i, j int) bool) {
	for i := range terms {
		for j := i + 1; j < len(terms); j++ {
			if apart == nil || !apart(i, j) {
				state(m, model.Ne, terms[i], terms[j])
			}
		}
	}
}
