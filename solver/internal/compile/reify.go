package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/encode"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// A test takes some hundreds of bytes, in terms, variables and propagators.
const mostReifiedTests = 1 << 21

// reifier turns one constraint into a test on total functions of its variables
// (Beldiceanu, Carlsson, Flener and Pearson 2013).
// It may post what defines those functions, and nothing that could exclude an assignment.
type reifier struct {
	meta
	g     *term.Graph
	needs []*term.Term // for the expressions so far to be defined
}

// test tells whether a term meets a condition.
type test func(*term.Term) *term.Term

// holds returns the truth of any constraint but a Meta, wherever its expressions are defined.
func (r *reifier) holds(constraint model.Constraint) *term.Term {
	switch k := constraint.(type) {
	case model.Intension:
		return r.g.Truth(r.value(k.Predicate))
	case model.Member:
		return r.test(memberCondition(k))(r.value(k.Term))
	case model.Sum:
		return r.test(k.Condition)(r.weightedSum(r.values(k.List), r.values(k.Coeffs)))
	case model.Extension:
		return r.extension(k)
	case model.Regular:
		return r.regular(k)
	case model.AllDifferent:
		return r.allDifferent(r.values(k.List), k.Except)
	case model.AllDifferentLists:
		return r.allDifferentLists(k)
	case model.AllEqual:
		return r.allEqual(r.values(k.List), k.Except)
	case model.Count:
		return r.test(k.Condition)(r.count(r.among(r.values(k.List), r.values(k.Values))))
	case model.NValues:
		return r.test(k.Condition)(r.distinct(r.values(k.List), k.Except))
	case model.Cardinality:
		return r.cardinality(k)
	case model.Lex:
		return r.lex(k)
	case model.Precedence:
		return r.precedence(k)
	case model.Extremum:
		return r.extremum(k)
	case model.ArgExtremum:
		return r.argExtremum(k)
	case model.Element:
		return r.element(k)
	case model.ElementMatrix:
		return r.elementMatrix(k)
	case model.Channel:
		return r.channel(k)
	case model.ChannelValue:
		return r.channelValue(k)
	case model.Circuit:
		return r.circuit(k)
	case model.Cumulative:
		return r.cumulative(k)
	case model.NoOverlap:
		return r.noOverlap(k)
	case model.BinPacking:
		return r.binPacking(k)
	}
	r.b.Refuse("this kind of constraint")
	return r.g.Const(0)
}

// affords refuses a decomposition that has too many tests, as the product of two sizes.
func (r *reifier) affords(n, m int) bool {
	if int64(n)*int64(m) > mostReifiedTests {
		r.b.Refuse("a part that decomposes into more than 2^21 tests")
	}
	return !r.b.Stopped()
}

func (r *reifier) value(e model.Expr) *term.Term {
	value, defined := r.g.Translate(e, func(x int64) *term.Term { return r.b.Leaf(Var(x)) })
	r.needs = append(r.needs, defined)
	return value
}

func (r *reifier) values(list []model.Expr) []*term.Term { return mapped(list, r.value) }

func (r *reifier) rows(lists [][]model.Expr) [][]*term.Term { return mapped(lists, r.values) }

func (r *reifier) test(cond model.Condition) test {
	if set, constant := encode.Admitted(cond); constant {
		return func(t *term.Term) *term.Term { return r.g.In(t, set) }
	}
	operand := r.value(cond.Operand)
	return func(t *term.Term) *term.Term { return r.g.Compare(cond.Op, t, operand) }
}

func (r *reifier) is(value int64) test {
	set := model.Values(value)
	return func(t *term.Term) *term.Term { return r.g.In(t, set) }
}

// leaf gives a term a variable, which keeps a recurrence from growing into one deep term.
func (r *reifier) leaf(t *term.Term) *term.Term {
	if t.Kind == term.Const {
		return t
	}
	x := r.b.Leaf(r.terms.Var(t))
	if t.Boolean() {
		return r.g.Truth(x)
	}
	return x
}

// expr returns a constant or a variable that equals a term.
func (r *reifier) expr(t *term.Term) model.Expr {
	if t.Kind == term.Const {
		return model.Const(t.Value)
	}
	return build.Expr(r.terms.Var(t))
}

// total returns expressions that are always defined, and equal those of a list wherever these are.
func (r *reifier) total(list []model.Expr) []model.Expr { return mapped(r.values(list), r.expr) }

// weightedSum takes no weights for weights of 1.
func (r *reifier) weightedSum(list, weights []*term.Term) *term.Term {
	addends := make([]term.Addend, len(list))
	for i, t := range list {
		if len(weights) > 0 {
			t = r.g.Product(t, weights[i])
		}
		addends[i] = term.Addend{Coeff: 1, Term: t}
	}
	return r.g.Sum(0, addends...)
}

func (r *reifier) count(truths []*term.Term) *term.Term { return r.weightedSum(truths, nil) }

// forPairs returns whether a test holds of each pair of n things.
func (r *reifier) forPairs(n, width int, holds func(i, j int) *term.Term) *term.Term {
	var tests []*term.Term
	for i := 0; i < n && r.affords(n*width, n/2); i++ {
		for j := range i {
			tests = append(tests, holds(j, i))
		}
	}
	return r.g.And(tests...)
}

// ranked returns, for each match, whether the rank chooses it.
func (r *reifier) ranked(matches []*term.Term, rank model.Rank) []*term.Term {
	if rank == model.AnyRank {
		return matches
	}
	order := slices.All(matches)
	if rank == model.LastRank {
		order = slices.Backward(matches)
	}
	chosen, taken := make([]*term.Term, len(matches)), r.g.Const(0)
	for i, match := range order {
		chosen[i], taken = r.g.And(match, r.g.Not(taken)), r.leaf(r.g.Or(taken, match))
	}
	return chosen
}

func mapped[T, U any](list []T, f func(T) U) []U {
	results := make([]U, len(list))
	for i, item := range list {
		results[i] = f(item)
	}
	return results
}
