package compile

import (
	"github.com/gosac/gosac/solver/internal/compile/form"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// precedences has, by x, the constraints x + gap ≤ y of a model whose gaps are not negative.
type precedences map[Var][]precedence

type precedence struct {
	y   Var
	gap int64
}

// readPrecedences takes constraints that have been posted already.
func readPrecedences(t tools, constraints []model.Constraint) precedences {
	all := precedences{}
	add := func(x, y Var, gap int64) {
		if gap >= 0 {
			all[x] = append(all[x], precedence{y, gap})
		}
	}
	for _, constraint := range constraints {
		if test := binaryComparison(t, constraint); test != nil {
			if x, y, ok := form.Difference(test); ok {
				add(y, x, test.Set.Min())
				add(x, y, -test.Set.Max())
			}
		}
	}
	return all
}

// binaryComparison returns the term of a constraint that compares two variables, or nil.
func binaryComparison(t tools, constraint model.Constraint) *term.Term {
	switch k := constraint.(type) {
	case model.Intension:
		if op := k.Predicate.Op; (op == model.Le || op == model.Lt || op == model.Ge || op == model.Gt) && len(model.Scope(k)) == 2 {
			return t.exprs.Term(k.Predicate)
		}
	case model.Sum:
		if len(k.List) <= 3 && len(model.Scope(k)) == 2 {
			return t.exprs.Meets(t.b.Graph.Sum(0, arithmetic{t}.addends(k)...), k.Condition)
		}
	}
	return nil
}

// after lists the variables that are at least x + gap, by one precedence with that gap and then any others.
func (all precedences) after(x Var, gap int64) (later []Var) {
	seen := map[Var]bool{}
	follow := func(x Var, gap int64) {
		for _, p := range all[x] {
			if p.gap >= gap && !seen[p.y] {
				seen[p.y], later = true, append(later, p.y)
			}
		}
	}
	follow(x, gap)
	for i := 0; i < len(later); i++ {
		follow(later[i], 0)
	}
	return later
}
