package relaxation

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

func (a int128) big() *big.Int {
	n := new(big.Int).Lsh(big.NewInt(a.hi), 64)
	return n.Add(n, new(big.Int).SetUint64(a.lo))
}

func TestInt128AgreesWithBigIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() int64 { return int64(random.Uint64()) >> (1 + random.IntN(63)) }
	for range 20_000 {
		a, b := draw(), draw()
		x, y := product(a, b), widen(draw()).plus(product(draw(), draw()))
		switch {
		case x.big().Cmp(new(big.Int).Mul(big.NewInt(a), big.NewInt(b))) != 0,
			x.plus(y).big().Cmp(new(big.Int).Add(x.big(), y.big())) != 0,
			x.minus(y).big().Cmp(new(big.Int).Sub(x.big(), y.big())) != 0,
			x.less(y) != (x.big().Cmp(y.big()) < 0),
			a >= 0 && b > 0 && x.plus(widen(b-1)).over(b) != a:
			t.Fatalf("%d × %d, with %v", a, b, y.big())
		}
	}
}

// example is a random program with columns of every kind, in a store that has no other constraint.
type example struct {
	*Relaxation
	program   *Program
	random    *rand.Rand
	solutions [][]int64 // the cost comes last
}

func valueOf(c Column, values []int64) int64 {
	switch c.Kind {
	case Value:
		return bit(values[c.X] == c.Value)
	case Auxiliary:
		return values[0] & 1
	}
	return values[c.X]
}

func (p *Program) sum(terms []Term, values []int64) (sum int64) {
	for _, t := range terms {
		sum += t.Coeff * valueOf(p.Columns[t.Column], values)
	}
	return sum
}

// addVariables returns all the assignments of some new variables.
func addVariables(random *rand.Rand, s *core.Store, p *Program) [][]int64 {
	assignments := [][]int64{nil}
	for len(assignments) < 200 {
		lo, size := random.Int64N(5)-2, 2+random.Int64N(3)
		var x core.Var
		if random.IntN(4) == 0 {
			x = s.NewWideVar(lo, lo+size-1)
		} else {
			x = s.NewVar(core.RangeLayout(lo, lo+size-1))
		}
		p.Columns = append(p.Columns, Column{Kind: Variable, X: x, Min: lo, Max: lo + size - 1})
		if random.IntN(3) == 0 && !s.Wide(x) {
			for value := lo; value < lo+size; value++ {
				p.Columns = append(p.Columns, Column{Kind: Value, X: x, Value: value, Max: 1})
			}
		}
		var longer [][]int64
		for _, values := range assignments {
			for value := lo; value < lo+size; value++ {
				longer = append(longer, append(slices.Clone(values), value))
			}
		}
		assignments = longer
	}
	return assignments
}

func newExample(seed uint64) *example {
	random, s := rand.New(rand.NewPCG(seed, 0)), core.NewStore(new(atomic.Bool))
	p := &Program{Columns: []Column{{Kind: Auxiliary, Max: 1}}, Offset: random.Int64N(9)}
	solutions := addVariables(random, s, p)
	largest := []int64{2, 10, 1000, 1 << 40}[random.IntN(4)]
	drawTerms := func() (terms []Term) {
		for _, j := range random.Perm(len(p.Columns))[:2+random.IntN(len(p.Columns)-1)] {
			terms = append(terms, Term{int32(j), (1 + random.Int64N(largest)) * (1 - 2*random.Int64N(2))})
		}
		return terms
	}
	planted := solutions[random.IntN(len(solutions))]
	for range 1 + random.IntN(5) {
		row := Row{Terms: drawTerms(), Min: NoMin}
		if row.Max = p.sum(row.Terms, planted) + random.Int64N(largest); random.IntN(3) == 0 {
			row.Min = row.Max - largest - random.Int64N(3*largest)
		}
		solutions = slices.DeleteFunc(solutions, func(values []int64) bool {
			return p.sum(row.Terms, values) < row.Min || p.sum(row.Terms, values) > row.Max
		})
		p.Rows = append(p.Rows, row)
	}
	p.Objective, p.Cost = drawTerms(), int32(len(p.Columns))
	for i, values := range solutions {
		solutions[i] = append(values, p.sum(p.Objective, values)+p.Offset)
	}
	cost := s.NewWideVar(-1<<50, 1<<50)
	p.Columns = append(p.Columns, Column{Kind: Variable, X: cost, Min: -1 << 50, Max: 1 << 50})
	r := Post(s, Cost{cost, seed%2 == 0}, 0, func(int64) *Program { return p })
	r.pace.earned = 1e18 // it runs at every node
	s.Seal()
	harness.StartLogging(s)
	return &example{r, p, random, solutions}
}

