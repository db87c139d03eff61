package compile

import (
	"maps"
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/encode"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// counting posts the constraints on how often values occur.
type counting struct {
	tools
	allDifferent allDifferent
}

// constantsOf returns the values of a list of constants that a variable could have.
func constantsOf(list []model.Expr) ([]int64, bool) {
	var values []int64
	for _, e := range list {
		if e.Op != model.OpConst || !build.Possible(e.Value) {
			return nil, false
		}
		values = append(values, e.Value)
	}
	return values, true
}

// amount returns a condition on a count of at most n. A plain range needs no variable.
func (f counting) amount(cond model.Condition, n int) propagation.Amount {
	if d, ok := encode.Admitted(cond); ok {
		if d = d.Intersect(model.Range(0, int64(n))); len(d.Intervals()) == 1 {
			return propagation.AmountWithin(d.Min(), d.Max())
		}
	}
	return propagation.AmountOf(f.exprs.Target(cond, 0, int64(n)))
}

func (f counting) count(k model.Count) {
	values, constant := constantsOf(k.Values)
	plain := !slices.ContainsFunc(k.List, func(e model.Expr) bool {
		return e.Op != model.OpVar || f.net.Wide(Var(e.Value))
	})
	if constant && plain {
		f.b.Post.Count(f.exprs.Vars(k.List), build.PossibleValues(values), f.amount(k.Condition, len(k.List)))
		return
	}
	matches, set := make([]term.Addend, len(k.List)), model.Values(values...)
	wanted := f.exprs.Terms(k.Values)
	for i, e := range k.List {
		t := f.exprs.Term(e)
		if constant {
			matches[i] = term.Addend{Coeff: 1, Term: f.b.Graph.In(t, set)}
		} else {
			matches[i] = term.Addend{Coeff: 1, Term: f.equalsAny(t, wanted)}
		}
	}
	f.exprs.Sum(0, matches, k.Condition)
	if plain && len(k.Values) == 1 && k.Values[0].Op == model.OpVar {
		f.confineValue(f.exprs.Vars(k.List), f.exprs.Var(k.Values[0]), k.Condition)
	}
}

// confineValue keeps a counted value among those of the list, as soon as the condition needs an occurrence.
func (f counting) confineValue(vars []Var, value Var, cond model.Condition) {
	switch counts, known := encode.Admitted(cond); {
	case f.net.Wide(value):
	case known && !counts.Contains(0):
		f.b.Post.Occurring(vars, value, f.vars.Constant(1))
	case !known && (cond.Op == model.Eq || cond.Op == model.Ge || cond.Op == model.Gt):
		f.b.Post.Occurring(vars, value, f.exprs.Var(cond.Operand))
	}
}

func (f counting) equalsAny(t *term.Term, others []*term.Term) *term.Term {
	cases := make([]*term.Term, len(others))
	for i, other := range others {
		cases[i] = f.b.Graph.Compare(model.Eq, t, other)
	}
	return f.b.Graph.Or(cases...)
}

func (f counting) cardinality(k model.Cardinality) {
	vars := f.exprs.Vars(k.List)
	values, constant := constantsOf(k.Values)
	if k.Closed {
		f.closeOver(vars, k.Values)
	}
	list, together := build.Exprs(vars), constant && !slices.ContainsFunc(vars, f.net.Wide)
	amounts := map[int64]propagation.Amount{}
	for i := 0; i < len(k.Values) && !f.b.Stopped(); i++ {
		if _, repeated := amounts[k.Values[i].Value]; together && !repeated {
			amounts[values[i]] = f.amount(k.Occurs[i], len(vars))
		} else {
			f.count(model.Count{List: list, Values: k.Values[i : i+1], Condition: k.Occurs[i]})
		}
	}
	values = slices.Sorted(maps.Keys(amounts))
	sorted := make([]propagation.Amount, len(values))
	for i, v := range values {
		sorted[i] = amounts[v]
	}
	switch len(values) {
	case 0:
	case 1:
		f.b.Post.Count(vars, values, sorted[0])
	default:
		f.b.Post.Cardinality(vars, values, sorted, false)
	}
}

// closeOver makes each variable take one of the values. It may replace a wide variable with an equal one.
func (f counting) closeOver(vars []Var, values []model.Expr) {
	constants, constant := constantsOf(values)
	set := model.Values(constants...)
	for i, x := range vars {
		switch {
		case f.b.Stopped():
		case constant:
			vars[i] = f.exprs.Bitset(x, set)
		default:
			f.exprs.Require(model.In.Of(append([]model.Expr{build.Expr(x)}, values...)...))
		}
	}
}

func (f counting) nValues(k model.NValues) {
	f.distinctValues(f.exprs.Vars(k.List), k.Except, f.exprs.Target(k.Condition, 0, int64(len(k.List))))
}

// distinctValues states that result is the number of distinct values of the variables outside except.
func (f counting) distinctValues(vars []Var, except []int64, result Var) {
	n := int64(len(vars))
	f.vars.SetBounds(result, 0, n)
	switch {
	case len(except) == 0 && f.net.Min(result) == n:
		f.allDifferent.ofVars(vars)
	case len(except) == 0 && f.net.Max(result) == 1:
		f.b.Check(f.net.Assign(result, 1))
		f.equalVariables(vars)
	default:
		f.b.Post.NValues(vars, build.PossibleValues(except), result, false)
	}
}

func (f counting) allEqual(k model.AllEqual) {
	if vars := f.exprs.Vars(k.List); len(k.Except) == 0 {
		f.equalVariables(vars)
	} else {
		f.distinctValues(vars, k.Except, f.vars.New(0, 1))
	}
}

func (f counting) equalVariables(vars []Var) {
	for i := 1; i < len(vars); i++ {
		f.exprs.Require(model.Eq.Of(build.Expr(vars[i-1]), build.Expr(vars[i])))
	}
}
