package presolve

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/io/xcsp3"
	"github.com/gosac/gosac/solver/model"
)

// parse takes variables as "x 0..3; y 0 1", and predicates separated by spaces.
func parse(t testing.TB, variables, predicates string) *model.Model {
	text := `<instance format="XCSP3" type="CSP"><variables>`
	for variable := range strings.SplitSeq(variables, "; ") {
		name, domain, _ := strings.Cut(variable, " ")
		text += `<var id="` + name + `">` + domain + `</var>`
	}
	text += "</variables><constraints>"
	for predicate := range strings.FieldsSeq(predicates) {
		text += "<intension>" + predicate + "</intension>"
	}
	m, err := instance.Read(t.Context(), strings.NewReader(text+"</constraints></instance>"), "test", instance.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// summary is the text of a presolved model, without its tags.
func summary(t *testing.T, r *Result) string {
	if r.Infeasible {
		return "infeasible"
	}
	var text bytes.Buffer
	compact, _ := r.Compact()
	if err := xcsp3.Write(&text, compact); err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(regexp.MustCompile(`<var id="(\w+)">|<[^>]*>`).ReplaceAllString(text.String(), "$1")), " ")
}

func only(steps ...string) Options {
	return Options{Without: slices.DeleteFunc(StepNames(), func(name string) bool { return slices.Contains(steps, name) })}
}

func TestEachStep(t *testing.T) {
	const booleans = "a 0 1; b 0 1; c 0 1; d 0 1"
	for _, c := range []struct{ step, variables, predicates, want string }{
		{"unary", "x 0..9", "eq(mod(x,4),1)", "x 1 5 9"},
		{"narrowing", "x -2147483648..2147483647; y 1..5; z 0..10", "eq(mul(x,y),z)", "x -10..10 y 1..5 z 0..10 eq(mul(x,y),z)"},
		{"narrowing", "x 0..9; y 0..9", "lt(add(x,6),y)", "x 0..2 y 7..9 lt(add(x,6),y)"},
		{"sums", "x 0..9; y 0..9", "le(add(mul(x,4),mul(y,6)),31)", "x 0..9 y 0..9 x y 2 3 (le,15)"},
		{"sums", "x 0..9; y 0..9", "eq(add(mul(x,4),mul(y,6)),31)", "infeasible"},
		{"sums", "x 0..9; b 0 1", "le(x,mul(b,1000))", "x 0..9 b 0..1 x b 1 -9 (le,0)"},
		{"parallel-sums", "x 0..9; y 0..9", "le(add(x,y),7) lt(add(y,x),6) gt(add(x,y),1)", "x 0..9 y 0..9 lt(add(y,x),6) gt(add(x,y),1)"},
		{"parallel-sums", "x 0..9; y 0..9", "le(add(x,y),7) le(mul(-2,add(x,y)),-14)", "x 0..9 y 0..9 x y (eq,7)"},
		{"parallel-sums", "x 0..9; y 0..9", "lt(x,y) lt(y,x)", "infeasible"},
		{"equalities", "x 0..9; y 5..20; z 0..9", "eq(x,y) ne(z,y)", "x 5..9 z 0..9 ne(z,x)"},
		{"affine", "x 0..9; y 1 5 6 7; z 0..9", "eq(y,add(mul(x,2),1)) le(y,z)", "x 0 2..3 z 0..9 le(add(mul(x,2),1),z)"},
		{"definitions", "x 0..9; y 0..9; s 0..3", "eq(add(mul(x,2),mul(y,3),s),12)", "x 0..9 y 0..9 x y 2 3 (in,9..12)"},
		{"definitions", "x 0..9; y 0..9; b 0 1", "iff(b,lt(x,y)) or(b,eq(x,3))", "x 0..9 y 0..9 or(lt(x,y),eq(x,3))"},
		{"definitions", "x 0..9; b 0 1", "iff(b,lt(x,5)) iff(b,gt(x,3))", "x 0..9 iff(lt(x,5),gt(x,3))"},
		{"dominance", "x 0..9; y 0..9; z 0..9", "le(add(x,z),y) ne(z,4)", "x 0 y 9 z 0..9 le(add(x,z),y) ne(z,4)"},
		{"anchor", "x 0..99999; y 5..99999", "eq(dist(x,y),7)", "x 0..99999 y 5..99999 eq(dist(x,y),7) x add(y,-5) (eq,0)"},
		{"anchor", "x 0..99999; y 5..99999", "eq(dist(x,mul(y,2)),7)", "x 0..99999 y 5..99999 eq(dist(x,mul(y,2)),7)"},
		{"at-most-ones", booleans, "le(add(a,b,c),1) not(and(a,d)) imp(b,not(d)) le(add(c,d),1)", "a 0..1 b 0..1 c 0..1 d 0..1 a b c d (le,1)"},
	} {
		if got := summary(t, Run(parse(t, c.variables, c.predicates), only(c.step), new(atomic.Bool))); got != c.want {
			t.Errorf("%s on %s:\ngot  %s\nwant %s", c.step, c.predicates, got, c.want)
		}
	}
}

func TestFlattenedExpressionsArePutBackTogether(t *testing.T) {
	for _, c := range []struct{ variables, predicates, want string }{
		{"x 0..9; y 0..9; d -9..9; a 3..9", "eq(sub(x,y),d) eq(a,abs(d))", "x 0..9 y 0..9 and(ge(abs(add(x,mul(y,-1))),3),le(abs(add(x,mul(y,-1))),9))"},
		{"x 0..9; y 0..9; b 0 1; c 0 1", "iff(b,eq(x,3)) iff(c,eq(y,3)) or(b,c) or(not(b),not(c))", "x 0..9 y 0..9 or(eq(x,3),eq(y,3)) or(not(eq(x,3)),not(eq(y,3)))"},
	} {
		m := parse(t, c.variables, c.predicates)
		m.Introduced = 2
		if got := summary(t, Run(m, only("definitions"), new(atomic.Bool))); got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", c.predicates, got, c.want)
		}
	}
}