// left returns the solutions that are within the domains.
func (e *example) left() (left [][]int64) {
	for _, values := range e.solutions {
		within := true
		for x, value := range values {
			within = within && e.store.Contains(core.Var(x), value)
		}
		if within {
			left = append(left, values)
		}
	}
	return left
}

// refutes reports whether some predicates hold, and no solution satisfies both them and another.
func (e *example) refutes(reason []core.Predicate, before core.Position, other ...core.Predicate) bool {
	all := slices.Concat(reason, other)
	return !slices.ContainsFunc(reason, func(p core.Predicate) bool { return !e.store.Holds(p) || e.store.PositionOf(p) >= before }) &&
		!slices.ContainsFunc(e.solutions, func(values []int64) bool {
			return !slices.ContainsFunc(all, func(p core.Predicate) bool { return !p.Accepts(values[p.X]) })
		})
}

// removalsOf returns predicates that a change has made true.
func (e *example) removalsOf(at core.Position) (removals []core.Predicate) {
	s, c := e.store, e.store.ChangeAt(at)
	for value := c.Min; value <= c.Max; value++ {
		for _, relation := range []core.Relation{core.AtMost, core.AtLeast, core.NotEqual} {
			p := core.Predicate{X: c.X, Relation: relation, Value: value}
			if (relation != core.NotEqual || !s.Wide(c.X)) && s.Holds(p) && s.PositionOf(p) == at {
				removals = append(removals, p)
			}
		}
	}
	return removals
}

// dive makes random decisions down to a failure or a leaf, and then checks all the reasons. It returns how many there were.
func (e *example) dive(t *testing.T) (reasons int) {
	s, consistent := e.store, true
	for range 6 {
		s.Push()
		x := core.Var(e.random.IntN(s.NumVars()))
		target := e.solutions[e.random.IntN(len(e.solutions))][x]
		p := core.Predicate{X: x, Relation: core.Relation(e.random.IntN(2)), Value: target}
		if suggested, ok := e.Decision(); ok && e.random.IntN(3) == 0 {
			p = suggested
		}
		if !s.Impose(p, core.Assumed) {
			break
		}
		before := e.left()
		if consistent = e.Filter(s.Propagate()); len(before) > 0 && (!consistent || len(e.left()) < len(before)) {
			t.Fatal("a solution is lost")
		} else if !consistent {
			break
		}
	}
	if !consistent && !e.refutes(s.ExplainFailure(nil), s.Now()) {
		t.Fatal("the reason of a failure is wrong")
	}
	for at := core.Position(1); at < s.Now(); at++ {
		if s.ChangeAt(at).Cause == core.Assumed {
			continue
		}
		for _, p := range e.removalsOf(at) {
			if reasons++; !e.refutes(s.Explain(nil, p, at), at, p.Not()) {
				t.Fatalf("the reason of %v is wrong", p)
			}
		}
	}
	s.PopTo(0)
	return reasons
}

func TestDeductionsAndTheirReasonsKeepEverySolution(t *testing.T) {
	var reasons, cuts int
	for seed := range uint64(1500) {
		e := newExample(seed)
		e.Guard(e.solutions[0], func(by string) {
			t.Fatalf("seed %d: %s excludes the witness", seed, by)
		})
		if !e.Filter(e.store.Propagate()) || len(e.left()) < len(e.solutions) {
			t.Fatalf("seed %d: the root has lost a solution", seed)
		}
		if e.prover == nil {
			continue
		}
		if e.prover.optimal {
			for _, cut := range e.prover.lp.roundingCuts() {
				if cuts++; slices.ContainsFunc(e.solutions, func(values []int64) bool { return e.program.sum(cut.Terms, values) > cut.Max }) {
					t.Fatalf("seed %d: the cut %v is wrong", seed, cut.Row)
				}
			}
		}
		for range 5 {
			reasons += e.dive(t)
		}
		if stats := e.store.Stats(); slices.ContainsFunc(stats, func(k core.KindStats) bool { return k.GenericReasons > 0 }) {
			t.Fatalf("seed %d: %+v", seed, stats)
		}
	}
	if reasons < 1000 || cuts < 200 {
		t.Errorf("only %d reasons and %d cuts were checked", reasons, cuts)
	}
}

