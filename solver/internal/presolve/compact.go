package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Compact returns Model in a form for other solvers, without the eliminated variables,
// and the number in Model of each variable that it keeps. Any further variables are copies of those.
func (r *Result) Compact() (*model.Model, []model.Var) {
	var kept []model.Var
	domains, numbers := r.portableDomains(), make([]model.Var, r.Model.NumVars())
	for x := range model.Var(len(domains)) {
		if r.Eliminated(x) == nil {
			numbers[x], kept = model.Var(len(kept)), append(kept, x)
		} else {
			domains[x] = nil
		}
	}
	compact, renumber := redeclare(r.Model, domains), renumbering(numbers)
	for i, c := range r.Model.Constraints() {
		c = renumber.rewritten(c)
		if sum, ok := c.(model.Sum); ok {
			c = withPlainOperands(sum)
		}
		if origin := r.Origin(i); origin >= 0 && isGlobal(c) && len(model.Scope(c)) < len(model.Scope(r.original.Constraints()[origin])) {
			c = withCopies(compact, c)
		}
		compact.AddLabelled(c, r.Model.Label(i))
	}
	for _, x := range kept {
		if narrowed := r.Model.Domain(x); domains[x] != narrowed {
			compact.Add(model.Member{Term: numbers[x].Expr(), Values: narrowed})
		}
	}
	compact.Objective = renumber.objective(r.Model.Objective)
	compact.Decision, compact.Search = renamed(r.Model.Decision, r.Model.Search, func(x model.Var) model.Var { return numbers[x] })
	return compact, kept
}

// portableDomains returns the domains of Model, but the declared ones for the variables of global and logical
// constraints: other solvers ask of those that they be equal, be the positions of a list, or leave each test open.
func (r *Result) portableDomains() []*model.Domain {
	domains, declared := make([]*model.Domain, r.Model.NumVars()), r.Supersets()
	for x := range domains {
		domains[x] = r.Model.Domain(model.Var(x))
	}
	widen := func(x model.Var) {
		if int(x) < len(declared) && declared[x] != nil && declared[x].Size() <= boundsOnlyDomain {
			domains[x] = declared[x]
		}
	}
	for _, c := range r.Model.Constraints() {
		if k, ok := c.(model.Intension); ok && isLogical(k.Predicate) || isGlobal(c) {
			eachExpr(c, func(e model.Expr) { eachVar(&e, widen) })
		}
	}
	return domains
}

func isGlobal(c model.Constraint) bool { return contextOf(entry{Constraint: c})&inGlobals != 0 }

// withCopies gives each repetition of a variable in a constraint a copy, as other solvers need distinct ones.
func withCopies(m *model.Model, c model.Constraint) model.Constraint {
	seen := map[model.Var]bool{}
	copier := rewriter{variable: func(x model.Var) (model.Expr, bool) {
		if !seen[x] {
			seen[x] = true
			return x.Expr(), true
		}
		duplicate := m.NewVar("copy", m.Domain(x)).Expr()
		m.Add(model.Intension{Predicate: model.Eq.Of(duplicate, x.Expr())})
		return duplicate, true
	}}
	return copier.constraint(c)
}

// withPlainOperands moves into the list of a sum the expressions that stand for its coefficients or its limit,
// where XCSP3 allows only values and variables.
func withPlainOperands(sum model.Sum) model.Sum {
	compound := func(e model.Expr) bool { return e.Op != model.OpVar && e.Op != model.OpConst }
	if slices.ContainsFunc(sum.Coeffs, compound) {
		sum.List, sum.Coeffs = weightedTerms(sum), nil
	}
	if limit := sum.Condition.Operand; !term.OnSet(sum.Condition) && compound(limit) {
		if sum.Coeffs == nil {
			sum.Coeffs = slices.Repeat([]model.Expr{model.Const(1)}, len(sum.List))
		}
		sum.List, sum.Coeffs = append(slices.Clip(sum.List), limit), append(slices.Clip(sum.Coeffs), model.Const(-1))
		sum.Condition.Operand = model.Const(0)
	}
	return sum
}

// isLogical reports whether an intension uses a truth value as an argument.
func isLogical(e model.Expr) bool {
	return e.Op >= model.Not || slices.ContainsFunc(e.Args, func(arg model.Expr) bool { return arg.Op.Boolean() || isLogical(arg) })
}
