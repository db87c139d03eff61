package presolve

import "github.com/gosac/gosac/solver/model"

const (
	partialSumTerms = 4
	// The clauses about a shorter objective are short anyway.
	shortestSplitObjective = 3 * partialSumTerms
)

// addPartialSums states a long objective as a tree of partial sums. A learned clause can then speak of what
// a part costs, in place of each way to reach that cost (Abío and Stuckey 2014).
func addPartialSums(p *problem) int {
	o, before := p.objective, len(p.vars)
	if o == nil || o.Aggregate != model.SumOf || p.keepSolutions { // which ignores the objective
		return 0
	}
	terms := o.Terms
	if len(terms) == 1 && terms[0].Op == model.Add {
		terms = terms[0].Args
	}
	if len(terms) < shortestSplitObjective {
		p.splitDefinitions(terms)
	} else if tree := p.tree(terms, -1); tree != nil {
		p.objective = &model.Objective{Maximize: o.Maximize, Terms: tree}
	}
	return len(p.vars) - before
}

// splitDefinitions makes a tree of the first long sum that equals each variable of a short objective.
func (p *problem) splitDefinitions(objective []model.Expr) {
	costs := map[model.Var]bool{}
	eachVar(&model.Expr{Op: model.Add, Args: objective}, func(x model.Var) { costs[x] = true })
	for i, e := range p.constraints() {
		if z, terms, total := sumDefining(e, costs); len(terms) >= shortestSplitObjective {
			if tree := p.tree(terms, e.origin); tree != nil {
				p.replace(i, model.Sum{List: tree, Condition: model.Condition{Op: model.Eq, Operand: total}})
				delete(costs, z)
			}
		}
	}
}

// sumDefining reads a constraint as some terms whose total is one of the wanted variables, plus a constant.
func sumDefining(e entry, wanted map[model.Var]bool) (z model.Var, terms []model.Expr, total model.Expr) {
	if r := e.row; r != nil && r.equality() && r.magnitude() <= safeMagnitude {
		for at, a := range r.addends {
			if wanted[a.x] && (a.coeff == 1 || a.coeff == -1) && len(r.addends) > 2 {
				rest, offset := r.solvedFor(at)
				return a.x, linearExpr(rest, 0).Args, linearExpr([]addend{{1, a.x}}, -offset)
			}
		}
	}
	if k, ok := e.Constraint.(model.Sum); ok && k.Condition.Op == model.Eq && k.Condition.Operand.Op == model.OpVar {
		if z := model.Var(k.Condition.Operand.Value); wanted[z] {
			return z, weightedTerms(k), z.Expr()
		}
	}
	return 0, nil, total
}

// tree returns a few partial sums that add up to what some terms do, or nil if that could overflow.
func (p *problem) tree(terms []model.Expr, origin int32) (top []model.Expr) {
	for len(terms) > partialSumTerms {
		if terms = p.subtotals(model.Sum{List: terms}, partialSumTerms, origin); terms != nil {
			top = terms
		}
	}
	return top
}
