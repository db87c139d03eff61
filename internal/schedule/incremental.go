package schedule

import (
	"math"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// incrementalTimetable is time-tabling for thousands of tasks. To place one would push the origins of all the
// others, which makes a descent quadratic. So it filters only the tasks that have changed and a front of the first
// open ones, whose smaller domains then draw the search. Once the front holds all that are open, nothing is lost.
type incrementalTimetable struct {
	tasks    []Task
	capacity core.Var
	front    int
	plain    *timetable // for reasons

	steps   profile // of all time; neighbours differ in their loads
	parts   []part  // as they count in steps
	history []replacement
	kept    core.Cell // the length of history at this node
	peak    core.Cell

	order   []int32 // the fixed tasks, then the open ones
	place   []int32 // by task, in order
	closed  core.Cell
	changed []int32
	listed  []bool // by task, in changed
}

// replacement is the part that a task had before.
type replacement struct {
	part
	task int32
}

// watcher tells the timetable, which runs after it, that a task has changed.
type watcher struct {
	table *incrementalTimetable
	task  int32
}

func (w *watcher) Propagate(*core.Store) bool {
	if p := w.table; !p.listed[w.task] {
		p.listed[w.task], p.changed = true, append(p.changed, w.task)
	}
	return true
}

// PostIncrementalTimetable keeps the load at most capacity. Neither that nor a height may be negative.
// Its fixpoint depends on the order of the changes, and it must miss none: no snapshot may be resumed.
func PostIncrementalTimetable(s *core.Store, tasks []Task, capacity core.Var, front int) Placer {
	n := len(tasks)
	p := &incrementalTimetable{
		tasks: tasks, capacity: capacity, front: front, plain: newTimetable(tasks, capacity),
		steps: profile{{math.MinInt64, math.MaxInt64, 0}}, parts: make([]part, n), kept: s.NewInt(0), peak: s.NewInt(0),
		order: make([]int32, n), place: make([]int32, n), closed: s.NewInt(0), listed: make([]bool, n),
	}
	byStart := identity(n)
	for i, t := range tasks {
		byStart[i].key = s.Min(t.Origin)
		s.Post(&watcher{p, int32(i)}, core.Spec{Kind: "cumulative", Priority: core.Cheap}, taskTriggers(s, tasks[i:i+1])...)
	}
	resort(byStart)
	for k, entry := range byStart {
		p.order[k], p.place[entry.task] = entry.task, int32(k)
	}
	s.Post(p, core.Spec{Kind: "cumulative", Priority: core.Linear, Cost: 3 * front},
		append(taskTriggers(s, tasks), core.On(core.OnMax, open(s, capacity)...))...)
	return p
}

func (p *incrementalTimetable) Propagate(s *core.Store) bool {
	p.backtrack(s)
	// A call that was postponed from a node above is due again below each of its children, with the same changes.
	changed, again := p.changed, s.Postponed()
	if !again {
		p.changed = p.changed[:0]
	}
	s.AddWork(4 * len(changed))
	for _, i := range changed {
		p.listed[i] = again
		p.update(s, i)
	}
	if !s.SetMin(p.capacity, s.Int(p.peak)) {
		return false
	}
	open := p.order[s.Int(p.closed):]
	return p.filter(s, changed) && p.filter(s, open[:min(p.front, len(open))])
}

// backtrack takes back the parts of the nodes that have been left.
func (p *incrementalTimetable) backtrack(s *core.Store) {
	for last := len(p.history) - 1; last >= int(s.Int(p.kept)); last-- {
		p.replace(p.history[last].task, p.history[last].part)
		p.history = p.history[:last]
	}
}

func (p *incrementalTimetable) filter(s *core.Store, tasks []int32) bool {
	closed, peak := s.Int(p.closed), s.Int(p.peak)
	for _, i := range tasks {
		t := p.tasks[i]
		if int64(p.place[i]) >= closed && !fitsAnywhere(s, t, p.capacity, peak) && !p.steps.filter(s, t, p.parts[i], p.capacity, false) {
			return false
		}
	}
	return true
}

// update takes in the compulsory part of a task, and closes the task if nothing of it is left to filter.
func (p *incrementalTimetable) update(s *core.Store, i int32) {
	t := p.tasks[i]
	now := partOf(s, t)
	if now.start >= now.end {
		now.start, now.end = 0, 0
	}
	if now != p.parts[i] {
		p.history = append(p.history, replacement{p.parts[i], i})
		s.SetInt(p.kept, int64(len(p.history)))
		s.SetInt(p.peak, max(s.Int(p.peak), p.replace(i, now)))
	}
	done := s.Max(t.Length) <= 0 || s.Max(t.Height) == 0 || s.Fixed(t.Origin) && s.Fixed(t.Length) && s.Fixed(t.Height)
	if first := int32(s.Int(p.closed)); done && p.place[i] >= first {
		other := p.order[first]
		p.order[first], p.order[p.place[i]] = i, other
		p.place[other], p.place[i] = p.place[i], first
		s.SetInt(p.closed, int64(first)+1)
	}
}

// replace gives a task another part, and returns the highest load under that.
func (p *incrementalTimetable) replace(i int32, now part) int64 {
	old := p.parts[i]
	p.parts[i] = now
	p.add(part{old.start, old.end, -old.height})
	return p.add(now)
}

func (p *incrementalTimetable) add(c part) (peak int64) {
	if c.start >= c.end {
		return 0
	}
	first := p.split(c.start)
	end := p.split(c.end)
	for k := first; k < end; k++ {
		p.steps[k].load += c.height
		peak = max(peak, p.steps[k].load)
	}
	p.join(end)
	p.join(first)
	return peak
}

// split makes a step start at a time, and returns it.
func (p *incrementalTimetable) split(time int64) int {
	k := p.steps.firstEndingAfter(time)
	st := p.steps[k]
	if st.start == time {
		return k
	}
	p.steps[k].end, st.start = time, time
	p.steps = slices.Insert(p.steps, k+1, st)
	return k + 1
}

// join merges step k into the one before, if they have the same load.
func (p *incrementalTimetable) join(k int) {
	if p.steps[k-1].load == p.steps[k].load {
		p.steps[k-1].end = p.steps[k].end
		p.steps = slices.Delete(p.steps, k, k+1)
	}
}

func (p *incrementalTimetable) Explain(s *core.Store, r *core.Reason) bool {
	s.AddWork(3 * len(p.tasks))
	return p.plain.Explain(s, r)
}
