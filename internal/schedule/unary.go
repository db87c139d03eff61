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
	present    bool
}

// unary is overload checking, edge finding and detectable precedences on a resource that takes one task
// at a time. The rules are those of Vilím (2004); plain quadratic loops beat his trees at the usual sizes.
type unary struct {
	tasks      []Task
	thresholds []int64
	byStart    [2][]keyed // for each direction of time
	windows    []window   // scratch, like after
	after      []int64
}

// PostUnary adds reasoning on sets of tasks, given that no two overlap among those whose length is positive
// and whose height reaches their threshold. It does not replace the constraint that says so.
// The lengths and the largest magnitude of an origin sum to at most MaxMagnitude.
func PostUnary(s *core.Store, tasks []Task, thresholds []int64) {
	n := len(tasks)
	p := &unary{tasks, thresholds, [2][]keyed{identity(n), identity(n)}, make([]window, 0, n), make([]int64, n)}
	origins, lengths, heights := taskVars(tasks)
	s.Post(p, core.Spec{Kind: "disjunctive", Priority: core.Costly, Cost: n * n / 2},
		core.On(core.OnBounds, open(s, origins...)...), core.On(core.OnMin, open(s, append(lengths, heights...)...)...))
}

func (p *unary) Propagate(s *core.Store) bool {
	for direction, order := range p.byStart {
		mirrored := direction == 1
		windows := p.read(s, order, mirrored)
		for j := range windows {
			if s.Stopped() {
				return true
			}
			if !p.findEdges(s, windows, windows[j].end) {
				return false
			}
			detectPrecedences(windows, j)
		}
		for i := range windows {
			w := &windows[i]
			x := p.tasks[w.task].Origin
			if w.bound > w.start && (mirrored && !s.SetMax(x, -w.bound-w.length) || !mirrored && !s.SetMin(x, w.bound)) {
				return false
			}
		}
	}
	return true
}

// read returns the windows of the tasks that may take the resource, by increasing start.
func (p *unary) read(s *core.Store, order []keyed, mirrored bool) []window {
	for k := range order {
		t := p.tasks[order[k].task]
		if order[k].key = s.Min(t.Origin); mirrored {
			order[k].key = -s.Max(t.Origin) - s.Min(t.Length)
		}
	}
	resort(order)
	windows := p.windows[:0]
	for _, entry := range order {
		t, threshold := p.tasks[entry.task], p.thresholds[entry.task]
		if length := s.Min(t.Length); length > 0 && s.Max(t.Height) >= threshold {
			end := entry.key + (s.Max(t.Origin) - s.Min(t.Origin)) + length
			windows = append(windows, window{entry.key, end, length, entry.key, entry.task, s.Min(t.Height) >= threshold})
		}
	}
	return windows
}

// findEdges checks the tasks that must end by a deadline, and puts after them any other that cannot join them.
func (p *unary) findEdges(s *core.Store, windows []window, deadline int64) bool {
	after := p.after[:len(windows)] // the work due by the deadline, from each window on
	var work int64
	completion := int64(never)
	for k := len(windows) - 1; k >= 0; k-- {
		if w := &windows[k]; w.end <= deadline && w.present {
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
		case w.present && !due:
			w.bound = max(w.bound, completion)
		case !w.present && due:
			if !s.SetMax(p.tasks[w.task].Height, p.thresholds[w.task]-1) {
				return false
			}
		}
	}
	return true
}

// detectPrecedences puts task j after all those that must start before it can end.
func detectPrecedences(windows []window, j int) {
	last := &windows[j]
	if !last.present {
		return
	}
	completion, end := int64(never), last.start+last.length
	for k := range windows {
		w := &windows[k]
		if w.start >= end {
			break
		}
		if w.end-w.length < end && w.present && k != j {
			completion = max(completion, w.start) + w.length
		}
	}
	last.bound = max(last.bound, completion)
}
