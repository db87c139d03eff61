package presolve

import "github.com/gosac/gosac/solver/model"

const (
	partialSumTerms = 4
	// The clauses about a shorter objective are short anyway.
	shortestSplitObjective = 3 * partialSumTerms
)

// addPartialSums states a long objective as a tree of partial sums. A learned clause can then speak of what
// a part costs, in place of each way to reach that cost (Abío and Stuckey 2014).
func addPartialSums(p *problem) (added int) {
	o := p.objective
	if o == nil || o.Aggregate != model.SumOf || p.keepSolutions { // which ignores the objective
		return 0
	}
	terms := o.Terms
	if len(terms) == 1 && terms[0].Op == model.Add {
		terms = terms[0].Args
	}
	if len(terms) < shortestSplitObjective {
		return 0
	}
	for len(terms) > partialSumTerms {
		partial := p.subtotals(model.Sum{List: terms}, partialSumTerms, -1)
		if partial == nil {
			break
		}
		terms, added = partial, added+len(partial)
		p.objective = &model.Objective{Maximize: o.Maximize, Terms: terms}
	}
	return added
}
