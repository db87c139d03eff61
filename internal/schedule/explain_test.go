package schedule

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

// loose returns a variable with every value from lo to hi, so that the root decides little.
func (k *sketch) loose(lo, hi int64) core.Var {
	var values []int64
	for v := lo; v <= hi; v++ {
		values = append(values, v)
	}
	k.Domains, k.Wide = append(k.Domains, values), append(k.Wide, k.r.IntN(2) == 0)
	return core.Var(len(k.Domains) - 1)
}

// crowded returns three tasks in a short horizon. The first has a choice of lengths and of heights.
func (k *sketch) crowded(height int64) []Task {
	tasks := make([]Task, 3)
	for i := range tasks {
		first, length, choice := k.r.Int64N(3), 1+k.r.Int64N(2), int64(max(0, 1-i))
		tasks[i] = Task{Span{k.loose(first, first+2+k.r.Int64N(3)), k.loose(length-choice, length+choice*k.r.Int64N(2))}, k.loose(height-choice, height)}
	}
	return tasks
}

// checker rejects the full assignments that break a constraint, and leaves all other reasons to the propagator under test.
type checker struct {
	values []int64
	holds  func([]int64) bool
}

func (c *checker) Propagate(s *core.Store) bool {
	for x := range c.values {
		if c.values[x] = s.Min(core.Var(x)); !s.Fixed(core.Var(x)) {
			return true
		}
	}
	return c.holds(c.values)
}

func (c *checker) Explain(s *core.Store, r *core.Reason) bool {
	for x := range c.values {
		r.Domain(core.Var(x))
	}
	return true
}

// alone returns the case of a redundant propagator, without the one that would mostly get there first.
func (k *sketch) alone(post func(*core.Store)) harness.Case {
	k.Post = func(s *core.Store, vars []core.Var) {
		post(s)
		s.Post(&checker{make([]int64, len(vars)), k.Holds}, core.Spec{Kind: "checker", Priority: core.Costly}, core.On(core.OnFixed, vars...))
	}
	return k.Case
}

func (k *sketch) within(tasks []Task, capacity core.Var) {
	k.Holds = func(v []int64) bool { return everyLoad(tasks, v, func(load int64) bool { return load <= v[capacity] }) }
}

func TestReasonsOfTheTimetable(t *testing.T) {
	harness.Run(t, 150, func(r *rand.Rand) harness.Case {
		k := newSketch(r)
		tasks, capacity := k.crowded(2), k.loose(1+r.Int64N(3), 4)
		tasks[0].Height = k.loose(1, 2+r.Int64N(3))
		k.within(tasks, capacity)
		k.Post = func(s *core.Store, _ []core.Var) { PostTimetable(s, tasks, capacity) }
		return k.Case
	})
}

func TestReasonsOfEnergy(t *testing.T) {
	harness.Run(t, 150, func(r *rand.Rand) harness.Case {
		k := newSketch(r)
		tasks, capacity := k.crowded(2), k.loose(1+r.Int64N(2), 3)
		k.within(tasks, capacity)
		return k.alone(func(s *core.Store) { PostEnergy(s, tasks, []int64{0, 2, 2}, capacity) })
	})
}

func TestReasonsOfEnergyWithAGivenArea(t *testing.T) {
	harness.Run(t, 60, func(r *rand.Rand) harness.Case {
		k := newSketch(r)
		a, capacity := Task{Span{k.loose(0, 1), k.loose(1, 4)}, k.loose(1, 3)}, k.loose(2, 3)
		tasks := []Task{a, {Span{k.loose(0, 1), k.loose(2, 2)}, k.loose(1, 2)}}
		k.Holds = func(v []int64) bool {
			return v[a.Length]*v[a.Height] >= 4 && everyLoad(tasks, v, func(load int64) bool { return load <= v[capacity] })
		}
		return k.alone(func(s *core.Store) { PostEnergy(s, tasks, []int64{4, 0}, capacity) })
	})
}

func TestReasonsOfBoxesThatMayBeFlat(t *testing.T) {
	harness.Run(t, 400, func(r *rand.Rand) harness.Case {
		k, zeroIgnored := newSketch(r), r.IntN(2) == 0
		origins := []core.Var{k.loose(r.Int64N(2), 1+r.Int64N(2)), k.loose(0, 2*r.Int64N(2))}
		r.Shuffle(2, func(i, j int) { origins[i], origins[j] = origins[j], origins[i] })
		boxes := []Box{{{origins[0], k.loose(0, 3)}}, {{origins[r.IntN(2)], k.loose(0, 3)}}}
		k.Post = func(s *core.Store, _ []core.Var) { PostNoOverlap(s, boxes, zeroIgnored) }
		k.Holds = func(v []int64) bool { return apart(boxes, zeroIgnored, v) }
		return k.Case
	})
}

func TestReasonsOfUnary(t *testing.T) {
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		k := newSketch(r)
		tasks := k.crowded(1)
		k.within(tasks, k.loose(1, 1))
		return k.alone(func(s *core.Store) { PostUnary(s, tasks, []int64{1, 1, 1}, 0) })
	})
}

func TestReasonsOfWaste(t *testing.T) {
	harness.Run(t, 200, func(r *rand.Rand) harness.Case {
		k, strip := newSketch(r), Strip{End: 4, Capacity: 3, Slack: 4 + r.Int64N(5)}
		tasks := k.crowded(2)
		k.Holds = func(v []int64) bool {
			return everyLoad(tasks, v, func(load int64) bool { return load <= 3 }) && emptyArea(tasks, strip, v) <= strip.Slack
		}
		return k.alone(func(s *core.Store) { PostWaste(s, tasks, strip) })
	})
}