func TestAllDifferentTakesOffsetsButNoScales(t *testing.T) {
	m := parse(t, "x 0..9; y 0..9; u 1..10; v 0..18", "eq(u,add(x,1)) eq(v,mul(y,2))")
	m.Add(model.AllDifferent{List: model.Terms(2, 3)})
	const want = "x 0..9 y 0..9 v 0..18 eq(v,mul(y,2)) add(x,1) v"
	if got := summary(t, Run(m, only("affine"), new(atomic.Bool))); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestWrittenSumsHavePlainCoefficientsAndLimits(t *testing.T) {
	m := parse(t, "x 0..9; y 0..9; b 0 1; c 0 1", "iff(b,lt(x,5)) iff(c,lt(y,5))")
	m.Add(model.Sum{List: model.Terms(0, 1), Coeffs: model.Terms(2, 0), Condition: model.Condition{Op: model.Le, Operand: model.Var(3).Expr()}})
	const want = "x 0..9 y 0..9 mul(x,lt(x,5)) mul(y,x) lt(y,5) 1 1 -1 (le,0)"
	if got := summary(t, Run(m, only("definitions"), new(atomic.Bool))); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestCliquesOfAnyFormThatImpliesDifference(t *testing.T) {
	table := func(conflicts bool, cells ...int64) func(x, y model.Expr) model.Constraint {
		shared := &model.Table{Arity: 2, Cells: cells}
		return func(x, y model.Expr) model.Constraint {
			return model.Extension{List: []model.Expr{x, y}, Table: shared, Conflicts: conflicts}
		}
	}
	one, zero := model.Const(1), model.Const(0)
	for i, c := range []struct {
		form    func(x, y model.Expr) model.Constraint
		implied bool
	}{
		{func(x, y model.Expr) model.Constraint {
			return model.Intension{Predicate: model.Gt.Of(model.Dist.Of(x, y), zero)}
		}, true},
		{func(x, y model.Expr) model.Constraint {
			return model.Intension{Predicate: model.And.Of(model.Ne.Of(x, y), model.Ne.Of(model.Var(0).Expr(), model.Const(9)))}
		}, true},
		{func(x, y model.Expr) model.Constraint {
			return model.NoOverlap{Origins: [][]model.Expr{{x}, {y}}, Lengths: [][]model.Expr{{one}, {one}}}
		}, true},
		{table(true, 0, 0, 1, 1, model.Star, 2, 3, 3), true},
		{table(false, 0, 1, 1, 0, 2, 3), true},
		{table(true, 0, 0, 1, 1, 2, 2), false},
		{table(false, 0, 1, 2, model.Star), false},
		{func(x, y model.Expr) model.Constraint {
			return model.AllDifferent{List: []model.Expr{x, y}, Except: []int64{3}}
		}, false},
	} {
		m := new(model.Model)
		pigeons := model.Terms(m.NewArray("x", model.Range(0, 3), 5)...)
		for j, x := range pigeons {
			for _, y := range pigeons[:j] {
				m.Add(c.form(x, y))
			}
		}
		added := Run(m, only("cliques"), new(atomic.Bool)).Model.Constraints()[len(m.Constraints()):]
		if found := len(added) == 1 && len(added[0].(model.AllDifferent).List) == len(pigeons); found != c.implied {
			t.Errorf("form %d: added %v", i, added)
		}
	}
}

func TestSubtotalsKeepSumsAndCosts(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 1)), new(model.Model)
	x := model.Terms(m.NewArray("x", model.Range(-1, 2), longestWholeSum+77)...)
	coeffs := make([]model.Expr, len(x))
	for i := range coeffs {
		coeffs[i] = model.Const(r.Int64N(7) - 3)
	}
	m.Add(model.Sum{List: x, Coeffs: coeffs, Condition: model.Condition{Op: model.Le}})
	m.Objective = &model.Objective{Terms: x}
	presolved := Run(m, only("subtotals", "partial-sums"), new(atomic.Bool)).Model
	if blocks := presolved.NumVars() - len(x); blocks != 9+276+69+18+5+2 { // 1,101 terms by 128, and by 4 at each level of a tree
		t.Fatalf("%d subtotals", blocks)
	}
	for range 50 {
		values := make([]int64, presolved.NumVars())
		for i := range x {
			values[i] = r.Int64N(4) - 1
		}
		for _, c := range presolved.Constraints()[1:] {
			block := c.(model.Sum)
			values[block.Condition.Operand.Value], _ = model.Add.Of(weightedTerms(block)...).Eval(values)
		}
		want, _ := m.Cost(values[:len(x)])
		if got, _ := presolved.Cost(values); got != want || (presolved.Check(values) == nil) != (m.Check(values[:len(x)]) == nil) {
			t.Fatalf("cost %d, want %d; %v, want %v", got, want, presolved.Check(values), m.Check(values[:len(x)]))
		}
	}
}

