package schedule

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// crowd is the windows from first on that must end by a limit or, with begun, start by it.
// They all start at start or later, and their lengths sum to work.
type crowd struct {
	limit       int64
	begun       bool
	first, size int
	start, work int64
}

// latest returns the start that the limit allows a window.
func (c *crowd) latest(w *window) int64 {
	if c.begun {
		return c.limit
	}
	return c.limit - w.length
}

func (c *crowd) admits(w *window) bool { return w.end-w.length <= c.latest(w) }

// gather takes in the windows that start last, until the crowd cannot be done by a time.
// It never raises start, and reports whether it got there.
func (c *crowd) gather(windows []window, time int64) bool {
	for c.first = len(windows); c.first > 0; {
		c.first--
		if w := &windows[c.first]; c.admits(w) {
			c.size, c.start, c.work = c.size+1, min(c.start, w.start), c.work+w.length
			if c.start+c.work > time {
				return true
			}
		}
	}
	return false
}

// Explain refutes the task of the target by edge finding and detectable precedences, or else cites an overload.
func (p *unary) Explain(s *core.Store, r *core.Reason) bool {
	s.AddWork(p.work())
	x := r.Target()
	for i, t := range p.tasks {
		if t.Origin != x && (!r.Assumed(x) || t.Length != x && t.Height != x) {
			continue
		}
		lo, _ := r.FreeBounds(x)
		rootLo, _ := r.RootBounds(x)
		if mirrored := lo > rootLo; p.explainTask(s, r, i, mirrored) || p.explainTask(s, r, i, !mirrored) {
			return true
		}
	}
	windows := p.readPresent(s, false)
	best := crowd{size: len(windows) + 1}
	for _, w := range windows {
		if c := (crowd{limit: w.end, start: w.end}); c.gather(windows, w.end) && c.size < best.size {
			best = c
		}
	}
	if best.size > len(windows) {
		return false
	}
	p.citeCrowd(r, windows, false, best, best.start+best.work-1)
	return true
}

func (p *unary) readPresent(s *core.Store, mirrored bool) []window {
	return slices.DeleteFunc(p.read(s, mirrored), func(w window) bool { return !w.present() })
}

// explainTask argues in two steps. Task i cannot end before some time, or it would overload a window with its
// rivals. So it follows the predecessors, which start before that time, and they keep it beyond its latest start.
// Detectable precedences need no rivals, and an overload needs no predecessors.
func (p *unary) explainTask(s *core.Store, r *core.Reason, i int, mirrored bool) bool {
	windows := p.readPresent(s, mirrored)
	k := slices.IndexFunc(windows, func(w window) bool { return int(w.task) == i })
	if k < 0 {
		return false
	}
	own := windows[k]
	windows = slices.Delete(windows, k, k+1)
	first, last := refuted(s, r, p.tasks[i].Origin)
	if mirrored {
		last = -first - own.length
	}
	rivals := crowd{first: len(windows), start: own.start}
	predecessors, found := findPredecessors(windows, &own, own.start+own.length, last)
	for _, w := range windows {
		if found && rivals.size+predecessors.size <= 2 {
			break
		}
		c := crowd{limit: w.end, start: own.start}
		if w.end < own.start+own.length || !c.gather(windows, w.end-own.length) {
			continue
		}
		before, ok := findPredecessors(windows, &own, c.start+c.work+own.length, last)
		if ok && (!found || c.size+before.size < rivals.size+predecessors.size) {
			rivals, predecessors, found = c, before, true
		}
	}
	if !found {
		return false
	}
	end := rivals.start + rivals.work + own.length
	latest := end - 1 - own.length
	if predecessors.size > 0 {
		latest = min(last, predecessors.start+predecessors.work-1)
		predecessors.start = latest + 1 - predecessors.work
	}
	p.citeWindow(r, &own, mirrored, rivals.start, latest)
	p.citeCrowd(r, windows, mirrored, rivals, end-1)
	p.citeCrowd(r, windows, mirrored, predecessors, end-1)
	return true
}

// findPredecessors returns tasks that keep one that lasts until end from starting by last, or at least by its latest start.
func findPredecessors(windows []window, own *window, end, last int64) (crowd, bool) {
	if end > own.end {
		return crowd{first: len(windows)}, true
	}
	none := crowd{limit: end - 1, begun: true, start: end}
	if c := none; c.gather(windows, last) {
		return c, true
	}
	found := last > own.end-own.length && none.gather(windows, own.end-own.length)
	return none, found
}

// citeCrowd cites the windows of a crowd, with a limit that may be later than its own.
func (p *unary) citeCrowd(r *core.Reason, windows []window, mirrored bool, c crowd, limit int64) {
	lifted := crowd{limit: limit, begun: c.begun}
	for k := c.first; k < len(windows); k++ {
		if w := &windows[k]; c.admits(w) {
			p.citeWindow(r, w, mirrored, c.start, lifted.latest(w))
		}
	}
}

// citeWindow cites that a task takes the resource, starting from first to last.
func (p *unary) citeWindow(r *core.Reason, w *window, mirrored bool, first, last int64) {
	if mirrored {
		first, last = -last-w.length, -first-w.length
	}
	t := p.tasks[w.task]
	r.AtLeast(t.Origin, first)
	r.AtMost(t.Origin, last)
	r.AtLeast(t.Length, w.length)
	r.AtLeast(t.Height, p.thresholds[w.task])
}
