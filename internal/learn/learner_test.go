package learn

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
)

// relation is a binary constraint of a random network, by value.
type relation struct {
	x, y   core.Var
	allows func(a, b int64) bool
}

// ordered is x + gap ≤ y, which explains nothing itself and so works on wide variables by the generic reason.
type ordered struct {
	x, y core.Var
	gap  int64
}

func (p ordered) Propagate(s *core.Store) bool {
	return s.SetMinAfter(p.y, p.x, p.gap) && s.SetMax(p.x, s.Max(p.y)-p.gap)
}

// network is a random one with its solutions. Its variables are dense, sparse, of several words, or wide.
type network struct {
	*core.Store
	solutions [][]int64
}

func newNetwork(r *rand.Rand) network {
	s := core.NewStore(new(atomic.Bool))
	var domains [][]int64
	for range 7 {
		values := [][]int64{{0, 1}, {0, 1, 2, 3}, {-70, 1, 3, 900}, {0, 2, 63, 64}}[r.IntN(4)]
		layout := core.ValuesLayout(values)
		if values[len(values)-1] == 64 {
			layout = core.RangeLayout(0, 64)
		}
		x := s.NewVar(layout)
		for i := 1; i < len(values); i++ {
			s.RemoveRange(x, values[i-1]+1, values[i]-1)
		}
		domains = append(domains, values)
	}
	wide := s.NewWideVar(0, 3)
	domains = append(domains, []int64{0, 1, 2, 3})
	var relations []relation
	for range 2 {
		pair := []core.Var{wide, core.Var(r.IntN(int(wide)))}
		r.Shuffle(2, func(i, j int) { pair[i], pair[j] = pair[j], pair[i] })
		p := ordered{pair[0], pair[1], -r.Int64N(2)}
		s.Post(p, core.Spec{Kind: "ordered"}, core.On(core.OnBounds, pair...))
		relations = append(relations, relation{p.x, p.y, func(a, b int64) bool { return a+p.gap <= b }})
	}
	for range 10 + r.IntN(8) {
		pair := r.Perm(int(wide))
		relations = append(relations, postRandomRelation(r, s, core.Var(pair[0]), core.Var(pair[1])))
	}
	s.Seal()
	return network{s, solutionsOf(nil, domains, relations)}
}

func postRandomRelation(r *rand.Rand, s *core.Store, x, y core.Var) relation {
	if r.IntN(4) == 0 {
		s.PostNotEqual(x, y, 0)
		return relation{x, y, func(a, b int64) bool { return a != b }}
	}
	lx, ly := s.Layout(x), s.Layout(y)
	stride := core.WordsFor(ly.Width())
	rows := make([]uint64, lx.Width()*stride)
	for i := range rows {
		rows[i] = r.Uint64() | r.Uint64()
	}
	m := s.NewMatrix(lx, ly, rows)
	s.PostMatrix(x, y, m)
	return relation{x, y, func(a, b int64) bool { return s.Allows(m, lx.IndexOf(a), ly.IndexOf(b)) }}
}

func solutionsOf(values []int64, domains [][]int64, relations []relation) (solutions [][]int64) {
	for _, c := range relations {
		if int(max(c.x, c.y)) == len(values)-1 && !c.allows(values[c.x], values[c.y]) {
			return nil
		}
	}
	if len(values) == len(domains) {
		return [][]int64{slices.Clone(values)}
	}
	for _, value := range domains[len(values)] {
		solutions = append(solutions, solutionsOf(append(values, value), domains, relations)...)
	}
	return solutions
}

func (n network) hasSolutionWith(predicates []core.Predicate) bool {
	return slices.ContainsFunc(n.solutions, func(solution []int64) bool {
		return !slices.ContainsFunc(predicates, func(p core.Predicate) bool { return !p.Accepts(solution[p.X]) })
	})
}

// openPredicate returns false if all the variables are fixed.
func (n network) openPredicate(r *rand.Rand) (core.Predicate, bool) {
	for n.NumFixed() < n.NumVars() {
		p := core.Predicate{X: core.Var(r.IntN(n.NumVars())), Relation: core.Relation(r.IntN(4))}
		if n.Wide(p.X) {
			p.Relation &= 1
		}
		if p.Value = n.Next(p.X, n.Min(p.X)-1+r.Int64N(n.Max(p.X)-n.Min(p.X)+1)); !n.Holds(p) && !n.Holds(p.Not()) {
			return p, true
		}
	}
	return core.Predicate{}, false
}

// wander decides at random and learns, starting again at each solution. It shows each consistent node,
// and reports whether it has refuted the network.
func (n network) wander(t *testing.T, r *rand.Rand, l *Learner, steps int, visit func()) (refuted bool) {
	for range steps {
		if !n.Propagate() {
			depth := n.Depth()
			l.Learn()
			lesson, _ := l.TakeLesson()
			if lesson.Refuted {
				return true
			}
			if !lesson.Asserting || lesson.Depth >= depth {
				t.Fatalf("%+v at depth %d", lesson, depth)
			}
			n.PopTo(lesson.Depth)
			continue
		}
		visit()
		switch p, open := n.openPredicate(r); {
		case n.Depth() == 0 && l.Full():
			l.Forget()
		case !open || l.Full():
			n.PopTo(0)
		default:
			n.Push()
			n.Impose(p, core.Assumed)
		}
	}
	return false
}

func forRandomNetworks(test func(seed uint64, r *rand.Rand, n network, l *Learner)) {
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 1))
		n := newNetwork(r)
		l := New(n.Store, Config{FirstLimit: 2 + r.IntN(4)})
		l.Start()
		test(seed, r, n, l)
	}
}

