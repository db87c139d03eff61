package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// Subset returns the satisfaction problem of some statements of a model, without the variables that play no part in it.
// The objective stays only if it may be undefined, as that too excludes assignments.
func Subset(m *model.Model, statements []model.Statement) *model.Model {
	domains := make([]*model.Domain, m.NumVars())
	keepVars := func(e model.Expr) { eachVar(&e, func(x model.Var) { domains[x] = m.Domain(x) }) }
	for _, s := range statements {
		for _, c := range m.Constraints()[s.First:s.End] {
			eachExpr(c, keepVars)
		}
	}
	var objective *model.Objective
	if m.Objective != nil && slices.ContainsFunc(m.Objective.Terms, mayBeUndefined) {
		objective = m.Objective
		keepVars(model.Add.Of(objective.Terms...))
	}
	numbers, kept := make([]model.Var, m.NumVars()), model.Var(0)
	for x := range model.Var(len(numbers)) {
		if m.Domain(x).Empty() || kept == 0 && int(x) == len(numbers)-1 { // XCSP3 needs a variable
			domains[x] = m.Domain(x)
		}
		if domains[x] != nil {
			numbers[x], kept = kept, kept+1
		}
	}
	subset, renumber := redeclare(m, domains), renumbering(numbers)
	for _, s := range statements {
		for i := s.First; i < s.End; i++ {
			subset.AddLabelled(renumber.rewritten(m.Constraints()[i]), m.Label(i))
		}
		subset.Gather(len(subset.Constraints())-(s.End-s.First), s.Note, s.Text)
	}
	subset.Objective = renumber.objective(objective)
	return subset
}

func mayBeUndefined(e model.Expr) bool {
	partial := e.Op == model.Div || e.Op == model.Mod || e.Op == model.Pow
	return partial && (e.Args[1].Op != model.OpConst || e.Args[1].Value <= 0) || slices.ContainsFunc(e.Args, mayBeUndefined)
}