func TestCreepingBoundsStopAtTheBudget(t *testing.T) {
	m := parse(t, "x 0..1000000000000; y 0..1000000000000; z 0..1000000000000", "lt(x,y) lt(y,z) lt(z,x)")
	r := Run(m, Options{KeepSolutions: true}, new(atomic.Bool))
	if moved := r.Model.Domain(0).Min(); r.Infeasible || moved == 0 || moved > mostRounds*baseBudget {
		t.Errorf("infeasible %t, with the bound at %d", r.Infeasible, moved)
	}
}

func TestHolesCountAgainstTheBudget(t *testing.T) {
	const n = 2000
	evens := make([]int64, n)
	for i := range evens {
		evens[i] = 2 * int64(i)
	}
	for step, constraint := range map[string]func(x, y model.Expr) model.Constraint{
		"unary": func(x, _ model.Expr) model.Constraint {
			return model.Member{Term: x, Values: model.Values(2), Negated: true}
		},
		"equalities": func(x, y model.Expr) model.Constraint { return model.Intension{Predicate: model.Eq.Of(x, y)} },
		"affine": func(x, y model.Expr) model.Constraint {
			return model.Intension{Predicate: model.Eq.Of(model.Add.Of(x, y), model.Const(2*n))}
		},
	} {
		m := new(model.Model)
		x, y := m.NewArray("x", model.Values(evens...), n), m.NewArray("y", model.Values(evens[1:]...), n)
		for i := range n {
			m.Add(constraint(x[i].Expr(), y[i].Expr()))
		}
		if done := n - len(Run(m, only(step), new(atomic.Bool)).Model.Constraints()); done == 0 || done > n/2 {
			t.Errorf("%s went through %d domains of %d intervals", step, done, n)
		}
	}
}