func TestClausesExcludeNoSolutionAndArePropagated(t *testing.T) {
	var learned, forgetful, refutations int64
	forRandomNetworks(func(seed uint64, r *rand.Rand, n network, l *Learner) {
		l.OnClause(func(nogood []core.Predicate, _ int) {
			if n.hasSolutionWith(nogood) {
				t.Fatalf("seed %d: %v excludes a solution", seed, nogood)
			}
		})
		refuted := n.wander(t, r, l, 300, func() {
			for _, c := range l.clauses.all {
				open := slices.DeleteFunc(slices.Clone(l.clauses.literals(c)), func(literal literal) bool {
					return n.Holds(l.atoms.predicateOf(literal.not()))
				})
				if len(open) == 0 || len(open) == 1 && !n.Holds(l.atoms.predicateOf(open[0])) {
					t.Fatalf("seed %d: a clause is left with %d literals", seed, len(open))
				}
			}
		})
		if refuted != (len(n.solutions) == 0) {
			t.Fatalf("seed %d: refuted %t, with %d solutions", seed, refuted, len(n.solutions))
		}
		if l.clauses.spare != nil {
			forgetful++
		}
		if learned += l.Stats().Learned; refuted && l.Stats().Learned > 0 {
			refutations++
		}
	})
	if forgetful == 0 || refutations == 0 {
		t.Errorf("%d clauses learned, %d networks that forgot some, %d refutations", learned, forgetful, refutations)
	}
}

func TestACoreImpliesItsPredicate(t *testing.T) {
	shorter := 0
	forRandomNetworks(func(seed uint64, r *rand.Rand, n network, l *Learner) {
		n.wander(t, r, l, 40, func() {
			x := core.Var(r.IntN(n.NumVars()))
			p := core.Predicate{X: x, Relation: core.AtLeast, Value: n.Min(x)}
			assumptions := l.Core(p)
			for _, q := range assumptions {
				if n.ChangeAt(n.PositionOf(q)).Cause != core.Assumed {
					t.Fatalf("seed %d: %v was not assumed", seed, q)
				}
			}
			if n.hasSolutionWith(append(slices.Clone(assumptions), p.Not())) {
				t.Fatalf("seed %d: %v does not imply %v", seed, assumptions, p)
			}
			if len(assumptions) > 0 && len(assumptions) < n.Depth() {
				shorter++
			}
		})
	})
	if shorter == 0 {
		t.Error("no core left out an assumption")
	}
}

func TestAFailedCheckGivesItsRemovalAReason(t *testing.T) {
	failures := 0
	forRandomNetworks(func(seed uint64, r *rand.Rand, n network, l *Learner) {
		for n.Propagate() {
			p, open := n.openPredicate(r)
			if !open {
				return
			}
			n.Push()
			if n.Impose(p, core.Assumed); n.Propagate() {
				continue
			}
			failures++
			l.LearnFromCheck()
			if n.Pop(); n.Propagate() && !n.Holds(p.Not()) {
				t.Fatalf("seed %d: %v is still possible", seed, p)
			}
			if !n.Holds(p.Not()) || n.Culprit() >= 0 {
				return
			}
		}
	})
	if failures == 0 {
		t.Error("no check failed")
	}
}

func TestForgettingRightAfterAFailedBranchLosesNoSolution(t *testing.T) {
	forRandomNetworks(func(seed uint64, r *rand.Rand, n network, l *Learner) {
		for range 4 {
			for n.Propagate() {
				p, open := n.openPredicate(r)
				if !open {
					return
				}
				n.Push()
				n.Impose(p, core.Assumed)
			}
			l.Learn()
			if n.PopTo(0); !l.Forget() {
				return
			}
			for _, c := range l.clauses.all {
				if nogood, _ := l.clauses.appendFalsified(nil, c); n.hasSolutionWith(nogood) {
					t.Fatalf("seed %d: %v excludes a solution", seed, nogood)
				}
			}
		}
	})
}

// pigeons returns a store that takes many thousands of failures to refute.
func pigeons(n int) network {
	s, layout := core.NewStore(new(atomic.Bool)), core.RangeLayout(0, int64(n-2))
	for x := range core.Var(n) {
		s.NewVar(layout)
		for y := range x {
			s.PostNotEqual(x, y, 0)
		}
	}
	s.Seal()
	return network{Store: s}
}

func TestTheSteadyStateAllocatesNothing(t *testing.T) {
	const limit = 100_000
	r, n := rand.New(rand.NewPCG(1, 1)), pigeons(12)
	l := New(n.Store, Config{MemoryLimit: limit})
	l.Start()
	run := func() { n.wander(t, r, l, 1, func() {}) }
	for range 50_000 {
		run()
	}
	before := l.Stats().Conflicts
	if allocations := testing.AllocsPerRun(20, func() { n.wander(t, r, l, 100, func() {}) }); allocations > 0 || l.Stats().Conflicts < before+100 {
		t.Errorf("%v allocations, and %d failures in all", allocations, l.Stats().Conflicts-before)
	}
	if bytes := 4 * (cap(l.clauses.arena) + cap(l.clauses.spare)); bytes > limit {
		t.Errorf("the clauses take %d bytes", bytes)
	}
}

func TestForgettingMakesRoomHoweverLittleThereIs(t *testing.T) {
	for limit := int64(1); limit < 2000; limit += 97 {
		r, n := rand.New(rand.NewPCG(1, 1)), pigeons(12)
		l := New(n.Store, Config{MemoryLimit: limit})
		l.Start()
		n.wander(t, r, l, 200, func() {})
		if n.PopTo(0); !l.Forget() || l.Full() {
			t.Fatalf("still full within %d bytes", limit)
		}
	}
}
