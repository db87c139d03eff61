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

const waysToSeparate = 3

func (p project) separate(i, j, way int) {
	before := func(i, j int) model.Expr { return model.Le.Of(model.Add.Of(p.origins[i], p.lengths[i]), p.origins[j]) }
	switch way {
	case 0:
		p.Add(model.NoOverlap{Origins: [][]model.Expr{{p.origins[i]}, {p.origins[j]}}, Lengths: [][]model.Expr{{p.lengths[i]}, {p.lengths[j]}}})
	case 1:
		p.Add(model.Intension{Predicate: model.Or.Of(before(i, j), before(j, i))})
	default:
		heights := slices.Repeat([]model.Expr{model.Const(1)}, len(p.origins))
		heights[i], heights[j] = model.Const(5), model.Const(6)
		p.Add(model.Cumulative{Origins: p.origins, Lengths: p.lengths, Heights: heights, Condition: model.Condition{Op: model.Le, Operand: model.Const(10)}})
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
			pair := r.Perm(len(p.origins))
			p.separate(pair[0], pair[1], r.IntN(waysToSeparate))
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
					p.separate(i, j, (i+j+way)%waysToSeparate)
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
				p := alike(10*n/capacity-10+spare, 1, atMost(capacity), slices.Repeat([]int64{10}, int(n))...)
				problem, err := Compile(p.Model, Options{Reformulate: true}, new(atomic.Bool))
				if err != nil || problem.Network.Propagate() != fits {
					t.Errorf("%d tasks, capacity %d: want consistent %v; %v", n, capacity, fits, err)
				}
			}
		}
	}
}

// alike returns tasks of one height that share a capacity.
func alike(latest, height int64, limit model.Condition, lengths ...int64) project {
	p := newProject(latest, lengths...)
	p.Add(model.Cumulative{Origins: p.origins, Lengths: p.lengths, Heights: slices.Repeat([]model.Expr{model.Const(height)}, len(lengths)), Condition: limit})
	return p
}

func atMost(capacity int64) model.Condition {
	return model.Condition{Op: model.Le, Operand: model.Const(capacity)}
}

func TestOverloadsThatOnlyRoundingOrASetShows(t *testing.T) {
	for name, c := range map[string]struct {
		tasks, height, latest int64 // at which they first fit
		limit                 model.Condition
	}{
		"spare capacity": {14, 2, 60, atMost(5)},
		"spare time":     {13, 1, 40, atMost(3)},
		"both":           {13, 3, 40, atMost(11)},
		"a set":          {12, 1, 30, model.Condition{Op: model.In, Set: model.Values(0, 1, 3)}},
		"a complement":   {12, 1, 30, model.Condition{Op: model.NotIn, Set: model.Range(4, 12)}},
	} {
		for latest, fits := range map[int64]bool{c.latest - 1: false, c.latest: true} {
			p := alike(latest, c.height, c.limit, slices.Repeat([]int64{10}, int(c.tasks))...)
			problem, err := Compile(p.Model, Options{Reformulate: true}, new(atomic.Bool))
			if err != nil || problem.Network.Propagate() != fits {
				t.Errorf("%s, up to %d: want consistent %v; %v", name, latest, fits, err)
			}
		}
	}
}

func TestRoundedResourcesCountLikeTheChecker(t *testing.T) {
	rounded := 0
	for seed := range uint64(200) {
		r, m, k := rand.New(rand.NewPCG(seed, 4)), new(model.Model), model.Cumulative{}
		var values [][]int64
		length, height := 1+r.Int64N(3), 1+r.Int64N(3)
		for i := range 5 {
			first := r.Int64N(4) - 2
			values = append(values, []int64{first, first + 1, first + 3, first + 4})
			k.Origins = append(k.Origins, m.NewVar(fmt.Sprint("x", i), model.Values(values[i]...)).Expr())
			k.Lengths, k.Heights = append(k.Lengths, model.Const(length+r.Int64N(4)/3)), append(k.Heights, model.Const(height+r.Int64N(4)/3))
		}
		k.Condition = atMost(2*height + r.Int64N(height+1))
		m.Add(k)
		problem, err := Compile(m, Options{Reformulate: true}, new(atomic.Bool))
		plain, _ := Compile(m, Options{Reformulate: true, Without: []string{"rounded-energy"}}, new(atomic.Bool))
		if err != nil {
			t.Fatal(err)
		}
		if problem.Network.NumConstraints() > plain.Network.NumConstraints() {
			rounded++
		}
		all := &trial{m: m, values: values}
		if got, want := all.search(t, problem.Network, nil), all.count(nil); got != want {
			t.Fatalf("seed %d: %d solutions, not %d\n%+v", seed, got, want, k)
		}
	}
	if rounded < 50 {
		t.Errorf("only %d resources are rounded", rounded)
	}
}

func TestOnlyAModelOfFewPairsGetsOrders(t *testing.T) {
	const tasks = 60 // 1,770 pairs
	for machines, orders := range map[int]int{2: 3540, 3: 0} {
		p := newProject(1000, slices.Repeat([]int64{1}, machines*tasks)...)
		for origins := range slices.Chunk(p.origins, tasks) {
			p.Add(model.Cumulative{Origins: origins, Lengths: p.lengths[:tasks], Heights: p.lengths[:tasks], Condition: atMost(1)})
		}
		problem, err := Compile(p.Model, Options{Reformulate: true}, new(atomic.Bool))
		if err != nil {
			t.Fatal(err)
		}
		s, flags := (*core.Store)(problem.Network), 0
		for x := range core.Var(s.NumVars()) {
			if s.Size(x) == 2 {
				flags++
			}
		}
		if flags != orders {
			t.Errorf("%d machines get %d orders, want %d", machines, flags, orders)
		}
		last := core.Var(machines*tasks - 1)
		if !s.Propagate() || s.Assign(last, 7) && s.Assign(last-1, 7) && s.Propagate() {
			t.Errorf("%d machines: the last does not keep its tasks apart", machines)
		}
	}
}