func TestNestedConjunctionsCountAgainstTheBudget(t *testing.T) {
	const depth = 2000
	m := new(model.Model)
	x := model.Terms(m.NewArray("x", model.Range(0, 3), depth+1)...)
	nested := model.Const(1)
	for i := range depth {
		nested = model.And.Of(nested, model.Ne.Of(x[i], x[i+1]))
	}
	m.Add(model.Intension{Predicate: nested})
	p := newProblem(m, false, new(atomic.Bool))
	p.refill()
	if found := len(p.binaries(func(model.Var) bool { return true })); found == 0 || found > depth/2 {
		t.Errorf("went down %d levels", found)
	}
}

func TestLongAtMostOnesLeaveTheBudgetToShortOnes(t *testing.T) {
	m := parse(t, "a 0 1; b 0 1; c 0 1; d 0 1", "le(add(a,b,c),1) le(add(a,d),1) le(add(b,d),1) le(add(c,d),1)")
	x := model.Terms(m.NewArray("x", model.Range(0, 1), 1000, longestMerged)...)
	for list := range slices.Chunk(x, longestMerged) {
		m.Add(model.Sum{List: list, Condition: model.Condition{Op: model.Le, Operand: model.Const(1)}})
	}
	if left := len(Run(m, only("at-most-ones"), new(atomic.Bool)).Model.Constraints()); left != 1001 {
		t.Errorf("%d constraints are left", left)
	}
}

func TestAStoppedPresolveReturnsNothing(t *testing.T) {
	var stop atomic.Bool
	stop.Store(true)
	if r := Run(mixedModel(100), Options{}, &stop); r != nil {
		t.Errorf("got %+v", r)
	}
}

// mixedModel gives each step work in proportion to n.
func mixedModel(n int) *model.Model {
	m := new(model.Model)
	array := func(name string, hi int) []model.Expr {
		return model.Terms(m.NewArray(name, model.Range(0, int64(hi)), n)...)
	}
	x, y, z, p, b := array("x", 1e9), array("y", 1e9), array("z", 1e9), array("p", 4), array("b", 1)
	require := func(op model.Op, args ...model.Expr) { m.Add(model.Intension{Predicate: op.Of(args...)}) }
	for i := 1; i < n; i++ {
		require(model.Lt, x[i-1], x[i])
		require(model.Le, x[i-1], x[i])
		require(model.Eq, y[i], model.Add.Of(x[i], model.Const(3)))
		require(model.Eq, z[i], z[i-1])
		for j := i - i%5; j < i; j++ {
			require(model.Gt, model.Dist.Of(p[i], p[j]), model.Const(0))
			require(model.Not, model.And.Of(b[i], b[j]))
		}
	}
	m.Objective = &model.Objective{Maximize: true, Terms: b}
	return m
}

// BenchmarkPresolve should show the same time for each constraint at both sizes.
func BenchmarkPresolve(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		m := mixedModel(n)
		b.Run(fmt.Sprint(len(m.Constraints())), func(b *testing.B) {
			for b.Loop() {
				Run(m, Options{}, new(atomic.Bool))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(m.Constraints())), "ns/constraint")
		})
	}
}

// BenchmarkStopping reports the longest that a large presolve takes to end, when stopped at ever later times.
func BenchmarkStopping(b *testing.B) {
	m := mixedModel(100_000)
	var longest time.Duration
	for b.Loop() {
		for delay, stopped := time.Duration(0), true; stopped; delay += 150 * time.Millisecond {
			var stop atomic.Bool
			start := time.Now()
			time.AfterFunc(delay, func() { stop.Store(true) })
			stopped = Run(m, Options{}, &stop) == nil
			longest = max(longest, time.Since(start)-delay)
		}
	}
	b.ReportMetric(float64(longest.Milliseconds()), "ms-to-stop")
}
