package compile

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

// trial is a small model for tables, automata, packing and scheduling, with a few variables that terms repeat.
type trial struct {
	*rand.Rand
	m      *model.Model
	values [][]int64
}

func newTrial(seed uint64) *trial {
	k := &trial{Rand: rand.New(rand.NewPCG(seed, 7)), m: &model.Model{}}
	for i := range 4 {
		values := make([]int64, 2+k.IntN(5))
		for a := range values {
			values[a] = k.value()
		}
		domain := model.Values(values...)
		if k.IntN(5) == 0 { // a wide variable, which a constraint brings down to the same values
			x := k.m.NewVar(fmt.Sprint("x", i), model.Range(-1<<40, 1<<40))
			domain = model.Range(domain.Min(), domain.Max())
			k.m.Add(model.Member{Term: x.Expr(), Values: domain})
		} else {
			k.m.NewVar(fmt.Sprint("x", i), domain)
		}
		k.values = append(k.values, slices.Collect(domain.All()))
	}
	return k
}

func (k *trial) value() int64 { return []int64{-2, -1, 0, 0, 1, 1, 2, 2, 3, 4}[k.IntN(10)] }

func (k *trial) term(constantPercent int) model.Expr {
	x := model.Var(k.IntN(len(k.values))).Expr()
	switch {
	case k.IntN(100) < constantPercent:
		return model.Const(k.value())
	case k.IntN(30) == 0:
		return model.Div.Of(model.Const(3), x)
	default:
		return x
	}
}

func (k *trial) terms(n, constantPercent int) []model.Expr {
	terms := make([]model.Expr, n)
	for i := range terms {
		terms[i] = k.term(constantPercent)
	}
	return terms
}

// sizes returns lengths or heights, which are positive in half of the calls.
func (k *trial) sizes(n int) []model.Expr {
	terms := k.terms(n, 70)
	if k.IntN(2) == 0 {
		for i := range terms {
			terms[i] = model.Const(1 + k.Int64N(3))
		}
	}
	return terms
}

func (k *trial) condition() model.Condition {
	op := model.Lt + model.Op(k.IntN(8))
	if k.IntN(3) == 0 {
		op = model.Le
	}
	return model.Condition{Op: op, Operand: k.term(60), Set: model.Values(k.value(), k.value(), k.value())}
}

func (k *trial) extension() model.Constraint {
	table, stars := &model.Table{Arity: 1 + k.IntN(5)}, k.IntN(3)
	for range table.Arity * k.IntN([]int{4, 30, 200}[k.IntN(3)]) {
		table.Cells = append(table.Cells, []int64{model.Star, model.Star, 1 << 40, k.value()}[min(3, 2-stars+k.IntN(12))])
	}
	k.m.Add(model.Extension{List: k.terms(table.Arity, 10), Table: table, Conflicts: k.IntN(2) == 0})
	return model.Extension{List: k.terms(table.Arity, 10), Table: table, Conflicts: k.IntN(2) == 0}
}

// almostDisequality forbids equal values, but now and then for one pair more or less.
func (k *trial) almostDisequality() model.Constraint {
	table, conflicts, odd := &model.Table{Arity: 2}, k.IntN(2) == 0, k.Int64N(100)
	for cell := range int64(49) {
		if a, b := cell/7-2, cell%7-2; (a == b) == conflicts != (cell == odd) {
			table.Cells = append(table.Cells, a, b)
		}
	}
	return model.Extension{List: k.terms(2, 0), Table: table, Conflicts: conflicts}
}

func (k *trial) regular() model.Constraint {
	a := &model.Automaton{States: 3, Start: k.IntN(3), Finals: k.Perm(3)[:k.IntN(4)]}
	for range k.IntN(30) {
		a.Transitions = append(a.Transitions, model.Transition{From: k.IntN(3), Value: k.value(), To: k.IntN(3)})
	}
	k.m.Add(model.Regular{List: k.terms(k.IntN(3), 10), Automaton: a})
	return model.Regular{List: k.terms(k.IntN(6), 10), Automaton: a}
}

func (k *trial) cumulative() model.Constraint {
	n := k.IntN(5)
	return model.Cumulative{Origins: k.terms(n, 10), Lengths: k.sizes(n), Heights: k.sizes(n), Condition: k.condition()}
}

func (k *trial) noOverlap() model.Constraint {
	c, dimensions := model.NoOverlap{ZeroIgnored: k.IntN(2) == 0}, []int{0, 1, 1, 1, 2, 2, 2, 3}[k.IntN(8)]
	for range k.IntN(5) {
		c.Origins, c.Lengths = append(c.Origins, k.terms(dimensions, 20)), append(c.Lengths, k.sizes(dimensions))
	}
	return c
}

