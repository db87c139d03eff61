package compile

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/solver/model"
)

// project is some tasks of fixed lengths, which can be kept apart in each way that a model has.
type project struct {
	*model.Model
	origins, lengths []model.Expr
}

func newProject(latest int64, lengths ...int64) project {
	p := project{Model: new(model.Model)}
	for i, length := range lengths {
		p.origins = append(p.origins, p.NewVar(fmt.Sprint("x", i), model.Range(0, latest)).Expr())
		p.lengths = append(p.lengths, model.Const(length))
	}
	return p
}

const waysToSeparate = 5

func (p project) separate(i, j, way int) {
	before := func(i, j int) model.Expr { return model.Le.Of(model.Add.Of(p.origins[i], p.lengths[i]), p.origins[j]) }
	switch way {
	case 0:
		p.Add(model.NoOverlap{Origins: [][]model.Expr{{p.origins[i]}, {p.origins[j]}}, Lengths: [][]model.Expr{{p.lengths[i]}, {p.lengths[j]}}})
	case 1:
		p.Add(model.Intension{Predicate: model.Or.Of(before(i, j), before(j, i))})
	case 2:
		heights := slices.Repeat([]model.Expr{model.Const(1)}, len(p.origins))
		heights[i], heights[j] = model.Const(5), model.Const(6)
		p.Add(model.Cumulative{Origins: p.origins, Lengths: p.lengths, Heights: heights, Condition: model.Condition{Op: model.Le, Operand: model.Const(10)}})
	case 3:
		p.Add(model.Intension{Predicate: before(i, j)})
	default:
		p.Add(model.Sum{
			List: []model.Expr{p.origins[j], p.origins[i]}, Coeffs: []model.Expr{model.Const(1), model.Const(-1)},
			Condition: model.Condition{Op: model.Ge, Operand: p.lengths[i]},
		})
	}
}

func TestCliquesCountLikeTheChecker(t *testing.T) {
	const scale = 100 // origins of more than a word, so that expressions do not become matrices
	cliques := 0
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 3))
		length := func() int64 { return scale * (1 + r.Int64N(2)) }
		p := newProject(5*scale, length(), length(), length(), length())
		for range 3 + r.IntN(8) {
			switch pair := r.Perm(len(p.origins)); r.IntN(8) {
			case 0: // a lag that leaves room to overlap
				p.Add(model.Intension{Predicate: model.Le.Of(model.Add.Of(p.origins[pair[0]], model.Const(scale*(r.Int64N(3)-1))), p.origins[pair[1]])})
			case 1, 2:
				p.separate(pair[0], pair[1], r.IntN(waysToSeparate))
			default:
				p.separate(pair[0], pair[1], r.IntN(3))
			}
		}
		problem, err := Compile(p.Model, Options{Reformulate: true}, new(atomic.Bool))
		if err != nil {
			t.Fatal(err)
		}
		k := &trial{m: p.Model, values: slices.Repeat([][]int64{{0, scale, 2 * scale, 3 * scale, 4 * scale, 5 * scale}}, len(p.origins))}
		if got, want := k.search(t, problem.Network, nil), k.count(nil); got != want {
			t.Fatalf("seed %d: %d solutions, not %d\n%+v", seed, got, want, p.Constraints())
		}
		if slices.ContainsFunc((*core.Store)(problem.Network).Stats(), func(kind core.KindStats) bool { return kind.Kind == "disjunctive" }) {
			cliques++
		}
	}
	if cliques < 100 {
		t.Errorf("only %d models have a clique", cliques)
	}
}

func TestACliqueIsFoundAcrossConstraints(t *testing.T) {
	for way := range waysToSeparate {
		for latest, fits := range map[int64]bool{2999: false, 3000: true} {
			p := newProject(latest, 1000, 1000, 1000, 1000)
			for i := range p.origins {
				for j := range i {
					if i == 1 {
						p.separate(i, j, way)
					} else {
						p.separate(i, j, (i+j)%3)
					}
				}
			}
			problem, err := Compile(p.Model, Options{Reformulate: true}, new(atomic.Bool))
			if err != nil || problem.Network.Propagate() != fits {
				t.Errorf("way %d, up to %d: want consistent %v; %v", way, latest, fits, err)
			}
		}
	}
}

func TestEnergyRefutesAResourceOfAnySize(t *testing.T) {
	for _, n := range []int64{12, 300, 3000} {
		for _, capacity := range []int64{1, 3} {
			for spare, fits := range map[int64]bool{-1: false, 0: true} {
				p := newProject(10*n/capacity-10+spare, slices.Repeat([]int64{10}, int(n))...)
				p.Add(model.Cumulative{
					Origins: p.origins, Lengths: p.lengths, Heights: slices.Repeat([]model.Expr{model.Const(1)}, int(n)),
					Condition: model.Condition{Op: model.Le, Operand: model.Const(capacity)},
				})
				problem, err := Compile(p.Model, Options{Reformulate: true}, new(atomic.Bool))
				if err != nil || problem.Network.Propagate() != fits {
					t.Errorf("%d tasks, capacity %d: want consistent %v; %v", n, capacity, fits, err)
				}
			}
		}
	}
}