// nest makes a root of a random bound, and reports whether the relaxation keeps the solutions below it.
func (e *example) nest() bool {
	s := e.store
	s.StopLogging()
	s.Push()
	x := core.Var(e.random.IntN(s.NumVars() - 1))
	s.SetMax(x, e.solutions[e.random.IntN(len(e.solutions))][x])
	s.Propagate()
	s.Nest()
	s.StartLogging()
	e.solutions = e.left()
	return e.Filter(s.Propagate()) && len(e.left()) == len(e.solutions)
}

func TestASubproblemLeavesNothingThatHoldsOnlyThere(t *testing.T) {
	for seed := range uint64(600) {
		e := newExample(seed)
		s, all := e.store, e.solutions
		e.Guard(all[0], func(by string) { t.Fatalf("seed %d: %s excludes the witness", seed, by) })
		if seed%3 > 0 { // or the first turn is due within the subproblem
			e.Filter(s.Propagate())
		}
		if e.prover != nil {
			e.prover.gapInVain = math.Inf(1) // so that it would try cuts again
		}
		if !e.nest() {
			t.Fatalf("seed %d: the subproblem has lost a solution", seed)
		}
		e.dive(t)
		s.StopLogging()
		s.Unnest()
		s.StartLogging()
		if e.solutions = all; !e.Filter(s.Propagate()) || len(e.left()) < len(all) {
			t.Fatalf("seed %d: the root has lost a solution", seed)
		}
		e.dive(t)
	}
}

// atLeastFour is a program over 0..9.
func atLeastFour(x core.Var) *Program {
	return &Program{Columns: []Column{{X: x, Max: 9}}, Rows: []Row{{[]Term{{0, 2}}, 7, NoMax}}, Objective: []Term{{0, 1}}}
}

func TestALargeProgramWaitsUntilTheSearchHasEarnedIt(t *testing.T) {
	const needed, step = 30 * openingWork, 100_000
	s := core.NewStore(new(atomic.Bool))
	x, searched := s.NewWideVar(0, 9), int64(0)
	r := Post(s, Cost{X: x}, 0, func(allowed int64) *Program {
		if s.AddWork(int(min(needed, allowed+1))); allowed < needed {
			return nil
		}
		return atLeastFour(x)
	})
	s.Seal()
	for ; r.Filter(s.Propagate()) && s.Min(x) < 4; searched += step {
		if described := s.Work() - searched; described > 2*openingWork+searched/5 || searched > 1000*needed {
			t.Fatalf("no bound after %d work on the program, and %d on the search", described, searched)
		}
		s.AddWork(step)
	}
	if searched < needed {
		t.Errorf("the program was made after only %d work", searched)
	}
}

func TestTheWitnessCatchesAWrongRow(t *testing.T) {
	s := core.NewStore(new(atomic.Bool))
	x := s.NewWideVar(0, 9)
	r := Post(s, Cost{X: x}, 0, func(int64) *Program { return atLeastFour(x) })
	s.Seal()
	caught := false
	r.Guard([]int64{3}, func(string) { caught = true })
	if !r.Filter(s.Propagate()) || s.Min(x) != 4 || !caught {
		t.Errorf("the bound is %d, and the witness is caught: %t", s.Min(x), caught)
	}
}

// Points that mix two assignments of successors have subtours, and each cut must keep each circuit.
func TestSubtourCutsKeepEveryCircuit(t *testing.T) {
	const n = 6
	random, c, found := rand.New(rand.NewPCG(3, 4)), &Circuit{Nodes: n}, 0
	for j := range int32(n * n) {
		c.Arcs = append(c.Arcs, Arc{j / n, j % n, j})
	}
	pointOf := func(successors ...[]int) []float64 {
		point := make([]float64, n*n)
		for _, next := range successors {
			for from, to := range next {
				point[from*n+to] += 1 / float64(len(successors))
			}
		}
		return point
	}
	for range 500 {
		first := random.Perm(n)
		cuts, _ := subtourCuts(c, pointOf(first, [][]int{first, random.Perm(n)}[random.IntN(2)]))
		found += len(cuts)
		for range 100 {
			tour, next := random.Perm(n)[:2+random.IntN(n-1)], []int{0, 1, 2, 3, 4, 5}
			for i, node := range tour {
				next[node] = tour[(i+1)%len(tour)]
			}
			if slices.ContainsFunc(cuts, func(cut *row) bool { return cut.activity(pointOf(next)) > float64(cut.Max) }) {
				t.Fatalf("a cut excludes the circuit %v", next)
			}
		}
	}
	if found < 100 {
		t.Errorf("only %d cuts were found", found)
	}
}
