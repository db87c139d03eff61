package schedule

import "github.com/gosac/gosac/internal/core"

// energy is overload checking: the tasks that lie within a stretch of time must fit in its area.
type energy struct {
	tasks    []Task
	areas    []int64
	capacity core.Var
	byStart  []keyed
	demands  []demand  // scratch
	culprits []culprit // for Explain
}

type demand struct{ start, end, area int64 }

// PostEnergy adds overload checking to a capacity that holds already. Task i has an area of areas[i] at least.
// No length or height is negative; the areas, and the capacity times the horizon, sum to at most MaxMagnitude.
func PostEnergy(s *core.Store, tasks []Task, areas []int64, capacity core.Var) {
	n := len(tasks)
	origins, lengths, heights := taskVars(tasks)
	s.Post(&energy{tasks, areas, capacity, identity(n), make([]demand, n), nil},
		core.Spec{Kind: "overload", Priority: core.Costly, Cost: n * n / 4},
		core.On(core.OnBounds, open(s, append(origins, lengths...)...)...), core.On(core.OnMin, open(s, heights...)...),
		core.On(core.OnMax, open(s, capacity)...))
}

// read lists the demands by increasing start.
func (p *energy) read(s *core.Store) {
	for k := range p.byStart {
		p.byStart[k].key = s.Min(p.tasks[p.byStart[k].task].Origin)
	}
	resort(p.byStart)
	for k, entry := range p.byStart {
		t := p.tasks[entry.task]
		area := max(p.areas[entry.task], s.Min(t.Length)*s.Min(t.Height))
		p.demands[k] = demand{entry.key, s.Max(t.Origin) + s.Max(t.Length), area}
	}
}

func (p *energy) Propagate(s *core.Store) bool {
	p.read(s)
	capacity := s.Min(p.capacity)
	for _, last := range p.demands {
		var area int64
		for k := len(p.demands) - 1; k >= 0; k-- {
			d := &p.demands[k]
			if d.end > last.end {
				continue
			}
			if area += d.area; area > capacity*(last.end-d.start) && last.end > d.start {
				capacity = (area-1)/(last.end-d.start) + 1
			}
		}
		if s.Stopped() {
			break
		}
	}
	return s.SetMin(p.capacity, capacity)
}
