package model

import (
	"errors"
	"math"
	"slices"
	"testing"
)

func is(op Op, value int64) Condition { return Condition{Op: op, Operand: Const(value)} }

func rows(width int, values ...int64) [][]Expr {
	return slices.Collect(slices.Chunk(consts(values...), width))
}

func modelOf(constraints ...Constraint) *Model {
	m := new(Model)
	m.Add(constraints...)
	return m
}

// verdicts pairs a constraint that holds with a close one that does not.
func verdicts() [][2]Constraint {
	undefined := on(Div, 1, 0)
	table := &Table{2, []int64{5, 5, 1, Star, 0, 3}}
	endsInOneZero := &Automaton{3, 0, []int{2}, []Transition{{0, 0, 0}, {0, 1, 0}, {0, 1, 1}, {1, 0, 2}}}
	loads := []Condition{is(Eq, 5), is(Eq, 0)}
	return [][2]Constraint{
		{Intension{Const(-2)}, Intension{Add.Of(Const(1), undefined)}},
		{Extension{consts(0, 3), table, false}, Extension{consts(0, 5), table, false}},
		{Extension{consts(2, 9), table, true}, Extension{consts(1, 9), table, true}},
		{Member{Const(4), Range(1, 3), true}, Member{undefined, Range(1, 3), true}},
		{AllDifferent{consts(0, 1, 0), []int64{0}}, AllDifferent{consts(1, 0, 1), []int64{0}}},
		{AllDifferentLists{rows(2, 0, 0, 0, 1, 0, 0), [][]int64{{0, 0}}}, AllDifferentLists{rows(2, 0, 1, 1, 0, 0, 1), nil}},
		{AllEqual{consts(2, 0, 2), []int64{0}}, AllEqual{consts(2, 0, 2), nil}},
		{Lex{rows(2, 0, 9, 1, 0, 1, 0), Le}, Lex{rows(2, 0, 9, 1, 0, 1, 0), Lt}},
		{Precedence{consts(7, 2, 2, 1), []int64{2, 1, 0}, false}, Precedence{consts(2, 0, 1), []int64{2, 1, 0}, false}},
		{Precedence{consts(2, 1), []int64{2, 1}, true}, Precedence{consts(2, 2), []int64{2, 1}, true}},
		{Sum{consts(1, 2), consts(3, -1), is(Eq, 1)}, Sum{consts(1, 2), nil, Condition{Op: NotIn, Set: Range(3, 4)}}},
		{Count{consts(1, 2, 3, 1), consts(1, 3, 1), is(Eq, 3)}, Count{nil, consts(1), is(Gt, 0)}},
		{NValues{consts(1, 0, 1, 2), []int64{0}, is(Eq, 2)}, NValues{consts(1, 0, 1, 2), nil, is(Eq, 2)}},
		{Cardinality{consts(1, 2, 1), consts(1), []Condition{is(Eq, 2)}, false}, Cardinality{consts(1, 2, 1), consts(1), []Condition{is(Eq, 2)}, true}},
		{Extremum{consts(1, 3), true, is(Eq, 3)}, Extremum{nil, true, is(Ne, 3)}},
		{ArgExtremum{consts(1, 3, 1), false, 1, AnyRank, is(Eq, 3)}, ArgExtremum{consts(1, 3, 1), false, 1, FirstRank, is(Eq, 3)}},
		{Element{consts(4, 5, 4), 1, Const(3), LastRank, is(Eq, 4)}, Element{consts(4, 5, 4), 1, Const(1), LastRank, is(Eq, 4)}},
		{Element{consts(4), -1, Const(-1), AnyRank, is(Ne, 0)}, Element{consts(4), math.MaxInt64, Const(math.MinInt64), AnyRank, is(Ne, 0)}},
		{Element{consts(4, 0), 0, Const(0), AnyRank, is(Eq, 4)}, Element{[]Expr{Const(4), undefined}, 0, Const(0), AnyRank, is(Eq, 4)}},
		{ElementMatrix{rows(2, 1, 2, 3, 4), 1, 0, Const(2), Const(0), is(Eq, 3)}, ElementMatrix{rows(2, 1, 2, 3, 4), 0, 0, Const(0), Const(2), is(Eq, 3)}},
		{Channel{consts(2, 0), consts(2, 9, 1), 1, 0}, Channel{consts(2, 0), consts(1, 9, 2), 1, 0}},
		{ChannelValue{consts(0, 1, 2), 1, Const(2)}, ChannelValue{consts(0, 1, 1), 1, Const(2)}},
		{Regular{consts(1, 1, 0), endsInOneZero}, Regular{consts(1, 0, 0), endsInOneZero}},
		{NoOverlap{rows(1, 0, 1), rows(1, 3, 0), true}, NoOverlap{rows(1, 0, 1), rows(1, 3, 0), false}},
		{NoOverlap{rows(2, 0, 0, 1, 2), rows(2, 2, 2, 2, 2), false}, NoOverlap{rows(2, 0, 0, 1, 1), rows(2, 2, 2, 2, 2), false}},
		{Cumulative{consts(0, 1<<50), consts(1<<50, 2), consts(2, 2), is(Le, 2)}, Cumulative{consts(0, 1), consts(2, 2), consts(2, 2), is(Le, 3)}},
		{Cumulative{consts(0, 0), consts(1, 1), consts(1, 1), is(Ne, 1)}, Cumulative{consts(0, 0), consts(1, 2), consts(1, 1), is(Ne, 1)}},
		{Cumulative{consts(0, 5), consts(1, 1), consts(2, 2), is(Ge, 0)}, Cumulative{consts(0, 1), consts(1, 1), consts(2, 2), is(Ge, 2)}},
		{BinPacking{List: consts(7, 9), Sizes: []int64{2, 3}, Each: new(is(Ge, 2))}, BinPacking{List: consts(7, 7), Sizes: []int64{2, 3}, Each: new(is(Le, 4))}},
		{BinPacking{consts(1, 1), []int64{2, 3}, nil, loads, 1}, BinPacking{consts(1, 3), []int64{5, 3}, nil, loads, 1}},
		{Circuit{consts(3, 2, 1), 1, new(Const(2))}, Circuit{consts(3, 2, 1), 1, new(Const(3))}},
		{Circuit{List: consts(1, 2, 3, 0)}, Circuit{List: consts(1, 0, 3, 2)}},
		{Circuit{List: consts(1, 0, 2)}, Circuit{List: consts(0, 1, 2)}},
		{Circuit{List: consts(2, 1, 0)}, Circuit{List: consts(1, 1, 0)}},
	}
}

