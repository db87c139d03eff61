package schedule

import "github.com/gosac/gosac/internal/core"

// step is a stretch of time over which the compulsory parts have one total height.
type step struct{ start, end, load int64 }

// part is what a task is sure to use: its least height, from its latest start to its earliest end.
type part struct{ start, end, height int64 }

func partOf(s *core.Store, t Task) part {
	return part{s.Max(t.Origin), s.Min(t.Origin) + s.Min(t.Length), s.Min(t.Height)}
}

// around returns what is left of a step before a part, and after it. Either may be empty.
func (st step) around(own part) (before, after step) {
	if own.start >= own.end {
		return st, step{}
	}
	return step{st.start, min(st.end, own.start), st.load}, step{max(st.start, own.end), st.end, st.load}
}

// meets reports whether a step shares a time with those from start up to end.
func (st step) meets(start, end int64) bool { return max(st.start, start) < min(st.end, end) }

// profile is the sum of the compulsory parts, in the order of time.
type profile []step

func (p profile) firstEndingAfter(time int64) int {
	lo, hi := 0, len(p)
	for lo < hi {
		if mid := (lo + hi) >> 1; p[mid].end <= time {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// earliestFit returns the first start from first on at which, for a length, the load outside a task's own part
// is at most room. It gives up once that is after last.
func (p profile) earliestFit(first, last, length, room int64, own part) int64 {
	for _, st := range p[p.firstEndingAfter(first):] {
		if first > last || st.start >= first+length {
			break
		}
		if st.load > room {
			before, after := st.around(own)
			if before.meets(first, first+length) {
				first = before.end
			}
			if after.meets(first, first+length) {
				first = after.end
			}
		}
	}
	return first
}

// latestFit is the mirror image of earliestFit.
func (p profile) latestFit(first, last, length, room int64, own part) int64 {
	for k := min(p.firstEndingAfter(last+length-1), len(p)-1); k >= 0; k-- {
		st := p[k]
		if first > last || st.end <= last {
			break
		}
		if st.load > room {
			before, after := st.around(own)
			if after.meets(last, last+length) {
				last = after.start - length
			}
			if before.meets(last, last+length) {
				last = before.start - length
			}
		}
	}
	return last
}

// filter keeps a task off the times at which the others leave it no room. Only with holes does it remove inner origins.
func (p profile) filter(s *core.Store, t Task, own part, limit core.Var, holes bool) bool {
	capacity, length := s.Max(limit), s.Min(t.Length)
	if length > 0 && (!s.SetMin(limit, own.height) || !s.SetMax(t.Height, capacity)) {
		return false
	}
	if own.height > capacity {
		return s.SetMax(t.Length, 0)
	}
	room := capacity - own.height
	first, last := s.Bounds(t.Origin)
	if u := useOf(s, t, 1); u.presence != sure {
		if u.presence >= 0 && p.earliestFit(first, last, u.length, capacity-u.height, part{}) > last {
			return s.SetMax(u.presence, 0)
		}
	} else if !holes || s.Wide(t.Origin) {
		if !s.SetMin(t.Origin, p.earliestFit(first, last, length, room, own)) ||
			!s.SetMax(t.Origin, p.latestFit(first, last, length, room, own)) {
			return false
		}
	}
	if length <= 0 || own.height == 0 || !holes || s.Wide(t.Origin) {
		if first = s.Max(t.Origin); s.Fixed(t.Length) && s.Fixed(t.Height) {
			return true
		}
	}
	return p.sweep(s, t, own, capacity, first)
}

// sweep takes the steps that a task may cover from a time on: they bound its height, or else its origin and its length.
func (p profile) sweep(s *core.Store, t Task, own part, capacity, from int64) bool {
	for _, st := range p[p.firstEndingAfter(from):] {
		if st.start >= s.Max(t.Origin)+s.Max(t.Length) {
			break
		}
		if st.meets(own.start, own.end) {
			if !s.SetMax(t.Height, capacity-st.load+own.height) {
				return false
			}
			st.start = own.end
		}
		if st.load > capacity-own.height && st.start < st.end && !avoid(s, t.Span, st.start, st.end) {
			return false
		}
	}
	return true
}

// avoid keeps a span off the times from start up to end.
func avoid(s *core.Store, t Span, start, end int64) bool {
	if length := s.Min(t.Length); length > 0 && !s.RemoveRange(t.Origin, start-length+1, end-1) {
		return false
	}
	return s.Max(t.Origin) >= end || s.SetMax(t.Length, max(0, start-s.Min(t.Origin)))
}
