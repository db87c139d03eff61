package encode

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/form"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// With more tests on one sum, their table would cost more than it finds.
const mostLinkedTests = 8

func (e *Terms) noteTest(t *term.Term) {
	if form.TestsSum(t) {
		e.reified = append(e.reified, t)
	}
}

// LinkTests relates the Boolean variables of tests on one sum, such as x < y, x = y and x > y.
// Through the bounds of x and y alone, one such variable tells little about the others.
func (e *Terms) LinkTests() {
	var sums []*term.Term
	tests := map[*term.Term][]*term.Term{}
	for _, t := range e.reified {
		sum := t.Args[0]
		if tests[sum] = append(tests[sum], t); len(tests[sum]) == 2 {
			sums = append(sums, sum)
		}
	}
	for _, sum := range sums {
		if len(tests[sum]) <= mostLinkedTests && !e.b.Stopped() {
			e.link(tests[sum])
		}
	}
}

// link posts the combinations of truths that some value of the sum gives.
func (e *Terms) link(tests []*term.Term) {
	vars, changes := make([]Var, len(tests)), []int64{tests[0].Args[0].Min}
	for i, t := range tests {
		vars[i] = e.defined[t]
		for _, in := range t.Set.Intervals() {
			changes = append(changes, in.Min, min(in.Max+1, t.Args[0].Max))
		}
	}
	slices.Sort(changes)
	table := &model.Table{Arity: len(tests)}
	for _, value := range slices.Compact(changes) {
		for _, t := range tests {
			if table.Cells = append(table.Cells, 0); t.Set.Contains(value) {
				table.Cells[len(table.Cells)-1] = 1
			}
		}
	}
	e.tables.Post(vars, table, false)
}
