package solver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

const drawnVars = 6

// drawLoose returns a small model with many solutions, and those in lexicographic order.
func drawLoose(r *rand.Rand) (m *model.Model, solutions [][]int64) {
	m = new(model.Model)
	x := model.Terms(m.NewArray("x", model.Range(0, 2), drawnVars)...)
	for range r.IntN(6) {
		r.Shuffle(len(x), func(i, j int) { x[i], x[j] = x[j], x[i] })
		m.Add(model.Intension{Predicate: []model.Expr{
			model.Ne.Of(x[0], x[1]), model.Eq.Of(x[0], x[1]), model.Eq.Of(x[0], model.Sub.Of(model.Const(2), x[1])),
			model.Eq.Of(x[0], model.Add.Of(x[1], x[2])), model.Eq.Of(x[0], model.Lt.Of(x[1], x[2])), model.Le.Of(x[0], model.Mul.Of(x[1], x[2])),
		}[r.IntN(6)]})
	}
	for code := range 729 {
		values := make([]int64, drawnVars)
		for i := range values {
			values[drawnVars-1-i], code = int64(code%3), code/3
		}
		if m.Check(values) == nil {
			solutions = append(solutions, values)
		}
	}
	return m, solutions
}

func drawOptions(r *rand.Rand) solver.Options {
	return solver.Options{Strategy: []string{"auto", "auto", "mac", "msac1", "msac3"}[r.IntN(5)], Learn: r.IntN(2) == 0}
}

func listed(t *testing.T, m *model.Model, options solver.Options) (all [][]int64) {
	t.Helper()
	for solution, err := range solver.Solutions(t.Context(), m, options) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, solution.Values[:m.NumVars()-m.Introduced])
	}
	return all
}

func TestSolutionsThatDifferOnlyInIntroducedVariablesCountOnce(t *testing.T) {
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 0))
		m, want := drawLoose(r)
		m.Introduced = 1 + r.IntN(drawnVars)
		m.Search = &model.Search{Phases: []model.Phase{{Vars: []model.Var{model.Var(r.IntN(drawnVars))}, Value: model.ValueChoice(r.IntN(14))}}}
		for i := range want {
			want[i] = want[i][:drawnVars-m.Introduced]
		}
		want = slices.CompactFunc(want, slices.Equal)
		options := drawOptions(r)
		options.Threads, options.FixedSearch, options.Restarts = 1+r.IntN(2), r.IntN(2) == 0, []string{"", "luby"}[r.IntN(2)]
		got := listed(t, m, options)
		slices.SortFunc(got, slices.Compare)
		counted, err := solver.Count(t.Context(), m, options)
		if err != nil || !slices.EqualFunc(got, want, slices.Equal) || counted.Solutions.Int64() != int64(len(want)) {
			t.Fatalf("seed %d, %+v: listed %v and counted %v, %v; want %v", seed, options, got, counted.Solutions, err, want)
		}
	}
}

func TestAFixedSearchMeetsSolutionsInItsOrder(t *testing.T) {
	ascending := []model.ValueChoice{model.IndomainMin, model.Indomain, model.IndomainSplit, model.IndomainInterval, model.OutdomainMax}
	descending := []model.ValueChoice{model.IndomainMax, model.IndomainReverseSplit, model.OutdomainMin}
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 1))
		m, want := drawLoose(r)
		m.Search = &model.Search{Restarts: model.Restarts{Sequence: model.RestartSequence(r.IntN(5)), Scale: 1, Base: 1.5}}
		order, signs := r.Perm(drawnVars), make([]int64, drawnVars)
		for _, x := range order {
			signs[x] = 1 - 2*r.Int64N(2)
			choices := map[int64][]model.ValueChoice{1: ascending, -1: descending}[signs[x]]
			m.Search.Phases = append(m.Search.Phases, model.Phase{Vars: []model.Var{model.Var(x)}, Value: choices[r.IntN(len(choices))]})
		}
		slices.SortFunc(want, func(a, b []int64) int {
			x := order[max(slices.IndexFunc(order, func(x int) bool { return a[x] != b[x] }), 0)]
			return int(signs[x] * (a[x] - b[x]))
		})
		options := drawOptions(r)
		options.FixedSearch = true
		first, err := solver.Solve(t.Context(), m, options)
		if err != nil || len(want) > 0 && !slices.Equal(first.Solution.Values, want[0]) {
			t.Fatalf("seed %d: the first solution is %v, %v; want %v", seed, first.Solution, err, want[0])
		}
		if got := listed(t, m, options); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: listed %v, want %v", seed, got, want)
		}
	}
}

