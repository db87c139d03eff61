package cp_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/cp"
	"github.com/gosac/gosac/solver/model"
)

const lo, hi = -1, 3

// agrees checks that the solutions of a model over four variables are the values that Go accepts.
func agrees(t *testing.T, name string, state func(m cp.Model, x cp.List), accepts func(v []int) bool) {
	t.Helper()
	m := cp.NewModel()
	x := m.Ints("x", 4, lo, hi)
	state(m, x)
	var got, want [][]int
	for solution, err := range solver.Solutions(t.Context(), m.Model, solver.Options{}) {
		if err != nil {
			t.Fatal(name, err)
		}
		got = append(got, x.Values(&solution))
	}
	const n = hi - lo + 1
	for i := range n * n * n * n {
		if v := []int{lo + i/n/n/n, lo + i/n/n%n, lo + i/n%n, lo + i%n}; accepts(v) {
			want = append(want, v)
		}
	}
	if slices.SortFunc(got, slices.Compare); !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("%s: %d solutions, want %d", name, len(got), len(want))
	}
}

func number(b bool) int {
	if b {
		return 1
	}
	return 0
}

// drawExpr returns a random expression, and the same in Go.
func drawExpr(r *rand.Rand, x cp.List, depth int) (cp.Expr, func([]int) int) {
	i, k := r.IntN(len(x)), r.IntN(5)-1
	if depth == 0 && i == 0 {
		return cp.Const(k), func([]int) int { return k }
	} else if depth == 0 {
		return x[i], func(v []int) int { return v[i] }
	}
	a, fa := drawExpr(r, x, depth-1)
	b, fb := drawExpr(r, x, r.IntN(depth))
	type form struct {
		e cp.Expr
		f func(a, b, c int) int
	}
	test := func(e cp.Expr, f func(a, b, c int) bool) form {
		return form{e, func(a, b, c int) int { return number(f(a, b, c)) }}
	}
	forms := []form{
		{a.Add(b).Add(x[i]), func(a, b, c int) int { return a + b + c }},
		{a.Sub(b).Sub(x[i]).Sub(int8(k)), func(a, b, c int) int { return a - b - c - k }},
		{a.Mul(b).Neg(), func(a, b, _ int) int { return -a * b }},
		{a.Div(2).Add(b.Mod(uint(3))), func(a, b, _ int) int { return a/2 + b%3 }},
		{a.Abs().Dist(b), func(a, b, _ int) int { return max(max(a, -a)-b, b-max(a, -a)) }},
		{cp.Min(a, cp.Max(b, x[i])), func(a, b, c int) int { return min(a, max(b, c)) }},
		{cp.Dot([]int{2, k, 0}, cp.Of(a, b, x[i])), func(a, b, _ int) int { return 2*a + k*b }},
		{cp.Count(cp.Of(a, b), x[i]), func(a, b, c int) int { return number(a == c) + number(b == c) }},
		{cp.IfElse(a, b, k), func(a, b, _ int) int { return number(a != 0)*b + number(a == 0)*k }},
		test(cp.Sum(a, b, x[i]).Le(k), func(a, b, c int) bool { return a+b+c <= k }),
		test(a.Lt(b).Or(a.Gt(k)), func(a, b, _ int) bool { return a < b || a > k }),
		test(a.Ne(b).And(b.Not()), func(a, b, _ int) bool { return a != b && b == 0 }),
		test(a.Between(k, b), func(a, b, _ int) bool { return k <= a && a <= b }),
		test(a.In(k, 2), func(a, _, _ int) bool { return a == k || a == 2 }),
		test(a.Implies(b), func(a, b, _ int) bool { return a == 0 || b != 0 }),
		test(a.Iff(b), func(a, b, _ int) bool { return (a == 0) == (b == 0) }),
	}
	chosen := forms[r.IntN(len(forms))]
	return chosen.e, func(v []int) int { return chosen.f(fa(v), fb(v), v[i]) }
}

func TestExpressionsMeanWhatTheyDoInGo(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		var holds, applies func([]int) int
		agrees(t, fmt.Sprint("seed ", seed), func(m cp.Model, x cp.List) {
			var e, condition cp.Expr
			e, holds = drawExpr(r, x, 1+r.IntN(3))
			if condition, applies = drawExpr(r, x, 1); seed%2 == 0 {
				m = m.If(condition)
			}
			m.Require(e)
		}, func(v []int) bool { return holds(v) != 0 || seed%2 == 0 && applies(v) == 0 })
	}
}

