package declare

import (
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// narrowedDomains returns the declared domains. Those that would be wide are first narrowed by the
// constraints that compare their variable with constants, so that they may get a bitset after all.
func narrowedDomains(m *model.Model, stopped func() bool) []*model.Domain {
	domains, wide := make([]*model.Domain, m.NumVars()), map[int64]bool{}
	for x := range domains {
		domains[x] = m.Domain(model.Var(x))
		if x > 0 && domains[x] == domains[x-1] && !wide[int64(x-1)] {
			continue
		}
		if build.NeedsWide(domains[x]) {
			wide[int64(x)] = true
		}
	}
	if len(wide) == 0 {
		return domains
	}
	for _, constraint := range m.Constraints() {
		eachUnary(constraint, func(x model.Expr, values func() *model.Domain) {
			if x.Op == model.OpVar && wide[x.Value] && !stopped() {
				domains[x.Value] = domains[x.Value].Intersect(values())
			}
		})
	}
	return domains
}

// eachUnary reports the terms that a constraint plainly confines to a set of constants.
func eachUnary(constraint model.Constraint, report func(e model.Expr, values func() *model.Domain)) {
	switch k := constraint.(type) {
	case model.Member:
		if !k.Negated {
			report(k.Term, func() *model.Domain { return k.Values })
		}
	case model.Intension:
		eachComparison(k.Predicate, report)
	}
}

func eachComparison(e model.Expr, report func(e model.Expr, values func() *model.Domain)) {
	switch {
	case e.Op == model.And:
		for _, arg := range e.Args {
			eachComparison(arg, report)
		}
	case e.Op < model.Lt || e.Op > model.Eq || len(e.Args) != 2:
	case e.Args[1].Op == model.OpConst:
		report(e.Args[0], func() *model.Domain { return term.Satisfying(e.Op, e.Args[1].Value) })
	case e.Args[0].Op == model.OpConst:
		mirrored := [...]model.Op{model.Gt, model.Ge, model.Le, model.Lt, model.Eq}[e.Op-model.Lt]
		report(e.Args[1], func() *model.Domain { return term.Satisfying(mirrored, e.Args[0].Value) })
	}
}
