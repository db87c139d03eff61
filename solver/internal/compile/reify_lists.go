package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Up to this many terms differ pair by pair, which explains itself better than a number of values does.
const mostPairwiseTerms = 32

// among returns, for each term of a list, whether it equals one of the values.
func (r *reifier) among(list, values []*term.Term) []*term.Term {
	if !r.affords(len(list), len(values)) {
		return nil
	}
	return mapped(list, func(t *term.Term) *term.Term { return r.families.counting.equalsAny(t, values) })
}

func (r *reifier) distinct(list []*term.Term, except []int64) *term.Term {
	result := r.vars.New(0, int64(len(list)))
	r.families.counting.distinctValues(mapped(list, r.terms.Var), except, result)
	return r.b.Leaf(result)
}

func (r *reifier) allDifferent(list []*term.Term, except []int64) *term.Term {
	counts := mapped(list, r.test(model.Condition{Op: model.NotIn, Set: model.Values(except...)}))
	if len(list) > mostPairwiseTerms {
		return r.g.Compare(model.Ge, r.distinct(list, except), r.count(counts))
	}
	return r.forPairs(len(list), 1, func(i, j int) *term.Term {
		return r.g.Or(r.g.Not(counts[i]), r.g.Compare(model.Ne, list[i], list[j]))
	})
}

func (r *reifier) allDifferentLists(k model.AllDifferentLists) *term.Term {
	lists := r.rows(k.Lists)
	if len(lists) == 0 || !r.affords(len(lists)*len(lists[0]), len(k.Except)) {
		return r.g.Const(1)
	}
	excepted := mapped(lists, func(list []*term.Term) *term.Term {
		return r.g.Or(mapped(k.Except, func(tuple []int64) *term.Term { return r.equalLists(list, mapped(tuple, r.g.Const)) })...)
	})
	return r.forPairs(len(lists), len(lists[0]), func(i, j int) *term.Term {
		return r.g.Or(excepted[i], r.g.Not(r.equalLists(lists[i], lists[j])))
	})
}

func (r *reifier) equalLists(a, b []*term.Term) *term.Term {
	tests := make([]*term.Term, len(a))
	for i := range a {
		tests[i] = r.g.Compare(model.Eq, a[i], b[i])
	}
	return r.g.And(tests...)
}

func (r *reifier) allEqual(list []*term.Term, except []int64) *term.Term {
	if len(except) > 0 || len(list) == 0 {
		return r.g.In(r.distinct(list, except), model.Range(0, 1))
	}
	return r.equalLists(list[1:], list)
}

func (r *reifier) cardinality(k model.Cardinality) *term.Term {
	list, values := r.values(k.List), r.values(k.Values)
	var tests []*term.Term
	if k.Closed {
		tests = r.among(list, values)
	}
	for i := 0; i < len(values) && r.affords(len(list), len(values)); i++ {
		tests = append(tests, r.test(k.Occurs[i])(r.count(r.among(list, values[i:i+1]))))
	}
	return r.g.And(tests...)
}

func (r *reifier) lex(k model.Lex) *term.Term {
	lists := r.rows(k.Lists)
	if k.Op == model.Ge || k.Op == model.Gt {
		slices.Reverse(lists)
	}
	var tests []*term.Term
	for i := 1; i < len(lists); i++ {
		rest := r.g.Const(0) // whether the tails are in order
		if k.Op == model.Le || k.Op == model.Ge {
			rest = r.g.Const(1)
		}
		for j, y := range slices.Backward(lists[i]) {
			x := lists[i-1][j]
			rest = r.leaf(r.g.And(r.g.Compare(model.Le, x, y), r.g.Or(r.g.Compare(model.Lt, x, y), rest)))
		}
		tests = append(tests, rest)
	}
	return r.g.And(tests...)
}

// precedence follows how many of the values have occurred.
func (r *reifier) precedence(k model.Precedence) *term.Term {
	var tests []*term.Term
	seen, addends := r.g.Const(0), make([]term.Addend, len(k.Values))
	for _, t := range r.values(k.List) {
		if !r.affords(len(k.List), len(k.Values)) {
			break
		}
		for i, value := range k.Values {
			addends[i] = term.Addend{Coeff: int64(i + 1), Term: r.is(value)(t)}
		}
		rank := r.leaf(r.g.Sum(0, addends...))
		tests = append(tests, r.g.In(r.g.Difference(rank, seen), term.Satisfying(model.Le, 1)))
		seen = r.leaf(r.g.Extremum(term.Max, []*term.Term{seen, rank}))
	}
	if k.Covered {
		tests = append(tests, r.is(int64(len(k.Values)))(seen))
	}
	return r.g.And(tests...)
}

func (r *reifier) best(list []*term.Term, maximum bool) *term.Term {
	if maximum {
		return r.g.Extremum(term.Max, list)
	}
	return r.g.Extremum(term.Min, list)
}

func (r *reifier) extremum(k model.Extremum) *term.Term {
	if len(k.List) == 0 {
		return r.g.Const(0)
	}
	return r.test(k.Condition)(r.best(r.values(k.List), k.Maximum))
}

func (r *reifier) argExtremum(k model.ArgExtremum) *term.Term {
	if len(k.List) == 0 || !r.vars.Usable(k.Start, k.Start) {
		return r.g.Const(0)
	}
	list, meets := r.values(k.List), r.test(k.Condition)
	cases := r.ranked(r.among(list, []*term.Term{r.leaf(r.best(list, k.Maximum))}), k.Rank)
	for i := range cases {
		cases[i] = r.g.And(cases[i], meets(r.g.Const(k.Start+int64(i))))
	}
	return r.g.Or(cases...)
}