func TestCheckJudgesEachKindOfConstraint(t *testing.T) {
	for i, pair := range verdicts() {
		m := modelOf(pair[:]...)
		if err := m.Validate(); err != nil {
			t.Fatalf("case %d: %v", i, err)
		}
		if violation, ok := errors.AsType[*Violation](m.Check(nil)); !ok || violation.Constraint != 1 {
			t.Errorf("case %d, %T: got %v, want only the second constraint violated", i, pair[0], violation)
		}
	}
}

func TestCheckDoesNotAllocate(t *testing.T) {
	for _, pair := range verdicts() {
		m := modelOf(pair[0])
		m.Objective = &Objective{Terms: consts(1, 2)}
		if allocations := testing.AllocsPerRun(3, func() { _ = m.Check(nil) }); allocations > 0 {
			t.Errorf("%T: %v allocations", pair[0], allocations)
		}
	}
}

func TestCheckNamesTheFault(t *testing.T) {
	m := new(Model)
	x := Terms(m.NewArray("x", Range(0, 1), 10)...)
	m.AddLabelled(Sum{List: x, Condition: is(Le, 1)}, Label{"sum", "budget", 12})
	m.Objective = &Objective{Terms: []Expr{Div.Of(x[1], x[0])}}
	for want, values := range map[string][]int64{
		"1 values for 10 variables":      {0},
		"x[9] = 2 is outside its domain": {9: 2},
		"the objective is undefined":     {9: 1},
		`sum "budget" (line 12) is violated by x[0] = 1, x[1] = 0, x[2] = 0, x[3] = 0, x[4] = 0, x[5] = 0, x[6] = 0, x[7] = 0 and 2 more`: {0: 1, 9: 1},
	} {
		if violation, ok := errors.AsType[*Violation](m.Check(values)); !ok || violation.Error() != want {
			t.Errorf("got %v, want %s", violation, want)
		}
	}
}

func TestCheckRefusesOverflow(t *testing.T) {
	const top = math.MaxInt64
	for i, m := range []*Model{
		modelOf(Intension{Lt.Of(on(Add, top, 1), Const(0))}),
		modelOf(Sum{consts(top, 1), nil, is(Lt, 0)}),
		modelOf(Sum{consts(1 << 32), consts(1 << 32), is(Eq, 0)}),
		modelOf(NoOverlap{rows(1, top, 0), rows(1, 1, 1), false}),
		modelOf(Cumulative{consts(0, 0), consts(1, 1), consts(top, top), is(Le, 0)}),
		modelOf(BinPacking{List: consts(0, 0), Sizes: []int64{top, top}, Each: new(is(Le, 0))}),
		{Objective: &Objective{Aggregate: ProductOf, Terms: consts(top, 2)}},
	} {
		if _, ok := errors.AsType[*UnsupportedError](m.Check(nil)); !ok {
			t.Errorf("case %d: got %v, want a refusal", i, m.Check(nil))
		}
	}
}

func TestCost(t *testing.T) {
	for aggregate, want := range map[Aggregate]int64{SumOf: 6, ProductOf: -32, MinimumOf: -2, MaximumOf: 4, NValuesOf: 2} {
		m := Model{Objective: &Objective{Aggregate: aggregate, Terms: consts(4, -2, 4)}}
		if got, err := m.Cost(nil); got != want || err != nil {
			t.Errorf("aggregate %d: got %d, %v; want %d", aggregate, got, err, want)
		}
	}
}

func TestScope(t *testing.T) {
	x := Terms(0, 1, 2, 3)
	c := Element{List: []Expr{x[2], Const(1), Add.Of(x[0], x[2])}, Index: x[0], Condition: Condition{Op: Eq, Operand: x[3]}}
	if got := Scope(c); !slices.Equal(got, []Var{2, 0, 3}) {
		t.Errorf("got %v", got)
	}
	many := new(Model).NewArray("x", Range(0, 1), 100)
	if got := Scope(AllEqual{List: Terms(slices.Concat(many, many)...)}); !slices.Equal(got, many) {
		t.Errorf("got %v", got)
	}
}

func BenchmarkCheckQueens(b *testing.B) {
	solution := []int64{0, 2, 4, 7, 9, 11, 5, 10, 1, 6, 8, 3}
	m := new(Model)
	q := Terms(m.NewArray("q", Range(0, 11), len(solution))...)
	for i := range q {
		for j := range i {
			m.Add(Intension{And.Of(Ne.Of(q[i], q[j]), Ne.Of(Dist.Of(q[i], q[j]), Const(int64(i-j))))})
		}
	}
	for b.Loop() {
		if err := m.Check(solution); err != nil {
			b.Fatal(err)
		}
	}
}
