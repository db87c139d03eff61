package xcsp3reader

import (
	"math"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/solver/model"
)

// operatorNamed returns the operator of that name, or model.OpConst.
func operatorNamed(name []byte) model.Op {
	for op := model.Imp; op >= model.Neg; op-- {
		if known := op.String(); len(known) == len(name) && known[0] == name[0] && known == string(name) {
			return op
		}
	}
	return model.OpConst
}

func operatorArity(op model.Op) (least, most int) {
	switch op {
	case model.Neg, model.Abs, model.Sqr, model.Not:
		return 1, 1
	case model.Sub, model.Div, model.Mod, model.Pow, model.Dist, model.Imp, model.In, model.NotIn:
		return 2, 2
	case model.If:
		return 3, 3
	case model.Add, model.Mul, model.Min, model.Max, model.And, model.Or, model.Xor:
		return 1, math.MaxInt
	}
	return 2, math.MaxInt
}

// call reads the arguments of an operator, after its opening parenthesis.
func (r *reader) call(name []byte, depth int) model.Expr {
	op := operatorNamed(name)
	if op == model.OpConst {
		if string(name) != "set" {
			r.unsupported("the operator %s", message.Quote(name))
		}
		return opSet.Of(r.enclosed(")", depth)...)
	}
	args := r.enclosed(")", depth)
	switch least, most := operatorArity(op); {
	case least == most && len(args) != least:
		r.fail("%s takes %d arguments, not %d", op, least, len(args))
	case len(args) < least:
		r.fail("%s takes at least %d arguments, not %d", op, least, len(args))
	}
	if op == model.In || op == model.NotIn {
		return r.membership(op, r.expressions(args[0])[0], args[1])
	}
	return op.Of(r.expressions(args...)...)
}

// members returns the items of a set. Anything else stands for the set of itself.
func members(set model.Expr) []model.Expr {
	if set.Op == opSet {
		return set.Args
	}
	return []model.Expr{set}
}

// membership returns in(term, set) or notin(term, set). Ranges become comparisons, whatever their width.
func (r *reader) membership(op model.Op, term, set model.Expr) model.Expr {
	var tests []model.Expr
	base := len(r.stack)
	r.push(term)
	for _, member := range members(set) {
		if member.Op != opRange {
			r.push(r.expressions(member)[0])
			continue
		}
		// Each test repeats the term, and nested ones would double the expression at every level.
		r.reserve(2*r.size(term), termSize)
		lo, hi := member.Args[0], member.Args[1]
		if op == model.In {
			tests = append(tests, r.apply(model.And, r.apply(model.Ge, term, lo), r.apply(model.Le, term, hi)))
		} else {
			tests = append(tests, r.apply(model.Or, r.apply(model.Lt, term, lo), r.apply(model.Gt, term, hi)))
		}
	}
	if listed := r.take(base); len(listed) > 1 {
		tests = append(tests, op.Of(listed...))
	}
	switch {
	case op == model.In:
		return r.junction(model.Or, tests)
	case len(tests) == 0: // outside the empty set, wherever the term is defined
		r.reserve(r.size(term), termSize)
		return r.apply(model.Eq, term, term)
	}
	return r.junction(model.And, tests)
}

// size returns the number of nodes of an expression.
func (r *reader) size(e model.Expr) int {
	nodes := 1
	if len(e.Args) > 0 {
		r.check(r.budget.Err())
	}
	for _, arg := range e.Args {
		nodes += r.size(arg)
	}
	return nodes
}

// junction returns the conjunction or the disjunction of any number of tests.
func (r *reader) junction(op model.Op, tests []model.Expr) model.Expr {
	switch len(tests) {
	case 0:
		return boolean(op == model.And)
	case 1:
		return tests[0]
	}
	return r.apply(op, tests...)
}
