package compile

import (
	"errors"
	"maps"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/solver/internal/presolve"
	"github.com/gosac/gosac/solver/model"
)

// modelOver states predicates over variables 0, 1, … with the given domains.
func modelOver(domains []*model.Domain, predicates ...model.Expr) *model.Model {
	var m model.Model
	for _, d := range domains {
		m.NewVar("x", d)
	}
	for _, predicate := range predicates {
		m.Add(model.Intension{Predicate: predicate})
	}
	return &m
}

func upTo(highs ...int64) []*model.Domain {
	domains := make([]*model.Domain, len(highs))
	for i, hi := range highs {
		domains[i] = model.Range(0, hi)
	}
	return domains
}

func TestEachFormGetsItsPropagator(t *testing.T) {
	x, y, z, k := model.Var(0).Expr(), model.Var(1).Expr(), model.Var(2).Expr(), model.Const
	apart := model.Or.Of(model.Le.Of(model.Add.Of(x, k(30)), y), model.Le.Of(model.Add.Of(y, k(20)), x))
	type kinds = map[string]int
	for name, test := range map[string]struct {
		highs       []int64
		predicate   model.Expr
		reformulate bool
		want        kinds
		auxiliaries int
	}{
		"unary":          {[]int64{99}, model.Eq.Of(model.Mod.Of(x, k(7)), k(3)), false, kinds{}, 0},
		"shift":          {[]int64{99, 99}, model.Eq.Of(x, model.Add.Of(y, k(2))), false, kinds{"equal": 1}, 0},
		"large matrix":   {[]int64{1599, 1599}, model.Eq.Of(model.Dist.Of(model.Div.Of(x, k(40)), model.Div.Of(y, k(40))), k(1)), false, kinds{"binary": 1}, 0},
		"addition":       {[]int64{999, 999, 999}, model.Eq.Of(model.Sub.Of(z, y), model.Add.Of(x, k(1))), false, kinds{"addition": 1}, 0},
		"distance":       {[]int64{49, 49, 49}, model.Eq.Of(model.Abs.Of(model.Sub.Of(x, y)), z), false, kinds{"distance": 1}, 0},
		"table":          {[]int64{9, 9, 9}, model.Eq.Of(model.Mul.Of(x, y), z), false, kinds{"table": 1}, 0},
		"product":        {[]int64{999, 999, 1e6}, model.Eq.Of(model.Mul.Of(x, y), z), false, kinds{"mul": 1}, 0},
		"clause":         {[]int64{999, 999, 999}, model.Or.Of(model.Eq.Of(x, k(1)), model.Ne.Of(y, k(2)), model.Le.Of(z, k(3))), false, kinds{"clause": 1}, 0},
		"implication":    {[]int64{9, 9, 9}, model.Imp.Of(model.Eq.Of(x, k(1)), model.Eq.Of(y, z)), true, kinds{"equal": 1}, 0},
		"as written":     {[]int64{500, 500}, apart, false, kinds{"binary": 1}, 0},
		"as a selection": {[]int64{500, 500}, apart, true, kinds{"disjunction": 1}, 1},
	} {
		p, err := Compile(modelOver(upTo(test.highs...), test.predicate), Options{Reformulate: test.reformulate}, new(atomic.Bool))
		if err != nil {
			t.Fatal(name, err)
		}
		got := kinds{}
		p.Network.EachKind(func(kind string, count int, _, _ int64) { got[kind] = count })
		if auxiliaries := p.Network.NumVars() - len(test.highs); !maps.Equal(got, test.want) || auxiliaries != test.auxiliaries {
			t.Errorf("%s: %v and %d auxiliary variables, want %v and %d", name, got, auxiliaries, test.want, test.auxiliaries)
		}
	}
}