func TestGlobalsMeanWhatTheySay(t *testing.T) {
	task := func(start cp.Expr, length int) cp.Task { return cp.Task{Start: start, Length: cp.Const(length)} }
	apart := func(a, lengthA, b, lengthB int) bool { return a+lengthA <= b || b+lengthB <= a }
	for name, c := range map[string]struct {
		state   func(x cp.List) cp.Constraint
		accepts func(v []int) bool
	}{
		"AllDifferent": {
			func(x cp.List) cp.Constraint { return cp.AllDifferent(x[0], x[1], x[2].Add(1)) },
			func(v []int) bool { return v[0] != v[1] && v[0] != v[2]+1 && v[1] != v[2]+1 },
		},
		"Allowed": {
			func(x cp.List) cp.Constraint { return cp.Allowed(x[:2], [][]int{{0, 1}, {2, 2}}) },
			func(v []int) bool { return v[0] == 0 && v[1] == 1 || v[0] == 2 && v[1] == 2 },
		},
		"Forbidden": {
			func(x cp.List) cp.Constraint { return cp.Forbidden(x[:2], [][]int{{0, 1}}) },
			func(v []int) bool { return v[0] != 0 || v[1] != 1 },
		},
		"Inverse": {
			func(x cp.List) cp.Constraint { return cp.Inverse(x[:2], x[2:]) },
			func(v []int) bool { return slices.Equal(v, []int{0, 1, 0, 1}) || slices.Equal(v, []int{1, 0, 1, 0}) },
		},
		"Circuit": {
			func(x cp.List) cp.Constraint { return cp.Circuit(x[:3]...) },
			func(v []int) bool { return slices.Equal(v[:3], []int{1, 2, 0}) || slices.Equal(v[:3], []int{2, 0, 1}) },
		},
		"LexLessOrEqual": {
			func(x cp.List) cp.Constraint { return cp.LexLessOrEqual(x[:2], x[2:]) },
			func(v []int) bool { return slices.Compare(v[:2], v[2:]) <= 0 },
		},
		"Raw": {
			func(x cp.List) cp.Constraint { return cp.Raw(model.AllEqual{List: x[:2].Terms()}) },
			func(v []int) bool { return v[0] == v[1] },
		},
		"NoOverlap": {
			func(x cp.List) cp.Constraint { return cp.NoOverlap(task(x[0], 2), task(x[1], 1), task(x[2], 2)) },
			func(v []int) bool {
				return apart(v[0], 2, v[1], 1) && apart(v[0], 2, v[2], 2) && apart(v[1], 1, v[2], 2)
			},
		},
		"an optional task": {
			func(x cp.List) cp.Constraint { return cp.NoOverlap(task(x[0], 3), task(x[1], 2).If(x[2].Gt(0))) },
			func(v []int) bool { return v[2] <= 0 || apart(v[0], 3, v[1], 2) },
		},
		"Before with optional tasks": {
			func(x cp.List) cp.Constraint {
				return task(x[0], 2).If(x[2].Gt(0)).Before(task(x[1], 1).If(x[2].Lt(3)))
			},
			func(v []int) bool { return v[2] <= 0 || v[2] >= 3 || v[0]+2 <= v[1] },
		},
		"Makespan with an optional task": {
			func(x cp.List) cp.Constraint {
				return cp.Makespan(task(x[0], 2), task(x[1], 1).If(x[2].Gt(0)).If(x[2].Lt(3))).Eq(2)
			},
			func(v []int) bool { return max(v[0]+2, number(v[2] > 0 && v[2] < 3)*(v[1]+1)) == 2 },
		},
		"Element with an index that may be outside": {
			func(x cp.List) cp.Constraint { return x[0].Lt(0).Or(cp.Element([]int{2, 0, 1}, x[0]).Ne(x[1])) },
			func(v []int) bool { return v[0] < 0 || v[0] < 3 && []int{2, 0, 1}[v[0]] != v[1] },
		},
		"NoOverlap2D": {
			func(x cp.List) cp.Constraint {
				return cp.NoOverlap2D([]cp.Task{task(x[0], 2), task(x[1], 3)}, []cp.Task{task(x[2], 1), task(x[3], 2)})
			},
			func(v []int) bool { return apart(v[0], 2, v[1], 3) || apart(v[2], 1, v[3], 2) },
		},
		"Cumulative": {
			func(x cp.List) cp.Constraint {
				return cp.Cumulative([]cp.Task{task(x[0], 2), task(x[1], 3)}, []int{1, 2}, x[2])
			},
			func(v []int) bool { return v[2] >= 3 || v[2] == 2 && apart(v[0], 2, v[1], 3) },
		},
		"Before and Makespan": {
			func(x cp.List) cp.Constraint {
				return task(x[0], 2).Before(task(x[1], 1)).And(cp.Makespan(task(x[1], 1), task(x[2], 2)).Eq(3))
			},
			func(v []int) bool { return v[0]+2 <= v[1] && max(v[1]+1, v[2]+2) == 3 },
		},
	} {
		agrees(t, name, func(m cp.Model, x cp.List) { m.Require(c.state(x)) }, c.accepts)
		agrees(t, name+" under conditions", func(m cp.Model, x cp.List) { m.If(x[3].Gt(0)).If(x[3].Lt(3)).Require(c.state(x)) },
			func(v []int) bool { return v[3] <= 0 || v[3] >= 3 || c.accepts(v) })
	}
}

