package presolve

import (
	"math"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// inlineDefinitions eliminates z where a constraint says that z = f, and nothing is lost without z:
//
//   - z is used nowhere else, so that f need only be within its domain;
//   - z is used once more, and is a sum within an inequality, or a truth value within an expression;
//   - z was introduced by flattening, and is used once more within an expression, or tests one variable.
func inlineDefinitions(p *problem) int {
	in := inliner{problem: p, inlined: substitution{}}
	for i, e := range p.constraints() {
		switch k, isIntension := e.Constraint.(model.Intension); {
		case e.row != nil && e.row.equality() && e.row.magnitude() <= safeMagnitude:
			in.inlineSum(i, e.row)
		case e.row == nil && isIntension:
			in.inlineExpression(i, &k.Predicate)
		}
	}
	return p.substitute(in.inlined)
}

const mustStay = math.MaxInt32

type inliner struct {
	*problem
	inlined substitution
	uses    []usage
	pinned  []bool // in a definition that was inlined, so that it must stay for this pass
}

// otherUses returns how often a variable is mentioned outside its definition.
func (in *inliner) otherUses(z model.Var) int32 {
	if in.uses == nil {
		in.uses, in.pinned = in.usages(), make([]bool, len(in.vars))
	}
	if in.pinned[z] || in.distinguishes(z) || in.eliminated[z] || in.fixed(z) || in.vars[z].symbolic || in.hasHoles(z) || in.uses[z].contexts&inGlobals != 0 {
		return mustStay
	}
	return in.uses[z].mentions - 1
}

// subexpression reports whether flattening took z out of an expression that is not linear.
func (in *inliner) subexpression(z model.Var) bool {
	return in.introduced(z) && in.uses[z].expressions > 0
}

func (in *inliner) inline(z model.Var, value model.Expr) {
	eachVar(&value, func(x model.Var) { in.pinned[x] = true })
	in.eliminate(in.inlined, z, value)
}

func (in *inliner) inlineSum(i int, r *row) {
	if len(r.addends) < 3 || slices.ContainsFunc(r.addends, func(a addend) bool { return in.eliminated[a.x] }) {
		return
	}
	activity := in.activity(r.addends)
	for at, a := range slices.Backward(r.addends) { // the later variables are the more often auxiliary
		if a.coeff != 1 && a.coeff != -1 {
			continue
		}
		own := in.contribution(a)
		rest := interval{activity.lo - own.lo, activity.hi - own.hi}
		allowed := r.minus(own)
		switch others := in.otherUses(a.x); {
		case others > 1:
			continue
		case others == 1 && (!allowed.includes(rest) || in.uses[a.x].contexts&inInequality == 0 && !in.subexpression(a.x)):
			continue
		}
		in.inline(a.x, linearExpr(r.solvedFor(at)))
		if allowed.includes(rest) {
			in.drop(i)
		} else {
			in.replace(i, sumWithin(slices.Delete(slices.Clone(r.addends), at, at+1), allowed))
		}
		return
	}
}

func (in *inliner) worthInlining(z model.Var, f *model.Expr, otherUses int32) bool {
	switch {
	case otherUses == 0 || otherUses == 1 && f.Op.Boolean():
		return true
	case otherUses == mustStay || !in.introduced(z):
		return false
	}
	return otherUses == 1 && in.uses[z].expressions == 2 || isTest(f)
}

// isTest tells a comparison of a variable with constants, which compiles to no variable and no propagator.
func isTest(f *model.Expr) bool {
	const mostNodes = 16
	scope := smallScope{most: 1}
	return f.Op.Boolean() && scope.add(f, nil) && scope.nodes <= mostNodes
}

func (in *inliner) inlineExpression(i int, e *model.Expr) {
	if e.Op != model.Eq && e.Op != model.Iff || len(e.Args) != 2 {
		return
	}
	for side := range 2 {
		z, f := model.Var(e.Args[side].Value), &e.Args[1-side]
		if e.Args[side].Op != model.OpVar || e.Op == model.Iff && (!in.zeroOne(z) || !f.Op.Boolean()) {
			continue
		}
		others := in.otherUses(z)
		if !in.worthInlining(z, f, others) {
			continue
		}
		free := true
		eachVar(f, func(x model.Var) { free = free && x != z && !in.eliminated[x] })
		implied := in.vars[z].includes(in.hull(f))
		if !free || !implied && (others > 0 || !in.introduced(z)) || !in.total(f) {
			continue
		}
		if in.inline(z, *f); implied {
			in.drop(i)
		} else {
			in.replace(i, model.Member{Term: *f, Values: in.vars[z].values})
		}
		return
	}
}
