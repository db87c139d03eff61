package compile

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

func TestACycleOfBoundsFailsAtOnce(t *testing.T) {
	x, y, z, k := model.Var(0).Expr(), model.Var(1).Expr(), model.Var(2).Expr(), model.Const
	for name, link := range map[string]model.Constraint{ // each has y ≥ x
		"sum":      model.Intension{Predicate: model.Eq.Of(model.Add.Of(x, z), y)},
		"equality": model.Intension{Predicate: model.Eq.Of(model.Add.Of(x, k(2)), y)},
		"maximum":  model.Intension{Predicate: model.Eq.Of(model.Max.Of(x, z), y)},
		"element":  model.Element{List: []model.Expr{z, x}, Index: k(1), Condition: model.Condition{Op: model.Eq, Operand: y}},
	} {
		m := modelOver(upTo(1e6, 1e6, 1e6), model.Lt.Of(y, x))
		m.Add(link)
		p, err := Compile(m, Options{}, new(atomic.Bool))
		if err != nil {
			t.Fatal(err)
		}
		if p.Network.Propagate() || p.Network.Work() > 1000 {
			t.Errorf("%s: no failure, or a work of %d", name, p.Network.Work())
		}
	}
}

// tightConstraint returns a random constraint that the solution meets with nothing to spare.
func tightConstraint(r *rand.Rand, solution []int64) model.Constraint {
	pick := func() model.Expr { return model.Var(r.IntN(len(solution))).Expr() }
	x, y, z := pick(), pick(), pick()
	two := model.Const(2)
	side := []model.Expr{
		model.Sub.Of(x, y),
		model.Sub.Of(model.Add.Of(x, z), y),
		model.Sub.Of(model.Mul.Of(two, x), model.Add.Of(model.Mul.Of(two, y), z)),
		model.Sub.Of(model.Max.Of(x, z), y),
	}[r.IntN(4)]
	value, _ := side.Eval(solution)
	return model.Intension{Predicate: []model.Op{model.Le, model.Ge, model.Eq}[r.IntN(3)].Of(side, model.Const(value))}
}

func TestTightCyclesKeepTheirSolution(t *testing.T) {
	const n, width = 5, 20_000
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 1))
		m, solution := modelOver(slices.Repeat(upTo(width), n)), make([]int64, n)
		for x := range solution {
			solution[x] = r.Int64N(width)
		}
		for range 3 + r.IntN(6) {
			m.Add(tightConstraint(r, solution))
		}
		p, err := Compile(m, Options{}, new(atomic.Bool))
		if err != nil || !p.Network.Propagate() {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for net := p.Network; !net.Solved(); {
			x := Var(r.IntN(n))
			net.Push()
			_ = net.SetBounds(x, solution[x]+1, width) && net.Propagate() // a wrong turn must leave no trace
			net.Pop()
			net.Push()
			if !net.SetBounds(x, (net.Min(x)+solution[x]+1)/2, (net.Max(x)+solution[x])/2) || !net.Propagate() || !net.Contains(x, solution[x]) {
				t.Fatalf("seed %d: the solution %v is lost", seed, solution)
			}
		}
	}
}
