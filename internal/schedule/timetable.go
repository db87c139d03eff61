package schedule

import "github.com/gosac/gosac/internal/core"

// step is a stretch of time over which the compulsory parts have one total height, above 0.
type step struct{ start, end, load int64 }

// part is what a task is sure to use: its least height, from its latest start to its earliest end.
type part struct{ start, end, height int64 }

// timetable keeps each task off the times at which the compulsory parts of the others leave it no room.
type timetable struct {
	tasks        []Task
	capacity     core.Var
	parts        []part // scratch, like the rest
	starts, ends []keyed
	steps        []step
	barriers     []barrier // for Explain, like culprits
	culprits     []culprit
}

// postTimetable keeps the load at most capacity. Neither that nor a height may be negative.
func postTimetable(s *core.Store, tasks []Task, capacity core.Var) {
	n := len(tasks)
	p := &timetable{tasks, capacity, make([]part, n), identity(n), identity(n), make([]step, 0, 2*n), nil, nil}
	origins, lengths, heights := taskVars(tasks)
	s.Post(p, core.Spec{Kind: "cumulative", Priority: core.Linear, Cost: 3 * n}, core.On(core.OnBounds, open(s, origins...)...),
		core.On(core.OnMin, open(s, append(lengths, heights...)...)...), core.On(core.OnMax, open(s, capacity)...))
}

func (p *timetable) Propagate(s *core.Store) bool {
	peak := p.build(s)
	if !s.SetMin(p.capacity, peak) {
		return false
	}
	for i, t := range p.tasks {
		own := p.parts[i]
		if s.Max(t.Height) <= s.Max(p.capacity)-peak && own.height <= s.Min(p.capacity) ||
			own.start < own.end && s.Min(t.Origin) == own.start && s.Fixed(t.Length) && s.Fixed(t.Height) {
			continue
		}
		if ok := p.filter(s, t, own); !ok || s.Stopped() {
			return ok
		}
	}
	return true
}

// build sums the compulsory parts into steps, and returns the highest load.
func (p *timetable) build(s *core.Store) (peak int64) {
	for i, t := range p.tasks {
		p.parts[i] = part{s.Max(t.Origin), s.Min(t.Origin) + s.Min(t.Length), s.Min(t.Height)}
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

func (p *timetable) filter(s *core.Store, t Task, own part) bool {
	capacity, length := s.Max(p.capacity), s.Min(t.Length)
	if length > 0 && (!s.SetMin(p.capacity, own.height) || !s.SetMax(t.Height, capacity)) {
		return false
	}
	if own.height > capacity {
		return s.SetMax(t.Length, 0)
	}
	room, earliest, horizon := capacity-own.height, s.Min(t.Origin), s.Max(t.Origin)+s.Max(t.Length)
	for _, st := range p.steps[p.firstEndingAfter(earliest):] {
		switch {
		case st.start >= horizon:
			return true
		case st.start >= own.start && st.end <= own.end:
			if !s.SetMax(t.Height, capacity-st.load+own.height) {
				return false
			}
		case st.load > room:
			if !avoid(s, t.Span, st.start, st.end) {
				return false
			}
		}
	}
	return true
}

func (p *timetable) firstEndingAfter(time int64) int {
	lo, hi := 0, len(p.steps)
	for lo < hi {
		if mid := (lo + hi) >> 1; p.steps[mid].end <= time {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// avoid keeps a span off the times from start up to end.
func avoid(s *core.Store, t Span, start, end int64) bool {
	if length := s.Min(t.Length); length > 0 && !s.RemoveRange(t.Origin, start-length+1, end-1) {
		return false
	}
	return s.Max(t.Origin) >= end || s.SetMax(t.Length, max(0, start-s.Min(t.Origin)))
}