// tightBoxes puts boxes in a container that they almost fill; the first can turn.
func (k *trial) tightBoxes() model.Constraint {
	x, y, width, height := model.Var(0).Expr(), model.Var(1).Expr(), model.Var(2).Expr(), model.Var(3).Expr()
	side := model.Const(3)
	k.m.Add(
		model.Member{Term: x, Values: model.Range(0, 2)}, model.Member{Term: y, Values: model.Range(0, 2)},
		model.Member{Term: width, Values: model.Range(1, 3)}, model.Member{Term: height, Values: model.Range(1, 3)},
		model.Intension{Predicate: model.Le.Of(model.Add.Of(x, width), side)},
		model.Sum{List: []model.Expr{y, height}, Condition: model.Condition{Op: model.Le, Operand: side}},
		model.Extension{List: []model.Expr{width, height}, Table: &model.Table{Arity: 2, Cells: []int64{1, 2, 2, 1, 2, 2}}},
	)
	c := model.NoOverlap{Origins: [][]model.Expr{{x, y}}, Lengths: [][]model.Expr{{width, height}}}
	hole := k.Int64N(5)
	for cell := range int64(9) {
		if cell != hole && cell != hole+1 && cell != hole+3 && (cell != hole+4 || k.IntN(2) == 0) || k.IntN(4) == 0 {
			c.Origins = append(c.Origins, []model.Expr{model.Const(cell % 3), model.Const(cell / 3)})
			c.Lengths = append(c.Lengths, []model.Expr{model.Const(1), model.Const(1)})
		}
	}
	return c
}

func (k *trial) binPacking() model.Constraint {
	c := model.BinPacking{List: k.terms(k.IntN(5), 10), Start: []int64{-1, 0, 0, 1, math.MinInt64}[k.IntN(5)]}
	for range c.List {
		c.Sizes = append(c.Sizes, k.value())
	}
	if each := k.condition(); k.IntN(2) == 0 {
		if c.Each = &each; len(c.List) > 0 && k.IntN(3) == 0 {
			c.List[0] = model.Mul.Of(c.List[0], model.Const(1000))
		}
		return c
	}
	for range k.IntN(4) {
		c.Bins = append(c.Bins, k.condition())
	}
	return c
}

func (k *trial) circuit() model.Constraint {
	c := model.Circuit{List: k.terms(k.IntN(6), 20), Start: []int64{-1, 0, 0, 1, math.MaxInt64}[k.IntN(5)]}
	for i, x := range k.Perm(min(len(c.List), len(k.values))) {
		if k.IntN(10) > 0 {
			c.List[i] = model.Var(x).Expr()
		}
	}
	if size := k.term(50); k.IntN(3) == 0 {
		c.Size = &size
	}
	return c
}

// count counts the solutions that extend values by the model's checker.
func (k *trial) count(values []int64) (solutions int) {
	if len(values) == len(k.values) {
		if k.m.Check(values) == nil {
			return 1
		}
		return 0
	}
	for _, v := range k.values[len(values)] {
		solutions += k.count(append(values, v))
	}
	return solutions
}

// search counts by propagation, on the declared variables only.
func (k *trial) search(t *testing.T, net *propagation.Network, values []int64) (solutions int) {
	if !net.Propagate() {
		return 0
	}
	if len(values) == len(k.values) {
		if err := k.m.Check(values); err != nil || !net.Solved() {
			t.Fatalf("%v is accepted: solved %v, %v\n%+v", values, net.Solved(), err, k.m.Constraints())
		}
		return 1
	}
	for _, v := range k.values[len(values)] {
		if net.Push(); net.Assign(Var(len(values)), v) {
			solutions += k.search(t, net, append(values, v))
		}
		net.Pop()
	}
	return solutions
}

func TestTablesAndResourcesCountLikeTheChecker(t *testing.T) {
	seeds := uint64(300)
	if rounds, err := strconv.ParseUint(os.Getenv("GOSAC_ROUNDS"), 10, 32); err == nil {
		seeds *= rounds
	}
	for name, generate := range map[string]func(*trial) model.Constraint{
		"extension": (*trial).extension, "regular": (*trial).regular, "cumulative": (*trial).cumulative,
		"noOverlap": (*trial).noOverlap, "binPacking": (*trial).binPacking, "circuit": (*trial).circuit,
		"tight boxes": (*trial).tightBoxes, "disequality": (*trial).almostDisequality,
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range seeds {
				k := newTrial(seed)
				k.m.Add(generate(k))
				problem, err := Compile(k.m, Options{Reformulate: seed%2 == 0, Objective: seed%4 == 0}, new(atomic.Bool))
				if err != nil {
					t.Fatalf("seed %d: %v", seed, err)
				}
				if got, want := k.search(t, problem.Network, nil), k.count(nil); got != want {
					t.Fatalf("seed %d: %d solutions, not %d, over %v\n%+v", seed, got, want, k.values, k.m.Constraints())
				}
			}
		})
	}
}

func TestResourcesRefuseOverflow(t *testing.T) {
	x, huge := []model.Expr{model.Var(0).Expr(), model.Var(0).Expr()}, model.Const(propagation.MaxMagnitude)
	limit := model.Condition{Op: model.Le, Operand: huge}
	for name, constraint := range map[string]model.Constraint{
		"heights": model.Cumulative{Origins: x, Lengths: x, Heights: []model.Expr{huge, huge}, Condition: limit},
		"ends":    model.Cumulative{Origins: x, Lengths: []model.Expr{huge, huge}, Heights: x, Condition: limit},
		"sizes":   model.BinPacking{List: x, Sizes: []int64{math.MinInt64, math.MinInt64}, Each: &limit},
	} {
		m := &model.Model{}
		m.NewVar("x", model.Range(0, 5))
		m.Add(constraint)
		var refusal *model.UnsupportedError
		if _, err := Compile(m, Options{}, new(atomic.Bool)); !errors.As(err, &refusal) {
			t.Errorf("%s: got %v, want a refusal", name, err)
		}
	}
}
