package schedule

import (
	"math"

	"github.com/gosac/gosac/internal/core"
)

// A call looks at about this many windows at most; among thousands of tasks, it leaves out some deadlines.
const mostWindows = 1 << 17

// edgeFinder is overload checking and timetable edge-finding (Vilím 2011). The energy of a window
// is that of the compulsory parts, plus what else the tasks that start in it must spend there.
type edgeFinder struct {
	table   *timetable
	highest int64 // the sum of the greatest heights: more capacity than that is of no use
	pace    pace
	byStart [2][]keyed // for each direction of time
	before  []int64    // scratch, like the rest: by step, the energy of the earlier ones
	loads   [2][]load
	notes   []note
}

// load is an open task, on the time line or on its mirror image.
type load struct {
	start, end     int64 // the earliest start and the latest end, at the least length
	atStart, atEnd int64 // the energy of the compulsory parts before those
	free           int64 // from when it is beyond its compulsory part, if it starts last
	use                  // if it is present
	sureHeight     int64
	slack          int64 // of the window from start to the deadline at hand
	bound          int64 // a better start
	because        interval
	origin         core.Var
}

type interval struct{ start, end int64 }

// PostEdgeFinding adds reasoning on energy to a capacity that holds already. No height is negative.
// The sum of the heights, times the horizon, is at most MaxMagnitude. It skips calls, more so the costlier it is
// beside unit, the work of a call of the timetable.
func PostEdgeFinding(s *core.Store, tasks []Task, capacity core.Var, unit int) {
	n := len(tasks)
	p := &edgeFinder{
		table: newTimetable(tasks, capacity), pace: pace{unit: unit}, byStart: [2][]keyed{identity(n), identity(n)},
		before: make([]int64, 0, 2*n+1),
	}
	for _, t := range tasks {
		p.highest += s.Max(t.Height)
	}
	s.Post(p, core.Spec{Kind: "edge finding", Priority: core.Costly, Cost: 1},
		append(taskTriggers(s, tasks), core.On(core.OnMax, open(s, capacity)...))...)
}

func (p *edgeFinder) Propagate(s *core.Store) bool {
	if p.pace.skips(s) {
		return true
	}
	p.read(s)
	work := 8 * len(p.table.tasks)
	for direction, loads := range p.loads {
		// The mirror image has the same tasks by decreasing end.
		deadlines, last := p.loads[1-direction], int64(math.MaxInt64)
		for k := 0; k < len(deadlines); k += 1 + len(loads)*len(loads)/mostWindows {
			if d := &deadlines[k]; -d.start < last {
				last, work = -d.start, work+len(loads)/2
				if !p.check(s, loads, last, -d.atStart, direction == 1) {
					return p.pace.record(s, work, false)
				}
			}
		}
		if !p.apply(s, loads, direction == 1) {
			return p.pace.record(s, work, false)
		}
	}
	return p.pace.record(s, work, true)
}

// read lists the open tasks by increasing start, in both directions.
func (p *edgeFinder) read(s *core.Store) {
	p.table.build(s)
	p.before = append(p.before[:0], 0)
	for k, st := range p.table.steps {
		p.before = append(p.before, p.before[k]+st.load*(st.end-st.start))
	}
	for direction, order := range p.byStart {
		sortByStart(s, p.table.tasks, order, direction == 1)
		loads := p.loads[direction][:0]
		for _, entry := range order {
			t := p.table.tasks[entry.task]
			u := useOf(s, t, 1)
			if u.presence == unknown || u.presence == sure && s.Fixed(t.Origin) {
				continue
			}
			first, last := s.Bounds(t.Origin)
			l := load{start: first, end: last + u.length, use: u, origin: t.Origin}
			if l.atStart, l.atEnd = p.energyBefore(l.start), p.energyBefore(l.end); direction == 1 {
				l.start, l.end, l.atStart, l.atEnd = -l.end, -l.start, -l.atEnd, -l.atStart
			}
			if l.free, l.bound = max(l.end-u.length, l.start+u.length), l.start; u.presence == sure {
				l.sureHeight = u.height
			}
			loads = append(loads, l)
		}
		p.loads[direction] = loads
	}
}

func (p *edgeFinder) energyBefore(time int64) int64 {
	steps := p.table.steps
	k := steps.firstEndingAfter(time)
	if k == len(steps) {
		return p.before[k]
	}
	return p.before[k] + steps[k].load*max(time-steps[k].start, 0)
}

func (p *edgeFinder) capacity(s *core.Store) int64 { return min(s.Max(p.table.capacity), p.highest) }

// check takes the windows that end at a deadline, before which the compulsory parts have some energy.
func (p *edgeFinder) check(s *core.Store, loads []load, deadline, energy int64, mirrored bool) bool {
	for len(loads) > 0 && loads[len(loads)-1].start >= deadline {
		loads = loads[:len(loads)-1]
	}
	capacity, least := p.capacity(s), min(s.Min(p.table.capacity), p.highest)
	for k := len(loads) - 1; k >= 0; k-- {
		l := &loads[k]
		energy += l.sureHeight * max(min(deadline, l.end)-l.free, 0)
		inside, width := energy-l.atStart, deadline-l.start
		if l.slack = capacity*width - inside; inside > least*width {
			least = (inside-1)/width + 1
			if p.note(s, p.table.capacity, interval{l.start, deadline}, mirrored); !s.SetMin(p.table.capacity, least) {
				return false
			}
		}
	}
	slack, from := int64(math.MaxInt64), int64(0) // of the tightest window that the task starts in
	for k := range loads {
		l := &loads[k]
		if l.slack <= slack {
			slack, from = l.slack, l.start
		}
		most := min(deadline-l.start, l.length)
		if l.height*most <= slack {
			continue
		}
		allowed := slack / l.height
		if l.presence == sure { // it is in the energy as if it started last
			allowed += min(max(deadline-l.end+l.length, 0), l.length)
		}
		if allowed < most && deadline-allowed > l.bound {
			l.bound, l.because = deadline-allowed, interval{from, deadline}
		}
	}
	return true
}

// apply moves the tasks to their bounds, and makes absent the optional ones that cannot start so late.
func (p *edgeFinder) apply(s *core.Store, loads []load, mirrored bool) bool {
	for k := range loads {
		l := &loads[k]
		switch {
		case l.bound == l.start || l.presence != sure && l.bound <= l.end-l.length:
			continue
		case l.presence == sure:
			if p.note(s, l.origin, l.because, mirrored); !setStart(s, l.origin, l.bound, l.length, mirrored) {
				return false
			}
		default:
			if p.note(s, l.presence, l.because, mirrored); !s.SetMax(l.presence, 0) {
				return false
			}
		}
		p.pace.pruned = true
	}
	return true
}