func TestWideDomainsAreSolvedByBounds(t *testing.T) {
	x, y, k := model.Var(0).Expr(), model.Var(1).Expr(), model.Const
	gapped := model.Union(model.Interval{Min: 0, Max: 1e9}, model.Interval{Min: 5e9, Max: 6e9})
	for name, test := range map[string]struct {
		m      *model.Model
		lo, hi int64
	}{
		"gap":      {modelOver([]*model.Domain{gapped, model.Range(2e9, 3e9)}, model.Gt.Of(x, y)), 5e9, 6e9},
		"mod":      {modelOver(upTo(1e18), model.Eq.Of(model.Mod.Of(x, k(1e12)), k(77))), 77, 1e18 - 1e12 + 77},
		"div":      {modelOver(upTo(1e18), model.Eq.Of(model.Div.Of(x, k(1e9)), k(5))), 5e9, 6e9 - 1},
		"square":   {modelOver(upTo(2e9), model.Eq.Of(model.Sqr.Of(x), k(1e18))), 1e9, 1e9},
		"narrowed": {modelOver([]*model.Domain{model.Range(math.MinInt64, math.MaxInt64)}, model.Lt.Of(k(2), x), model.Le.Of(x, k(9))), 3, 9},
		"constant": {modelOver(upTo(4e18), model.Lt.Of(x, k(math.MaxInt64))), 0, 4e18},
	} {
		p, err := Compile(test.m, Options{}, new(atomic.Bool))
		if err != nil || !p.Network.Propagate() {
			t.Fatal(name, err)
		}
		if lo, hi := p.Network.Min(0), p.Network.Max(0); lo != test.lo || hi != test.hi {
			t.Errorf("%s: %d..%d, want %d..%d", name, lo, hi, test.lo, test.hi)
		}
	}
}

func TestPossibleOverflowIsRefusedByName(t *testing.T) {
	x, y, k := model.Var(0).Expr(), model.Var(1).Expr(), model.Const
	for _, value := range []model.Expr{
		model.Mul.Of(x, y), model.Pow.Of(x, y), model.Add.Of(model.Mul.Of(x, k(1e9)), model.Mul.Of(y, k(1e9))),
		model.Mul.Of(x, k(math.MinInt64)), model.Sub.Of(k(math.MinInt64), x), model.Mul.Of(k(1e18), k(1e18), x),
	} {
		_, err := Compile(modelOver(upTo(4e9, 4e9), model.Gt.Of(value, y)), Options{}, new(atomic.Bool))
		var unsupported *model.UnsupportedError
		if !errors.As(err, &unsupported) || !strings.Contains(err.Error(), "overflow) in intension") {
			t.Errorf("%v: %v", value, err)
		}
	}
}

func TestEmptyDomainHasNoSolution(t *testing.T) {
	m := modelOver([]*model.Domain{model.Values(), model.Range(0, 9)}, model.Lt.Of(model.Var(0).Expr(), model.Var(1).Expr()))
	if p, err := Compile(m, Options{}, new(atomic.Bool)); err != nil || p.Network.Propagate() {
		t.Errorf("consistent, or %v", err)
	}
}

func TestCompileStops(t *testing.T) {
	var stop atomic.Bool
	stop.Store(true)
	if _, err := Compile(chainModel(10), Options{}, &stop); !errors.Is(err, ErrStopped) {
		t.Errorf("got %v", err)
	}
}

func compilePresolved(m *model.Model, without []string) (*Problem, error) {
	presolved := presolve.Run(m, presolve.Options{KeepSolutions: true, Without: without}, new(atomic.Bool))
	return Compile(presolved.Model, Options{Reformulate: true}, new(atomic.Bool))
}

func TestCliqueRefutesPigeons(t *testing.T) {
	m := modelOver(upTo(3, 3, 3, 3, 3))
	for x := range model.Var(5) {
		for y := range x {
			m.Add(model.Intension{Predicate: model.Ne.Of(x.Expr(), y.Expr())})
		}
	}
	for _, without := range [][]string{nil, {"cliques"}} {
		p, err := compilePresolved(m, without)
		if err != nil || p.Network.Propagate() != (without != nil) {
			t.Errorf("without %v: wrong consistency, or %v", without, err)
		}
	}
}

