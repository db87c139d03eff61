package schedule

import (
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

func TestIncrementalTimetable(t *testing.T) {
	harness.Run(t, 400, func(r *rand.Rand) harness.Case {
		k, front := newSketch(r), r.IntN(4)
		capacity, tasks := k.seldomOpen(0, 5), k.tasks(-1, 0, 3)
		if r.IntN(3) == 0 {
			k = newSketch(r)
			capacity, tasks = k.loose(2, 3), k.crowded(1+r.Int64N(2))
		}
		k.within(tasks, capacity)
		k.Post = func(s *core.Store, _ []core.Var) { PostIncrementalTimetable(s, tasks, capacity, front) }
		k.Lazy, k.Split = true, true
		return k.Case
	})
}

// randomTasks adds wide variables for n tasks, of which one in four is optional, and then a capacity.
func randomTasks(seed uint64, n int, horizon int64) (*core.Store, []Task, core.Var) {
	r, s, tasks := rand.New(rand.NewPCG(seed, 0)), core.NewStore(new(atomic.Bool)), make([]Task, n)
	for i := range tasks {
		length, height := 1+r.Int64N(7), 1+r.Int64N(3)
		tasks[i] = Task{Span{s.NewWideVar(r.Int64N(10), horizon), s.NewWideVar(length, length+r.Int64N(2))}, s.NewWideVar(height*min(r.Int64N(4), 1), height)}
	}
	return s, tasks, s.NewWideVar(0, 4)
}

func TestAFullFrontFiltersLikeTheTimetable(t *testing.T) {
	const n = 20
	for seed := range uint64(100) {
		eager, tasks, capacity := randomTasks(seed, n, 40)
		lazy, _, _ := randomTasks(seed, n, 40)
		PostTimetable(eager, tasks, capacity)
		PostIncrementalTimetable(lazy, tasks, capacity, n)
		r := rand.New(rand.NewPCG(seed, 1))
		for _, s := range []*core.Store{eager, lazy} {
			s.Seal()
			s.Propagate()
		}
		for range 200 {
			x := core.Var(r.IntN(eager.NumVars()))
			value := eager.Min(x) + r.Int64N(int64(eager.Size(x)))
			slack := r.Int64N(3)
			narrow := func(s *core.Store) bool {
				s.Push()
				return s.SetBounds(x, value, value+slack) && s.Propagate()
			}
			ok := narrow(eager)
			if narrow(lazy) != ok {
				t.Fatalf("seed %d: only one of them fails", seed)
			}
			if !ok {
				depth := r.IntN(eager.Depth())
				eager.PopTo(depth)
				lazy.PopTo(depth)
			}
			for y := range core.Var(eager.NumVars()) {
				if eager.Min(y) != lazy.Min(y) || eager.Max(y) != lazy.Max(y) {
					t.Fatalf("seed %d: the bounds of x%d differ", seed, y)
				}
			}
		}
	}
}

// postponer cuts a propagation short after some calls.
type postponer struct {
	store *core.Store
	calls int
}

func (o *postponer) Oversee(int64, bool) (int64, bool) {
	if o.calls--; o.calls == 0 {
		o.store.Postpone()
	}
	return 1, true
}

func TestAPostponedCallMissesNoChange(t *testing.T) {
	for calls := 1; calls < 5; calls++ {
		s := core.NewStore(new(atomic.Bool))
		one, x, y := s.NewWideVar(1, 1), s.NewWideVar(0, 9), s.NewWideVar(0, 9)
		PostIncrementalTimetable(s, []Task{{Span{x, one}, one}, {Span{y, one}, one}}, one, 0)
		s.Seal()
		s.Propagate()
		s.SetOverseer(&postponer{s, calls}, 0)
		s.Push()
		s.Assign(x, 5)
		s.Propagate()
		for _, start := range []int64{4, 5} {
			s.Push()
			if ok := s.Assign(y, start) && s.Propagate() && s.Propagate() && s.Propagate(); ok != (start != 5) {
				t.Errorf("postponed after %d calls: beside a task at 5, one at %d gives %v", calls, start, ok)
			}
			s.Pop()
		}
	}
}

func TestASerialDescentNeverFailsAndTakesLinearWork(t *testing.T) {
	descend := func(n int) int64 {
		s, tasks, capacity := randomTasks(1, n, int64(10*n))
		serial := new(Serial)
		serial.Add(s, tasks, PostIncrementalTimetable(s, tasks, capacity, 16))
		PostEdgeFinding(s, tasks, capacity, 48)
		s.Seal()
		s.Propagate()
		for p, ok := serial.Next(false); ok; p, ok = serial.Next(false) {
			if s.Push(); s.Holds(p) || !s.Impose(p, core.Assumed) || !s.Propagate() {
				t.Fatalf("%d tasks: %v holds already, or fails", n, p)
			}
		}
		for _, task := range tasks {
			if !s.Fixed(task.Origin) {
				t.Fatalf("%d tasks: x%d is left open", n, task.Origin)
			}
		}
		return s.Work()
	}
	if small, large := descend(500), descend(5000); large > 15*small {
		t.Errorf("the work grows from %d to %d", small, large)
	}
}

// Each task runs on one of two machines, whose height for it is then 1.
func TestASerialDescentChoosesMachinesWithoutAFailure(t *testing.T) {
	const tasks, horizon = 30, 300
	for seed := range uint64(30) {
		r, s, serial := rand.New(rand.NewPCG(seed, 2)), core.NewStore(new(atomic.Bool)), new(Serial)
		one := s.NewWideVar(1, 1)
		var machines [2][]Task
		for range tasks {
			length := 1 + r.Int64N(9)
			span := Span{s.NewWideVar(0, horizon), s.NewWideVar(length, length)}
			for m := range machines {
				machines[m] = append(machines[m], Task{span, s.NewWideVar(0, 1)})
			}
		}
		for _, machine := range machines {
			serial.Add(s, machine, PostTimetable(s, machine, one))
		}
		s.Seal()
		s.Propagate()
		for p, ok := serial.Next(false); ok; p, ok = serial.Next(false) {
			if s.Push(); s.Holds(p) || !s.Impose(p, core.Assumed) {
				t.Fatalf("seed %d: %v does not split the domains", seed, p)
			}
			for i, task := range machines[0] { // a task runs on one machine only
				s.SetMax(task.Height, 1-s.Min(machines[1][i].Height))
				s.SetMax(machines[1][i].Height, 1-s.Min(task.Height))
			}
			if !s.Propagate() {
				t.Fatalf("seed %d: %v fails", seed, p)
			}
		}
		var ends [2]int64
		for m, machine := range machines {
			for _, task := range machine {
				ends[m] = max(ends[m], s.Min(task.Height)*(s.Max(task.Origin)+s.Min(task.Length)))
			}
		}
		if max(ends[0]-ends[1], ends[1]-ends[0]) > 9 || ends[0] == 0 {
			t.Errorf("seed %d: the machines end at %v", seed, ends)
		}
	}
}

func TestARuleThatFindsNothingRests(t *testing.T) {
	s, p := core.NewStore(new(atomic.Bool)), pace{unit: 10}
	calls := func(ok bool) (ran int) {
		for range 1000 {
			if !p.skips(s) {
				ran++
				p.record(s, 10, ok)
			}
		}
		return ran
	}
	if ran := calls(true); ran != 1000 {
		t.Errorf("at the root, it runs %d times in 1000", ran)
	}
	s.Push()
	s.Push()
	if idle, failing := calls(true), calls(false); idle > 70 || failing < 980 {
		t.Errorf("in 1000 calls, it runs %d times when idle and %d when it fails", idle, failing)
	}
}