func TestTheChoicesOfAFixedSearch(t *testing.T) {
	// Whichever variable comes first takes its least value, and so keeps the others from theirs.
	domains := []*model.Domain{model.Values(1, 2, 3), model.Values(2, 3), model.Range(1, 5), model.Values(0, 1, 2), model.Values(7, 8, 9), model.Values(1, 6, 7)}
	for want, choice := range []model.VariableChoice{model.InputOrder, model.FirstFail, model.AntiFirstFail, model.Smallest, model.Largest, model.MaxRegret} {
		m := new(model.Model)
		x, least := m.Declare("x", []int{len(domains)}, domains, false), model.Sum{Condition: model.Condition{Op: model.Le, Operand: model.Const(1)}}
		for i, d := range domains {
			least.List = append(least.List, model.Eq.Of(x[i].Expr(), model.Const(d.Min())))
		}
		m.Add(least)
		m.Search = &model.Search{Phases: []model.Phase{{Vars: x, Variable: choice}}}
		if got := listed(t, m, solver.Options{FixedSearch: true, Solutions: 1})[0]; got[want] != domains[want].Min() {
			t.Errorf("choice %d gives %v", choice, got)
		}
	}
	for _, c := range []struct {
		domain *model.Domain
		phase  model.Phase
		want   string
	}{
		{model.Values(0, 1, 2, 6, 9), model.Phase{Value: model.IndomainMedian}, "[[2] [1] [6] [0]]"},
		{model.Values(0, 1, 2, 6, 9), model.Phase{Value: model.IndomainMiddle}, "[[6] [2] [1] [0]]"},
		{model.Values(0, 1, 2, 6, 9), model.Phase{Value: model.OutdomainMedian}, "[[9] [0] [6] [1]]"},
		{model.Range(0, 9), model.Phase{Hints: []int64{7}}, "[[7] [0] [1] [2]]"},
		{model.Range(0, 1e9), model.Phase{Value: model.IndomainMedian}, "[[500000000] [249999999] [124999999] [62499999]]"},
	} {
		m := new(model.Model)
		c.phase.Vars = []model.Var{m.NewVar("x", c.domain)}
		m.Search = &model.Search{Phases: []model.Phase{c.phase}}
		if got := fmt.Sprint(listed(t, m, solver.Options{Strategy: "mac", FixedSearch: true, Solutions: 4})); got != c.want {
			t.Errorf("%+v gives %s, want %s", c.phase, got, c.want)
		}
	}
}

func TestAProofAboutUnboundedVariablesHoldsForAllIntegers(t *testing.T) {
	x, y, k := model.Var(0).Expr(), model.Var(1).Expr(), model.Const
	for _, c := range []struct {
		predicate model.Expr
		objective *model.Objective
		want      solver.Status
	}{
		{model.Eq.Of(model.Mul.Of(x, y), k(1e6)), &model.Objective{Terms: []model.Expr{x}}, solver.Optimum},
		{model.And.Of(model.Gt.Of(x, k(1e12)), model.Gt.Of(y, x)), &model.Objective{Terms: []model.Expr{y}}, solver.Optimum},
		{model.Gt.Of(x, y), &model.Objective{Terms: []model.Expr{x}, Maximize: true}, solver.Satisfiable},
		{model.Gt.Of(model.Abs.Of(x), k(1e12)), nil, solver.Unknown},
		{model.Lt.Of(k(3), x, k(4)), nil, solver.Unsatisfiable},
	} {
		for _, strategy := range []string{"auto", "mac"} {
			m := &model.Model{Objective: c.objective}
			m.NewArray("x", model.Integers(), 2)
			m.Add(model.Intension{Predicate: c.predicate})
			if r, err := solver.Solve(t.Context(), m, solver.Options{Strategy: strategy}); err != nil || r.Status != c.want {
				t.Errorf("%v, %s: %+v, %v; want %s", c.predicate, strategy, r, err, c.want)
			}
		}
	}
}
