package schedule

import "github.com/gosac/gosac/internal/core"

// Explain cites the tasks of an overloaded window. The slack drops some of them, and then widens the window.
func (p *energy) Explain(s *core.Store, r *core.Reason) bool {
	p.read(s)
	capacity := s.Max(p.capacity)
	w, found := p.smallestOverload(capacity)
	if !found {
		return false
	}
	if p.culprits == nil {
		p.culprits = make([]culprit, 0, len(p.tasks))
	}
	culprits, slack := p.culprits, -capacity*(w.end-w.start)-1
	for k, d := range p.demands {
		if i := int(p.byStart[k].task); d.start >= w.start && d.end <= w.end && d.area > 0 {
			culprits = append(culprits, newCulprit(s, r, p.tasks, i, d.area, w.start, w.end-s.Max(p.tasks[i].Length)))
			slack += d.area
		}
	}
	if culprits, slack = acquit(culprits, slack); capacity > 0 {
		wider := slack / capacity
		w.start, w.end = w.start-wider/2, w.end+wider-wider/2
	}
	for _, c := range culprits {
		t := p.tasks[c.task]
		length := s.Max(t.Length)
		if c.weight > p.areas[c.task] {
			length = s.Min(t.Length) // the rest of the task may stick out
			r.AtLeast(t.Length, length)
			r.AtLeast(t.Height, s.Min(t.Height))
		} else {
			r.AtMost(t.Length, length)
		}
		r.AtLeast(t.Origin, w.start)
		r.AtMost(t.Origin, w.end-length)
	}
	r.AtMost(p.capacity, capacity)
	return true
}

// smallestOverload returns the window that the fewest tasks overload, with their area.
func (p *energy) smallestOverload(capacity int64) (best demand, found bool) {
	fewest := len(p.demands) + 1
	for _, last := range p.demands {
		area, count := int64(0), 0
		for k := len(p.demands) - 1; k >= 0 && count+1 < fewest; k-- {
			if d := &p.demands[k]; d.end <= last.end && d.area > 0 {
				if area, count = area+d.area, count+1; area > capacity*(last.end-d.start) {
					best, fewest, found = demand{d.start, last.end, area}, count, true
				}
			}
		}
	}
	return best, found
}
