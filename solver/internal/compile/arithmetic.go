package compile

import (
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// arithmetic posts sums, and the membership of a term in a set.
type arithmetic struct{ tools }

func (f arithmetic) sum(k model.Sum) {
	addends := make([]term.Addend, len(k.List))
	for i, e := range k.List {
		addends[i] = term.Addend{Coeff: 1, Term: f.exprs.Term(e)}
		switch {
		case k.Coeffs == nil:
		case k.Coeffs[i].Op == model.OpConst:
			addends[i].Coeff = k.Coeffs[i].Value
		default:
			addends[i].Term = f.b.Graph.Product(addends[i].Term, f.exprs.Term(k.Coeffs[i]))
		}
	}
	f.exprs.Sum(0, addends, k.Condition)
}

func (f arithmetic) member(k model.Member) {
	f.terms.Enforce(f.exprs.Meets(f.exprs.Term(k.Term), memberCondition(k)))
}

func memberCondition(k model.Member) model.Condition {
	if k.Negated {
		return model.Condition{Op: model.NotIn, Set: k.Values}
	}
	return model.Condition{Op: model.In, Set: k.Values}
}
