package compile

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

func exprSeeds(count uint64) uint64 {
	rounds, _ := strconv.ParseUint(os.Getenv("GOSAC_ROUNDS"), 10, 64)
	return count * max(rounds, 1)
}

// eachTuple visits the tuples of some domains in lexicographic order.
func eachTuple(domains []*model.Domain, values []int64, visit func([]int64)) {
	if len(values) == len(domains) {
		visit(values)
		return
	}
	for v := range domains[len(values)].All() {
		eachTuple(domains, append(values, v), visit)
	}
}

// checkedTuples lists the solutions that the model's own checker accepts, each followed by its cost.
func checkedTuples(m *model.Model, domains []*model.Domain) (solutions [][]int64) {
	eachTuple(domains, nil, func(values []int64) {
		if m.Check(values) == nil {
			cost, _ := m.Cost(values)
			solutions = append(solutions, append(slices.Clone(values), cost))
		}
	})
	return solutions
}

// propagatedTuples is checkedTuples by assigning the declared variables, which must fix all others.
func propagatedTuples(t *testing.T, p *Problem, domains []*model.Domain, values []int64) (solutions [][]int64) {
	net, x := p.Network, Var(len(values))
	switch {
	case !net.Propagate():
		return nil
	case len(values) < len(domains):
		for v := range domains[x].All() {
			if net.Push(); net.Assign(x, v) {
				solutions = append(solutions, propagatedTuples(t, p, domains, append(values, v))...)
			}
			net.Pop()
		}
		return solutions
	case !net.Solved():
		t.Errorf("%v leaves an auxiliary variable open", values)
	}
	if p.Objective < 0 {
		return [][]int64{append(slices.Clone(values), 0)}
	}
	return [][]int64{append(slices.Clone(values), net.Min(p.Objective))}
}

func describe(m *model.Model, domains []*model.Domain) string {
	text := fmt.Sprintf("%v\nobjective %v", m.Constraints(), m.Objective)
	for _, d := range domains {
		text += fmt.Sprint("\n", d.Intervals())
	}
	return text
}

func TestRandomExpressionsKeepTheirSolutions(t *testing.T) {
	refused, seeds := uint64(0), exprSeeds(4000)
	for seed := range seeds {
		r := exprMaker{rand.New(rand.NewPCG(seed, 0)), 1 + int(seed%4)}
		var m model.Model
		domains := r.declare(&m, [...]int64{0, 0, 0, 20, 20, 1 << 20, 1 << 20, 1 << 20, 1 << 20, 40, 0, 70}[r.IntN(12)])
		for range 1 + r.IntN(3)/2 {
			m.Add(r.constraint())
		}
		if r.IntN(4) == 0 {
			m.Objective = &model.Objective{Aggregate: model.Aggregate(r.IntN(5)), Terms: r.list(r.arity(), 1, r.integer)}
		}
		opts := [...]Options{{}, {Reformulate: true}, {Reformulate: true}, {Normalize: true}, {AC: "3rm"}}[r.IntN(5)]
		opts.Objective = true
		p, err := Compile(&m, opts, new(atomic.Bool))
		if unsupported := new(model.UnsupportedError); errors.As(err, &unsupported) {
			refused++
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		got, want := propagatedTuples(t, p, domains, nil), checkedTuples(&m, domains)
		if t.Failed() || !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d, %+v: %s\ngot  %v\nwant %v", seed, opts, describe(&m, domains), got, want)
		}
	}
	if refused > seeds/8 {
		t.Errorf("%d of %d models were refused as possible overflows", refused, seeds)
	}
}

func TestSpecialFormsKeepTheirSolutions(t *testing.T) {
	for seed := range exprSeeds(600) {
		r := exprMaker{rand.New(rand.NewPCG(seed, 3)), 3}
		var m model.Model
		domains := r.declare(&m, [...]int64{0, 40, 150, 1 << 20}[r.IntN(4)])
		v := r.list(3, 0, func(int) model.Expr { return model.Add.Of(r.variable(), model.Const(r.small())) })
		signed := func(e model.Expr) model.Expr { return model.Mul.Of(e, model.Const(1-2*r.Int64N(2))) }
		distance := model.Dist.Of(v[0], v[1])
		m.Add(model.Intension{Predicate: [...]model.Expr{
			model.Eq.Of(model.Add.Of(signed(v[0]), signed(v[1])), signed(v[2])),
			model.Eq.Of(distance, v[2]),
			model.Gt.Of(distance, model.Const(r.Int64N(8))),
			model.Le.Of(model.Min.Of(distance, model.Sub.Of(model.Const(5), distance)), v[2]),
		}[r.IntN(4)]})
		p, err := Compile(&m, Options{Reformulate: r.IntN(3) > 0}, new(atomic.Bool))
		if err != nil {
			t.Fatal(err)
		}
		if got, want := propagatedTuples(t, p, domains, nil), checkedTuples(&m, domains); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: %s\ngot  %v\nwant %v", seed, describe(&m, domains), got, want)
		}
	}
}

// requireSupported fails unless propagation leaves exactly the values of the solutions.
func requireSupported(t *testing.T, m *model.Model, domains []*model.Domain, opts Options) {
	t.Helper()
	p, err := Compile(m, opts, new(atomic.Bool))
	if unsupported := new(model.UnsupportedError); errors.As(err, &unsupported) {
		return
	}
	solutions := checkedTuples(m, domains)
	if consistent := p.Network.Propagate(); consistent != (solutions != nil) {
		t.Fatalf("%+v: consistent %v with %d solutions: %s", opts, consistent, len(solutions), describe(m, domains))
	}
	for x := 0; x < len(domains) && solutions != nil; x++ {
		for v := range domains[x].All() {
			supported := slices.ContainsFunc(solutions, func(s []int64) bool { return s[x] == v })
			if p.Network.Contains(propagation.Var(x), v) != supported {
				t.Fatalf("%+v: x%d = %d, supported %v: %s", opts, x, v, supported, describe(m, domains))
			}
		}
	}
}

func TestSmallExpressionsAreArcConsistent(t *testing.T) {
	for seed := range exprSeeds(1200) {
		r := exprMaker{rand.New(rand.NewPCG(seed, 1)), 2 + int(seed%3)}
		var m model.Model
		domains := r.declare(&m, [...]int64{150, 6, 0}[seed%3])
		m.Add(model.Intension{Predicate: r.boolean(1 + r.IntN(3))})
		requireSupported(t, &m, domains, Options{AC: [...]string{"bit", "bit", "3rm", "2001"}[r.IntN(4)]})
	}
}

func TestNormalizeMergesAScope(t *testing.T) {
	for seed := range exprSeeds(1000) {
		r := exprMaker{rand.New(rand.NewPCG(seed, 2)), 2 + int(seed%2)}
		var m model.Model
		domains := r.declare(&m, 0)
		for len(m.Constraints()) < 3 {
			constraint := r.constraint()
			if arity := 2 + r.IntN(3); r.IntN(2) == 0 {
				table := &model.Table{Arity: arity}
				for range arity * 30 {
					table.Cells = append(table.Cells, [...]int64{r.small(), r.small(), r.small(), model.Star}[r.IntN(4)])
				}
				list := r.list(arity, 0, func(int) model.Expr { return r.variable() })
				constraint = model.Extension{List: list, Table: table, Conflicts: r.IntN(2) == 0}
			} else if r.vars == 2 {
				constraint = model.Intension{Predicate: r.boolean(2)}
			}
			if len(model.Scope(constraint)) == r.vars {
				m.Add(constraint)
			}
		}
		requireSupported(t, &m, domains, Options{Normalize: true})
	}
}