func TestOnlyRangesUsedByTheirBoundsBecomeWide(t *testing.T) {
	x := model.Terms(0, 1, 2, 3)
	m := modelOver(upTo(999, 999, 999, 999), model.Lt.Of(x[0], x[1]), model.Eq.Of(x[1], x[2]), model.Ne.Of(x[2], x[3]))
	p, err := Compile(m, Options{Reformulate: true}, new(atomic.Bool))
	if err != nil {
		t.Fatal(err)
	}
	for x := range Var(4) {
		if p.Network.Wide(x) != (x == 0) {
			t.Errorf("x%d: wide %v", x, p.Network.Wide(x))
		}
	}
}

// Each level names the divisor twice, once for its value and once to rule out 0.
func TestNestedDivisorsDoNotMultiplyTheNetwork(t *testing.T) {
	const depth = 200
	e := model.Var(0).Expr()
	for i := range depth {
		e = model.Add.Of(model.Lt.Of(model.Div.Of(model.Var(1).Expr(), e), model.Var(2+i%2).Expr()), model.Var(i%2).Expr())
	}
	p, err := Compile(modelOver(upTo(9, 9, 9, 9), e), Options{}, new(atomic.Bool))
	if err != nil || p.Network.NumConstraints() > 10*depth {
		t.Fatalf("too many constraints, or %v", err)
	}
}

func TestACountedValueStaysInItsList(t *testing.T) {
	list, value, amount := []model.Expr{model.Var(0).Expr(), model.Var(1).Expr()}, model.Var(2).Expr(), model.Var(3).Expr()
	for _, test := range []struct {
		condition model.Condition
		left      int
	}{
		{model.Condition{Op: model.Ge, Operand: model.Const(1)}, 4},
		{model.Condition{Op: model.Eq, Operand: amount}, 4},
		{model.Condition{Op: model.Le, Operand: amount}, 10},
	} {
		m := modelOver([]*model.Domain{model.Values(1, 5), model.Values(3, 8), model.Range(0, 9), model.Range(1, 2)})
		m.Add(model.Count{List: list, Values: []model.Expr{value}, Condition: test.condition})
		p, err := Compile(m, Options{}, new(atomic.Bool))
		if err != nil || !p.Network.Propagate() {
			t.Fatal(err)
		}
		if left := p.Network.Size(2); left != test.left {
			t.Errorf("%v: %d values are left, want %d", test.condition.Op, left, test.left)
		}
	}
}

func TestSubtotalsKeepTheBoundsOfASum(t *testing.T) {
	const n = 1024 + 128 + 1 // a block more than the longest whole sum, and a last block of one term
	m := modelOver(slices.Repeat(upTo(9), n))
	sum := model.Sum{Condition: model.Condition{Op: model.Eq, Operand: model.Const(40)}}
	for x := range model.Var(n) {
		sum.List, sum.Coeffs = append(sum.List, x.Expr()), append(sum.Coeffs, model.Const(int64(1+x%7)))
	}
	m.Add(sum)
	for _, without := range [][]string{nil, {"subtotals"}} {
		p, err := compilePresolved(m, append(without, "definitions")) // which would eliminate a term as the slack
		if err != nil || !p.Network.Assign(2, 9) || !p.Network.Propagate() || (p.Network.NumVars() > n) != (without == nil) {
			t.Fatalf("without %v: %v", without, err)
		}
		for x := Var(3); x < n; x++ {
			if got, want := p.Network.Max(x), min(9, (40-3*9)/int64(1+x%7)); got != want {
				t.Fatalf("without %v: variable %d is at most %d, want %d", without, x, got, want)
			}
		}
	}
}

func TestDeepNestingTakesLinearSpace(t *testing.T) {
	const depth = 5000
	for _, op := range []model.Op{model.Add, model.Or, model.Xor} {
		m := modelOver(slices.Repeat(upTo(1), depth))
		e := model.Const(0)
		for x := range model.Var(depth) {
			e = op.Of(x.Expr(), e)
		}
		m.Add(model.Intension{Predicate: e})
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Compile(m, Options{}, new(atomic.Bool))
		if runtime.ReadMemStats(&after); err != nil || after.TotalAlloc-before.TotalAlloc > depth*8000 {
			t.Errorf("%v: %d bytes, %v", op, after.TotalAlloc-before.TotalAlloc, err)
		}
	}
}
