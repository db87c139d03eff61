package schedule

import (
	"slices"
	"sort"

	"github.com/gosac/gosac/internal/core"
)

// Limit is a condition on a load.
type Limit struct {
	AtLeast, AtMost core.Var
	Not             core.Var   // a variable that the load differs from, or -1
	Gaps            [][2]int64 // increasing ranges, not adjacent, that the load stays out of
}

// allows reports whether some load from lo to hi may meet the limit.
func (l *Limit) allows(s *core.Store, lo, hi int64) bool {
	lo, hi = max(lo, s.Min(l.AtLeast)), min(hi, s.Max(l.AtMost))
	if lo > hi || lo == hi && l.Not >= 0 && s.Fixed(l.Not) && s.Min(l.Not) == lo {
		return false
	}
	k := sort.Search(len(l.Gaps), func(k int) bool { return l.Gaps[k][1] >= hi })
	return k == len(l.Gaps) || l.Gaps[k][0] > lo
}

// reach is the times that a task may cover, and those that it must, with the bounds of its height.
type reach struct {
	first, sureStart, sureEnd, end int64
	low, high                      int64
}

// band is the bounds of the load from one event to the next, and the number of tasks sure to be there.
type band struct {
	low, high int64
	sure      int
}

// share returns what a task adds to the band at a time that it may cover.
func (r *reach) share(time int64) band {
	if r.sureStart <= time && time < r.sureEnd {
		return band{r.low, r.high, 1}
	}
	return band{min(r.low, 0), max(r.high, 0), 0}
}

// twoSidedTimetable is time-tabling for any condition and heights of any sign: it bounds the load from both sides.
type twoSidedTimetable struct {
	tasks   []Task
	limit   Limit
	reaches []reach // scratch, like the rest
	times   []int64
	bands   []band
}

// PostCumulative imposes a limit on the load at each time that a task covers. The magnitudes of the heights
// sum to at most MaxMagnitude, and so do those of an origin and its length.
func PostCumulative(s *core.Store, tasks []Task, limit Limit) {
	n := len(tasks)
	origins, lengths, heights := taskVars(tasks)
	if limit.Not < 0 && len(limit.Gaps) == 0 && s.Max(limit.AtLeast) <= 0 && s.Min(limit.AtMost) >= 0 &&
		!slices.ContainsFunc(heights, func(h core.Var) bool { return s.Min(h) < 0 }) {
		PostTimetable(s, tasks, limit.AtMost)
		return
	}
	vars := slices.Concat(origins, lengths, heights, []core.Var{limit.AtLeast, limit.AtMost})
	if limit.Not >= 0 {
		vars = append(vars, limit.Not)
	}
	s.Post(&twoSidedTimetable{tasks, limit, make([]reach, n), make([]int64, 0, 4*n), make([]band, 4*n)},
		core.Spec{Kind: "cumulative", Priority: core.Costly, Cost: n * n}, core.On(core.OnBounds, open(s, vars...)...))
}

func (p *twoSidedTimetable) Propagate(s *core.Store) bool {
	if p.build(s); s.Stopped() {
		return true
	}
	for _, b := range p.bands[:len(p.times)] {
		if l := &p.limit; b.sure > 0 && (!l.allows(s, b.low, b.high) || !s.SetMin(l.AtMost, b.low) ||
			!s.SetMax(l.AtLeast, b.high) || l.Not >= 0 && b.low == b.high && !s.Remove(l.Not, b.low)) {
			return false
		}
	}
	for i := range p.tasks {
		for k, end := p.bandsOf(i); k < end && !s.Stopped(); k++ {
			if !p.filter(s, i, k) {
				return false
			}
		}
	}
	return true
}

func (p *twoSidedTimetable) build(s *core.Store) {
	times := p.times[:0]
	for i, t := range p.tasks {
		first, last := s.Bounds(t.Origin)
		r := reach{first, last, first + s.Min(t.Length), last + s.Max(t.Length), s.Min(t.Height), s.Max(t.Height)}
		if s.Max(t.Length) <= 0 {
			r.end = first
		}
		p.reaches[i], times = r, append(times, r.first, r.sureStart, r.sureEnd, r.end)
	}
	slices.Sort(times)
	p.times = slices.Compact(times)
	clear(p.bands)
	for i := range p.tasks {
		for k, end := p.bandsOf(i); k < end && !s.Stopped(); k++ {
			b, own := &p.bands[k], p.reaches[i].share(p.times[k])
			b.low, b.high, b.sure = b.low+own.low, b.high+own.high, b.sure+own.sure
		}
	}
}

// bandsOf returns the bands that task i may cover.
func (p *twoSidedTimetable) bandsOf(i int) (first, end int) {
	first, _ = slices.BinarySearch(p.times, p.reaches[i].first)
	end, _ = slices.BinarySearch(p.times, p.reaches[i].end)
	return first, end
}

// filter decides whether task i can be in band k, and whether it can be absent.
func (p *twoSidedTimetable) filter(s *core.Store, i, k int) bool {
	t, r, b := p.tasks[i], &p.reaches[i], p.bands[k]
	start, end := p.times[k], p.times[k+1]
	own := r.share(start)
	low, high := b.low-own.low, b.high-own.high // of the other tasks
	if !p.limit.allows(s, low+r.low, high+r.high) && !avoid(s, t.Span, start, end) {
		return false
	}
	if own.sure == 0 && (b.sure == 0 || p.limit.allows(s, low, high)) {
		return true
	}
	return s.SetBounds(t.Origin, end-s.Max(t.Length), start) && s.SetMin(t.Length, end-s.Max(t.Origin)) &&
		s.SetBounds(t.Height, s.Min(p.limit.AtLeast)-high, s.Max(p.limit.AtMost)-low)
}
