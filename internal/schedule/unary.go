package schedule

import (
	"math"

	"github.com/gosac/gosac/internal/core"
)

const never = math.MinInt64

// window is the bounds of a task, on the time line or on its mirror image.
type window struct {
	start, end int64 // the earliest start and the latest end, at the least length
	length     int64
	bound      int64 // a better start
	task       int32
	presence   core.Var // as in use
}

func (w *window) present() bool { return w.presence == sure }

// unary is overload checking, edge finding and detectable precedences on a resource that takes one task
// at a time. The rules are those of Vilím (2004); plain quadratic loops beat his trees at the usual sizes.
type unary struct {
	tasks      []Task
	thresholds []int64
	pace       pace
	byStart    [2][]keyed // for each direction of time
	windows    []window   // scratch, like after
	after      []int64
}

// PostUnary adds reasoning on sets of tasks, given that no two overlap among those whose length is positive
// and whose height reaches their threshold. It does not replace the constraint that says so.
// The lengths and the largest magnitude of an origin sum to at most MaxMagnitude.
// Unless unit is 0, it skips calls, more so the costlier it is beside that much work.
func PostUnary(s *core.Store, tasks []Task, thresholds []int64, unit int) {
	n := len(tasks)
	p := &unary{tasks, thresholds, pace{unit: unit}, [2][]keyed{identity(n), identity(n)}, make([]window, 0, n), make([]int64, n)}
	s.Post(p, core.Spec{Kind: "disjunctive", Priority: core.Costly, Cost: 1}, taskTriggers(s, tasks)...)
}

func (p *unary) Propagate(s *core.Store) bool {
	if p.pace.skips(s) {
		return true
	}
	ok := p.filter(s, false) && p.filter(s, true)
	return p.pace.record(s, p.work(), ok)
}

// work is that of a call, by the windows last read.
func (p *unary) work() int { return len(p.tasks) + len(p.windows)*len(p.windows)/2 }

func (p *unary) filter(s *core.Store, mirrored bool) bool {
	windows := p.read(s, mirrored)
	for j := range windows {
		if s.Stopped() {
			return true
		}
		if !p.findEdges(windows, windows[j].end) {
			return false
		}
		detectPrecedences(windows, j)
	}
	for i := range windows {
		w := &windows[i]
		var ok bool
		switch t := p.tasks[w.task]; {
		case w.bound == w.start || !w.present() && w.bound <= w.end-w.length:
			continue
		case w.present():
			ok = setStart(s, t.Origin, w.bound, w.length, mirrored)
		case w.presence == t.Height:
			ok = s.SetMax(t.Height, p.thresholds[w.task]-1)
		default:
			ok = s.SetMax(t.Length, 0)
		}
		if p.pace.pruned = true; !ok {
			return false
		}
	}
	return true
}

// read returns the windows of the tasks that may take the resource, by increasing start.
func (p *unary) read(s *core.Store, mirrored bool) []window {
	order := p.byStart[0]
	if mirrored {
		order = p.byStart[1]
	}
	sortByStart(s, p.tasks, order, mirrored)
	p.windows = p.windows[:0]
	for _, entry := range order {
		t := p.tasks[entry.task]
		if u := useOf(s, t, p.thresholds[entry.task]); u.presence != unknown {
			end := entry.key + (s.Max(t.Origin) - s.Min(t.Origin)) + u.length
			p.windows = append(p.windows, window{entry.key, end, u.length, entry.key, entry.task, u.presence})
		}
	}
	return p.windows
}

// findEdges checks the tasks that must end by a deadline, and puts after them any other that cannot join them.
func (p *unary) findEdges(windows []window, deadline int64) bool {
	after := p.after[:len(windows)] // the work due by the deadline, from each window on
	var work int64
	completion := int64(never)
	for k := len(windows) - 1; k >= 0; k-- {
		if w := &windows[k]; w.end <= deadline && w.present() {
			work += w.length
			completion = max(completion, w.start+work)
		}
		after[k] = work
	}
	if completion > deadline {
		return false
	}
	latest := int64(never)
	for k := range windows {
		w := &windows[k]
		if w.start >= deadline {
			break
		}
		latest = max(latest, w.start+after[k])
		switch due := w.end <= deadline; {
		case latest+w.length <= deadline:
		case !due:
			w.bound = max(w.bound, completion)
		case !w.present():
			w.bound = max(w.bound, deadline)
		}
	}
	return true
}

// detectPrecedences puts task j after all those that must start before it can end.
func detectPrecedences(windows []window, j int) {
	last := &windows[j]
	completion, end := int64(never), last.start+last.length
	for k := range windows {
		w := &windows[k]
		if w.start >= end {
			break
		}
		if w.end-w.length < end && w.present() && k != j {
			completion = max(completion, w.start) + w.length
		}
	}
	last.bound = max(last.bound, completion)
}
