package term

import (
	"github.com/gosac/gosac/solver/model"
)

// inSet is an operator of this package's own: its argument is in the set that Expr.Value numbers.
const inSet = model.Imp + 1

// An ne becomes one test for each pair of its arguments.
const mostDifferentArgs = 512

// Member returns an expression, for Translate only, that tests a term against a set of any size.
func (g *Graph) Member(e model.Expr, set *model.Domain) model.Expr {
	number, known := g.setNumbers[set]
	if !known {
		number = int64(len(g.sets))
		g.sets, g.setNumbers[set] = append(g.sets, set), number
	}
	return model.Expr{Op: inSet, Value: number, Args: []model.Expr{e}}
}

// Translate returns the value of an expression, and whether it is defined. Leaf gives the term of a variable.
func (g *Graph) Translate(e model.Expr, leaf func(number int64) *Term) (value, defined *Term) {
	tr := translator{g: g, leaf: leaf}
	value = tr.term(&e)
	return value, g.And(tr.needs...)
}

type translator struct {
	g     *Graph
	leaf  func(number int64) *Term
	needs []*Term // what the terms since the nearest enclosing Boolean need in order to be defined
}

func (tr *translator) term(e *model.Expr) *Term {
	switch {
	case e.Op == model.OpConst || tr.g.stopped():
		return tr.g.Const(e.Value)
	case e.Op == model.OpVar:
		return tr.leaf(e.Value)
	case e.Op == model.If:
		condition := tr.g.Truth(tr.term(&e.Args[0]))
		return tr.ifThenElse(condition, tr.arm(&e.Args[1], condition, true), tr.arm(&e.Args[2], condition, false))
	case e.Op == model.Add || e.Op == model.Sub || e.Op == model.Neg:
		return tr.g.Sum(0, tr.appendAddends(make([]Addend, 0, 8), 1, e)...)
	case !e.Op.Boolean() && e.Op != inSet:
		return tr.arithmetic(e.Op, tr.terms(e.Args))
	}
	mark := len(tr.needs)
	truth := tr.boolean(e)
	if len(tr.needs) > mark {
		truth = tr.g.And(append(tr.needs[mark:], truth)...)
		tr.needs = tr.needs[:mark]
	}
	return truth
}

func (tr *translator) terms(list []model.Expr) []*Term {
	terms := make([]*Term, len(list))
	for i := range list {
		terms[i] = tr.term(&list[i])
	}
	return terms
}

// appendAddends opens nested sums, as making a term of each would take quadratic time.
func (tr *translator) appendAddends(addends []Addend, sign int64, e *model.Expr) []Addend {
	switch e.Op {
	case model.Neg:
		return tr.appendAddends(addends, -sign, &e.Args[0])
	case model.Sub:
		return tr.appendAddends(tr.appendAddends(addends, sign, &e.Args[0]), -sign, &e.Args[1])
	case model.Add:
		for i := range e.Args {
			addends = tr.appendAddends(addends, sign, &e.Args[i])
		}
		return addends
	default:
		return append(addends, Addend{sign, tr.term(e)})
	}
}

func (tr *translator) ifThenElse(condition, then, otherwise *Term) *Term {
	g := tr.g
	switch {
	case condition.Max == 0:
		return otherwise
	case condition.Min == 1 || then == otherwise:
		return then
	case then.Kind == Const && otherwise.Kind == Const && max(magnitude(then.Value), magnitude(otherwise.Value)) < MaxMagnitude/4:
		return g.Sum(otherwise.Value, Addend{then.Value - otherwise.Value, condition})
	case then.ZeroOne() && otherwise.ZeroOne():
		return g.And(g.Or(g.Not(condition), g.Truth(then)), g.Or(condition, g.Truth(otherwise)))
	}
	args := []*Term{condition, then, otherwise}
	return g.intern(&Term{Kind: If, Args: args, Min: min(then.Min, otherwise.Min), Max: max(then.Max, otherwise.Max)})
}

