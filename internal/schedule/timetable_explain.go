package schedule

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// barrier is some times of one step, mostly a single point, at which there is no room for a task.
type barrier struct{ first, last, load int64 }

// Explain gives the pointwise reasons of Schutt and others (2011).
func (p *timetable) Explain(s *core.Store, r *core.Reason) bool {
	x, capacity := r.Target(), s.Max(p.capacity)
	if peak := p.build(s); x == p.capacity && peak > capacity {
		for _, st := range p.steps {
			if middle := st.start + (st.end-st.start)/2; st.load == peak {
				p.citeLoad(s, r, barrier{middle, middle, peak}, -1)
				return true
			}
		}
	}
	for i, t := range p.tasks {
		switch height := p.parts[i].height; {
		case s.Min(t.Length) <= 0:
		case height > capacity:
			r.AtLeast(t.Length, 1)
			r.AtLeast(t.Height, capacity+1)
			r.AtMost(p.capacity, capacity)
			return true
		case (x == t.Origin || x == t.Length || x == t.Height) && p.findBarriers(s, r, i):
			p.citeBarriers(s, r, i)
			return true
		}
	}
	return false
}

// findBarriers looks for the fewest barriers of which task i meets one wherever it starts.
func (p *timetable) findBarriers(s *core.Store, r *core.Reason, i int) bool {
	t := p.tasks[i]
	start, last := refuted(s, r, t.Origin)
	_, enough := r.FreeBounds(t.Origin)
	for p.barriers = p.barriers[:0]; start <= last; {
		end := start + s.Min(t.Length)
		switch st, found := p.farthestFull(i, start, end, enough, s.Max(p.capacity)); {
		case found:
			first := min(end-1, st.end-1, max(st.start, enough))
			b := barrier{first, max(first, min(st.end-1, last)), st.load}
			p.barriers, start = append(p.barriers, b), b.last+1
		case s.Contains(t.Origin, start):
			return false
		default:
			start = s.Next(t.Origin, start)
		}
	}
	return true
}

// farthestFull returns the last step from start up to end that task i would overload, with that load.
// It goes no further than the first such step that ends after enough.
func (p *timetable) farthestFull(i int, start, end, enough, capacity int64) (full step, found bool) {
	own := p.parts[i]
	for _, st := range p.steps[p.steps.firstEndingAfter(start):] {
		if st.start >= end || found && full.end > enough {
			break
		}
		if st.start < own.start || st.end > own.end {
			st.load += own.height
		}
		if st.load > capacity {
			full, found = st, true
		}
	}
	return full, found
}

// citeBarriers cites the barriers, and that task i cannot start before, between or after them.
func (p *timetable) citeBarriers(s *core.Store, r *core.Reason, i int) {
	t, start := p.tasks[i], int64(-core.MaxMagnitude)
	length := s.Min(t.Length)
	for _, b := range p.barriers {
		p.citeLoad(s, r, b, i)
		r.Excludes(t.Origin, start, b.first-length)
		start = b.last + 1
	}
	r.Excludes(t.Origin, start, core.MaxMagnitude)
	r.AtLeast(t.Length, length)
	r.AtLeast(t.Height, p.parts[i].height)
}

// citeLoad cites enough of the tasks over a barrier, other than one, for its load to exceed the capacity.
func (p *timetable) citeLoad(s *core.Store, r *core.Reason, b barrier, other int) {
	culprits := p.noCulprits()
	for i, c := range p.parts {
		if c.start <= b.first && b.last < c.end && c.height > 0 && i != other {
			culprits = append(culprits, newCulprit(s, r, p.tasks, i, c.height, b.last+1-s.Min(p.tasks[i].Length), b.first))
		}
	}
	culprits, slack := acquit(culprits, b.load-s.Max(p.capacity)-1)
	for _, c := range culprits {
		t := p.tasks[c.task]
		citeCover(s, r, t.Span, b.first, b.last)
		r.AtLeast(t.Height, c.weight)
	}
	r.AtMost(p.capacity, s.Max(p.capacity)+slack)
}

// noCulprits returns an empty list with room for all the tasks.
func (p *timetable) noCulprits() []culprit {
	p.culprits = slices.Grow(p.culprits, len(p.tasks))
	return p.culprits
}