func TestElementKeepsItsIndexWithinTheList(t *testing.T) {
	agrees(t, "Element", func(m cp.Model, x cp.List) {
		m.Require(cp.Element(cp.Of(x[0].Mul(x[1]), cp.Const(2), x[1]), x[2].Sub(1)).Ge(cp.Element([]int{7, 1}, cp.Const(1)).Add(x[3])))
	}, func(v []int) bool { return v[2] >= 1 && []int{v[0] * v[1], 2, v[1]}[v[2]-1] >= 1+v[3] })
}

func TestAddKeepsTheCondition(t *testing.T) {
	agrees(t, "Add", func(m cp.Model, x cp.List) { m.If(x[2].Gt(0)).Add(model.AllEqual{List: x[:2].Terms()}) },
		func(v []int) bool { return v[2] <= 0 || v[0] == v[1] })
}

func TestAVariableTakesAHint(t *testing.T) {
	m := cp.NewModel()
	x := m.Ints("x", 2, 0, 99)
	m.Require(x[0].Lt(x[1]))
	result, err := solver.Solve(t.Context(), m.Model, solver.Options{Hint: map[model.Var]int64{x[0].Var(): 17, x[1].Var(): 42}})
	if err != nil || !slices.Equal(x.Values(result.Solution), []int{17, 42}) {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestElementTakesAnIndexThatMayBeUndefined(t *testing.T) {
	agrees(t, "a remainder", func(m cp.Model, x cp.List) {
		m.Require(x[1].Ne(0).Implies(cp.Element([]int{5, 6, 7, 8}, x[0].Abs().Mod(x[1].Abs())).Eq(6)))
	}, func(v []int) bool { return v[1] == 0 || max(v[0], -v[0])%max(v[1], -v[1]) == 1 })
}

func TestAMatrixHasRowsAndColumns(t *testing.T) {
	m := cp.NewModel()
	x := m.Matrix("x", 2, 3, 0, 9)
	solution := &solver.Solution{Values: []int64{1, 2, 3, 4, 5, 6}}
	_ = append(x[0], cp.Const(0)) // which must not reach the next row
	got := fmt.Sprint(x.Values(solution), x.Columns().Values(solution), x.Cells().Values(solution), m.Name(4))
	if want := "[[1 2 3] [4 5 6]] [[1 4] [2 5] [3 6]] [1 2 3 4 5 6]x[1][1]"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestALongSumIsStatedFlat(t *testing.T) {
	m := cp.NewModel()
	var total cp.Expr
	for _, b := range m.Bools("b", 50_000) {
		total = total.Add(b).Sub(1)
	}
	if m.Require(total.Eq(-7)); len(m.Constraints()[0].(model.Sum).List) != 100_000 {
		t.Error("the sum is nested")
	}
}

func TestSlipsPanicWithTheirReason(t *testing.T) {
	m := cp.NewModel()
	x, foreign := m.Bool("x"), cp.NewModel().Bool("y")
	for _, c := range []struct {
		reason string
		slip   func()
	}{
		{"float64", func() { x.Le(0.5) }},
		{"model.Var", func() { x.Eq(model.Var(0)) }},
		{"uint64", func() { x.Eq(uint64(1) << 63) }},
		{"nil", func() { x.Eq(nil) }},
		{"two models", func() { x.Add(foreign) }},
		{"two models", func() { m.Require(cp.AllDifferent(foreign)) }},
		{"two models", func() { m.Minimize(foreign) }},
		{"one weight", func() { cp.Dot([]int{1, 2}, cp.Of(x)) }},
		{"under If", func() { m.If(x).Minimize(x) }},
		{"rows of one length", func() { cp.Matrix{{x}, {x, x}}.Columns() }},
		{"one value", func() { cp.Element([]int{}, x) }},
		{"a variable", func() { x.Neg().Var() }},
		{"no solution", func() { x.Value(nil) }},
	} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.HasPrefix(got, "cp: ") || !strings.Contains(got, c.reason) {
					t.Errorf("%s, want %q", got, c.reason)
				}
			}()
			c.slip()
		}()
	}
}
