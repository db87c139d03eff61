package schedule

import "github.com/gosac/gosac/internal/core"

// timetable keeps each task off the times at which the compulsory parts of the others leave it no room.
type timetable struct {
	tasks        []Task
	capacity     core.Var
	parts        []part // scratch, like the rest
	starts, ends []keyed
	steps        profile   // without the loads of 0
	barriers     []barrier // for Explain, like culprits
	culprits     []culprit
}

func newTimetable(tasks []Task, capacity core.Var) *timetable {
	n := len(tasks)
	return &timetable{
		tasks: tasks, capacity: capacity, parts: make([]part, n), starts: identity(n), ends: identity(n), steps: make(profile, 0, 2*n),
	}
}

// PostTimetable keeps the load at most capacity. Neither that nor a height may be negative.
func PostTimetable(s *core.Store, tasks []Task, capacity core.Var) Placer {
	p := newTimetable(tasks, capacity)
	s.Post(p, core.Spec{Kind: "cumulative", Priority: core.Linear, Cost: 3 * len(tasks)},
		append(taskTriggers(s, tasks), core.On(core.OnMax, open(s, capacity)...))...)
	return p
}

func (p *timetable) Propagate(s *core.Store) bool {
	peak := p.build(s)
	if !s.SetMin(p.capacity, peak) {
		return false
	}
	for i, t := range p.tasks {
		own := p.parts[i]
		if fitsAnywhere(s, t, p.capacity, peak) || own.start < own.end && s.Min(t.Origin) == own.start && s.Fixed(t.Length) && s.Fixed(t.Height) {
			continue
		}
		if ok := p.steps.filter(s, t, own, p.capacity, true); !ok || s.Stopped() {
			return ok
		}
	}
	return true
}

// fitsAnywhere reports whether a task has room even on the peak of the profile.
func fitsAnywhere(s *core.Store, t Task, capacity core.Var, peak int64) bool {
	return s.Max(t.Height) <= s.Max(capacity)-peak && s.Min(t.Height) <= s.Min(capacity)
}

// build sums the compulsory parts into steps, and returns the highest load.
func (p *timetable) build(s *core.Store) (peak int64) {
	for i, t := range p.tasks {
		p.parts[i] = partOf(s, t)
	}
	// A task with no compulsory part keeps its old keys, which leaves less to sort.
	for k := range p.starts {
		if starting := &p.parts[p.starts[k].task]; starting.start < starting.end {
			p.starts[k].key = starting.start
		}
		if ending := &p.parts[p.ends[k].task]; ending.start < ending.end {
			p.ends[k].key = ending.end
		}
	}
	resort(p.starts)
	resort(p.ends)
	steps, starts := p.steps[:0], p.starts
	var load, since int64
	advance := func(time, change int64) {
		if load > 0 && time > since {
			steps, peak = append(steps, step{since, time, load}), max(peak, load)
		}
		load, since = load+change, time
	}
	for _, end := range p.ends {
		ending := &p.parts[end.task]
		if ending.start >= ending.end {
			continue
		}
		for ; len(starts) > 0 && starts[0].key < end.key; starts = starts[1:] {
			if starting := &p.parts[starts[0].task]; starting.start < starting.end {
				advance(starting.start, starting.height)
			}
		}
		advance(end.key, -ending.height)
	}
	p.steps = steps
	return peak
}
