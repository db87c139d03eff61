package byname

import (
	"fmt"

	"github.com/gosac/gosac/io/internal/limit"
	"github.com/gosac/gosac/solver/model"
)

// Complete returns the value of each variable. One that is not given gets its smallest, provided that this cannot matter.
func Complete(given map[model.Var]int64, m *model.Model, budget *limit.Budget) ([]int64, error) {
	var used []bool
	if len(given) < m.NumVars() {
		used = usedVariables(m, budget)
	}
	values := make([]int64, m.NumVars())
	for x := range model.Var(len(values)) {
		value, found := given[x]
		if domain := m.Domain(x); !found {
			if domain.Empty() || used[x] && domain.Size() > 1 {
				return nil, fmt.Errorf("%s is given no value, and needs one", m.Name(x))
			}
			value = domain.Min()
		}
		values[x] = value
	}
	return values, budget.Err()
}

// usedVariables marks the variables that occur in a constraint or in the objective.
func usedVariables(m *model.Model, budget *limit.Budget) []bool {
	used := make([]bool, m.NumVars())
	mark := func(c model.Constraint) {
		for _, x := range model.Scope(c) {
			used[x] = true
		}
	}
	for _, c := range m.Constraints() {
		if budget.Err() == nil {
			mark(c)
		}
	}
	if m.Objective != nil {
		mark(model.Sum{List: m.Objective.Terms})
	}
	return used
}
