package schedule

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/gosac/gosac/internal/core"
)

// far moves the tasks to where enumerating the horizon could not get.
const far = 1 << 50

type job struct{ earliest, latest, length, height int64 }

func TestRules(t *testing.T) {
	unary := func(s *core.Store, tasks []Task) { PostUnary(s, tasks, slices.Repeat([]int64{1}, len(tasks)), 0) }
	timetable := func(s *core.Store, tasks []Task) { PostTimetable(s, tasks, s.NewWideVar(3, 3)) }
	energy := func(s *core.Store, tasks []Task) { PostEnergy(s, tasks, make([]int64, len(tasks)), s.NewWideVar(3, 3)) }
	edges := func(s *core.Store, tasks []Task) { PostEdgeFinding(s, tasks, s.NewWideVar(3, 3), 0) }
	atLeastTwo := func(s *core.Store, tasks []Task) {
		PostCumulative(s, tasks, Limit{AtLeast: s.NewWideVar(2, 2), AtMost: s.NewWideVar(9, 9), Not: -1})
	}
	for name, c := range map[string]struct {
		post func(*core.Store, []Task)
		jobs []job
		want []int64 // the bounds of the first origin; nil for a failure
	}{
		"time-tabling":           {timetable, []job{{0, 10, 3, 2}, {1, 2, 3, 2}, {11, 11, 1, 3}}, []int64{4, 8}},
		"a load that stays low":  {atLeastTwo, []job{{0, 20, 4, 1}, {5, 5, 2, 1}}, nil},
		"a task that must cover": {atLeastTwo, []job{{0, 20, 4, 2}, {5, 5, 2, 1}}, []int64{3, 5}},
		"energy":                 {energy, []job{{0, 2, 2, 2}, {0, 2, 2, 2}, {0, 2, 2, 3}}, nil},
		"overload":               {edges, []job{{0, 2, 2, 2}, {0, 2, 2, 2}, {0, 2, 2, 3}}, nil},
		"timetable edge-finding": {edges, []job{{0, 20, 5, 2}, {0, 2, 2, 3}, {-3, -3, 9, 1}, {0, 2, 2, 1}}, []int64{4, 20}},
		"its mirror image":       {edges, []job{{0, 20, 5, 2}, {21, 23, 2, 3}, {21, 23, 2, 2}}, []int64{0, 17}},
		"unary overload":         {unary, []job{{0, 3, 2, 1}, {0, 3, 2, 1}, {0, 3, 2, 1}}, nil},
		"edge finding":           {unary, []job{{0, 20, 3, 1}, {1, 5, 3, 1}, {1, 5, 3, 1}}, []int64{7, 20}},
		"mirrored edge finding":  {unary, []job{{0, 20, 3, 1}, {15, 19, 3, 1}, {15, 19, 3, 1}}, []int64{0, 13}},
		"detectable precedences": {unary, []job{{14, 30, 5, 1}, {0, 14, 11, 1}, {1, 17, 10, 1}}, []int64{21, 30}},
	} {
		s := core.NewStore(new(atomic.Bool))
		var tasks []Task
		for _, j := range c.jobs {
			span := Span{s.NewWideVar(far+j.earliest, far+j.latest), s.NewWideVar(j.length, j.length)}
			tasks = append(tasks, Task{span, s.NewWideVar(j.height, j.height)})
		}
		c.post(s, tasks)
		var got []int64
		if s.Seal(); s.Propagate() {
			got = []int64{s.Min(tasks[0].Origin) - far, s.Max(tasks[0].Origin) - far}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestATaskThatCannotFitIsMadeAbsent(t *testing.T) {
	for name, c := range map[string]struct {
		post   func(*core.Store, []Task, core.Var)
		others []job
	}{
		"time-tabling": {func(s *core.Store, tasks []Task, limit core.Var) { PostTimetable(s, tasks, limit) }, []job{{2, 2, 1, 2}, {5, 5, 1, 2}}},
		"edge finding": {func(s *core.Store, tasks []Task, limit core.Var) { PostEdgeFinding(s, tasks, limit, 0) }, []job{{0, 4, 3, 3}, {0, 4, 3, 3}}},
		"disjunctive":  {func(s *core.Store, tasks []Task, _ core.Var) { PostUnary(s, tasks, []int64{2, 2, 2}, 0) }, []job{{0, 4, 3, 2}, {0, 4, 2, 2}}},
	} {
		for _, byLength := range []bool{false, true} {
			for latest, fits := range map[int64]bool{4: false, 9: true} {
				s := core.NewStore(new(atomic.Bool))
				task := Task{Span{s.NewWideVar(0, latest), s.NewWideVar(3, 3)}, s.NewWideVar(2, 2)}
				presence := &task.Height
				if byLength {
					presence = &task.Length
				}
				*presence = s.NewVar(core.ValuesLayout([]int64{0, s.Max(*presence)}))
				tasks := []Task{task}
				for _, j := range c.others {
					tasks = append(tasks, Task{Span{s.NewWideVar(j.earliest, j.latest), s.NewWideVar(j.length, j.length)}, s.NewWideVar(j.height, j.height)})
				}
				c.post(s, tasks, s.NewWideVar(3, 3))
				if s.Seal(); !s.Propagate() || s.Fixed(*presence) == fits || s.Min(*presence) > 0 || s.Size(task.Origin) != int(latest)+1 {
					t.Errorf("%s, by length %v, up to %d: the presence is at most %d", name, byLength, latest, s.Max(*presence))
				}
			}
		}
	}
}

func TestResortTakesAnyOrder(t *testing.T) {
	for _, n := range []int{0, 5, 200} {
		list := identity(n)
		for i := range list {
			list[i].key = int64(-i)
		}
		resort(list)
		for i, entry := range list {
			if int(entry.task) != n-1-i {
				t.Fatalf("%d entries: task %d is at %d", n, entry.task, i)
			}
		}
	}
}