// arm translates an arm of an if, which must be defined only when the condition has the given truth.
func (tr *translator) arm(e *model.Expr, condition *Term, truth bool) *Term {
	mark := len(tr.needs)
	value := tr.term(e)
	if len(tr.needs) > mark {
		need := tr.g.Or(tr.g.is(condition, !truth), tr.g.And(tr.needs[mark:]...))
		tr.needs = append(tr.needs[:mark], need)
	}
	return value
}

func (tr *translator) need(op model.Op, t *Term) {
	if need := tr.g.In(t, Satisfying(op, 0)); need.Min == 0 {
		tr.needs = append(tr.needs, need)
	}
}

func (tr *translator) arithmetic(op model.Op, args []*Term) *Term {
	switch op {
	case model.Abs:
		return tr.g.abs(args[0])
	case model.Sqr:
		return tr.g.Product(args[0], args[0])
	case model.Dist:
		return tr.g.abs(tr.g.Difference(args[0], args[1]))
	case model.Mul:
		if len(args) == 0 {
			return tr.g.Const(1)
		}
		for _, arg := range args[1:] {
			args[0] = tr.g.Product(args[0], arg)
		}
		return args[0]
	case model.Div:
		tr.need(model.Ne, args[1])
		return tr.g.binary(Div, args[0], args[1])
	case model.Mod:
		tr.need(model.Ne, args[1])
		return tr.g.binary(Mod, args[0], args[1])
	case model.Pow:
		tr.need(model.Ge, args[1])
		return tr.g.binary(Pow, args[0], args[1])
	case model.Min:
		return tr.g.Extremum(Min, args)
	default:
		return tr.g.Extremum(Max, args)
	}
}

func (tr *translator) boolean(e *model.Expr) *Term {
	switch op := e.Op; {
	case op == inSet:
		return tr.g.In(tr.term(&e.Args[0]), tr.g.sets[e.Value])
	case op == model.In || op == model.NotIn:
		return tr.g.is(tr.among(tr.term(&e.Args[0]), e.Args[1:]), op == model.In)
	case op <= model.Ne && len(e.Args) == 2 && e.Args[1].Op == model.OpConst:
		// The constant may be any integer, as it takes no part in arithmetic.
		return tr.g.In(tr.term(&e.Args[0]), Satisfying(op, e.Args[1].Value))
	case op <= model.Ne:
		return tr.chain(op, tr.terms(e.Args))
	}
	args := tr.terms(e.Args)
	for i, arg := range args {
		args[i] = tr.g.Truth(arg)
	}
	switch e.Op {
	case model.Not:
		return tr.g.Not(args[0])
	case model.And:
		return tr.g.And(args...)
	case model.Or:
		return tr.g.Or(args...)
	case model.Xor:
		return tr.g.Xor(args...)
	case model.Imp:
		return tr.g.Or(tr.g.Not(args[0]), args[1])
	default:
		for i, arg := range args[1:] {
			args[i] = tr.g.Xor(args[i], arg, tr.g.Const(1))
		}
		return tr.g.And(args[:len(args)-1]...)
	}
}

func (tr *translator) among(t *Term, list []model.Expr) *Term {
	var values []int64
	var cases []*Term
	for i := range list {
		if list[i].Op == model.OpConst {
			values = append(values, list[i].Value)
		} else {
			cases = append(cases, tr.g.Compare(model.Eq, t, tr.term(&list[i])))
		}
	}
	return tr.g.Or(append(cases, tr.g.In(t, model.Values(values...)))...)
}

// chain compares each argument with the one before it or, for Ne, with all those before it.
func (tr *translator) chain(op model.Op, args []*Term) *Term {
	if op == model.Ne && len(args) > mostDifferentArgs {
		return tr.g.refuse("ne with more than 512 arguments")
	}
	tests := make([]*Term, 0, 4)
	for i := 1; i < len(args) && !tr.g.stopped(); i++ {
		earlier := args[i-1 : i]
		if op == model.Ne {
			earlier = args[:i]
		}
		for _, arg := range earlier {
			tests = append(tests, tr.g.Compare(op, arg, args[i]))
		}
	}
	return tr.g.And(tests...)
}