func TestReasonsOfCycles(t *testing.T) {
	harness.Run(t, 100, func(r *rand.Rand) harness.Case {
		k := newSketch(r)
		x, y, first, second := k.loose(0, 12), k.loose(0, 12), k.loose(0, 1), k.loose(0, 1)
		k.Post = func(s *core.Store, _ []core.Var) {
			PostDisjunction(s, x, y, 1, 1, first)
			PostDisjunction(s, x, y, 1, 1, second)
		}
		k.Holds = func(v []int64) bool { return v[first] == v[second] && v[x] != v[y] && v[x] > v[y] == (v[first] == 1) }
		return k.Case
	})
}

// The origins are x0, x1 and so on. They range over 0..99 at the root, and are then narrowed to those of the jobs.
func TestTypicalReasons(t *testing.T) {
	unary := func(s *core.Store, tasks []Task) { PostUnary(s, tasks, slices.Repeat([]int64{1}, len(tasks)), 0) }
	timetable := func(s *core.Store, tasks []Task) { PostTimetable(s, tasks, s.NewWideVar(3, 3)) }
	energy := func(s *core.Store, tasks []Task) { PostEnergy(s, tasks, make([]int64, len(tasks)), s.NewWideVar(3, 3)) }
	order := func(s *core.Store, tasks []Task) { PostOrder(s, tasks[1].Span, tasks[0].Span, s.NewWideVar(1, 1)) }
	for name, c := range map[string]struct {
		post func(*core.Store, []Task)
		jobs []job
		why  string
		want string
	}{
		"a weaker bound needs less": {order, []job{{0, 90, 3, 1}, {20, 30, 5, 1}}, "x0 ≥ 15", "x1 ≥ 10"},
		"one point, and no task to spare": {timetable, []job{{10, 90, 9, 2}, {11, 12, 6, 2}, {11, 11, 6, 1}}, "x0 ≥ 15",
			"x0 ≥ 6, x1 ≤ 14, x1 ≥ 9"},
		"a long barrier is cited once": {timetable, []job{{10, 90, 1, 2}, {5, 5, 50, 2}}, "x0 ≥ 40", "x0 ≥ 10, x1 ≤ 10"},
		"edge finding": {unary, []job{{10, 90, 3, 1}, {11, 15, 3, 1}, {11, 15, 3, 1}, {1, 2, 1, 1}}, "x0 ≥ 17",
			"x0 ≥ 10, x1 ≤ 15, x1 ≤ 18, x1 ≥ 10, x1 ≥ 11, x2 ≤ 15, x2 ≤ 18, x2 ≥ 10, x2 ≥ 11"},
		"detectable precedences": {unary, []job{{24, 90, 5, 1}, {10, 24, 11, 1}, {11, 27, 10, 1}}, "x0 ≥ 29",
			"x0 ≥ 24, x1 ≤ 28, x1 ≥ 8, x2 ≤ 28, x2 ≥ 8"},
		"a window widens": {energy, []job{{10, 11, 4, 3}, {10, 11, 4, 3}, {50, 60, 4, 3}}, "", "x0 ≤ 12, x0 ≥ 9, x1 ≤ 12, x1 ≥ 9"},
	} {
		post := func(s *core.Store, _ []core.Var) {
			tasks := make([]Task, len(c.jobs))
			for i := range tasks {
				tasks[i].Origin = s.NewWideVar(0, 99)
			}
			for i, j := range c.jobs {
				tasks[i].Length, tasks[i].Height = s.NewWideVar(j.length, j.length), s.NewWideVar(j.height, j.height)
			}
			c.post(s, tasks)
		}
		var windows []string
		for i, j := range c.jobs {
			windows = append(windows, fmt.Sprintf("x%d ≥ %d and x%[1]d ≤ %[3]d", i, j.earliest, j.latest))
		}
		t.Run(name, harness.Example{Post: post, After: strings.Join(windows, " and "), Why: c.why, Want: c.want}.Check)
	}
}

// optional makes the first task, by its height or by its length, either absent or at its largest.
func (k *sketch) optional(tasks []Task) {
	x := [...]core.Var{tasks[0].Length, tasks[0].Height}[k.r.IntN(2)]
	if k.Domains[tasks[0].Length][0] == 0 && x != tasks[0].Length {
		k.Domains[tasks[0].Length] = []int64{2}
	}
	k.Domains[x], k.Wide[x] = []int64{0, slices.Max(k.Domains[x])}, false
}

func TestReasonsOfOptionalTasks(t *testing.T) {
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		k := newSketch(r)
		tasks, capacity := k.crowded(2), k.loose(3, 3)
		k.optional(tasks)
		k.within(tasks, capacity)
		if r.IntN(2) == 0 {
			return k.alone(func(s *core.Store) { PostUnary(s, tasks, []int64{2, 2, 2}, 0) })
		}
		k.Post = func(s *core.Store, _ []core.Var) { PostTimetable(s, tasks, capacity) }
		return k.Case
	})
}

func TestReasonsOfEdgeFinding(t *testing.T) {
	harness.Run(t, 400, func(r *rand.Rand) harness.Case {
		k, height := newSketch(r), 1+r.Int64N(2)
		tasks, capacity := k.crowded(height), k.loose(height-r.Int64N(2), height+r.Int64N(2))
		if r.IntN(2) == 0 {
			k.optional(tasks)
		}
		if r.IntN(2) == 0 {
			tasks = append(tasks, Task{Span{k.loose(1, 3), k.loose(2, 2)}, k.loose(1, 1)})
		}
		k.within(tasks, capacity)
		k.Lazy = true
		return k.alone(func(s *core.Store) { PostEdgeFinding(s, tasks, capacity, 0) })
	})
}
