package schedule

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// note is the window that was about to change a variable. It is a hint, which spares Explain a quadratic search.
type note struct {
	window interval
	at     core.Position
	x      core.Var
}

// note first drops those of the changes that have been undone.
func (p *edgeFinder) note(s *core.Store, x core.Var, w interval, mirrored bool) {
	if !s.Logging() {
		return
	}
	for len(p.notes) > 0 && p.notes[len(p.notes)-1].at >= s.Now() {
		p.notes = p.notes[:len(p.notes)-1]
	}
	if mirrored {
		w = interval{-w.end, -w.start}
	}
	p.notes = append(p.notes, note{w, s.Now(), x})
}

// Explain cites the tasks that overload a window wherever they start (Schutt, Feydy and Stuckey 2013).
func (p *edgeFinder) Explain(s *core.Store, r *core.Reason) bool {
	x := r.Target()
	for _, n := range slices.Backward(p.notes) {
		if (n.x == x || !r.Assumed(x)) && p.citeOverload(s, r, n.window) {
			return true
		}
	}
	return false
}

// leastOverlap returns how long a span is in a window, wherever it starts.
func leastOverlap(s *core.Store, t Span, w interval) int64 {
	length := s.Min(t.Length)
	return max(0, min(length, w.end-w.start, s.Min(t.Origin)+length-w.start, w.end-s.Max(t.Origin)))
}

// citeOverload reports whether a window is overloaded. The slack drops some tasks, and lets the latest others stick out.
func (p *edgeFinder) citeOverload(s *core.Store, r *core.Reason, w interval) bool {
	tasks := p.table.tasks
	s.AddWork(len(tasks))
	slack := -p.capacity(s)*(w.end-w.start) - 1
	for _, t := range tasks {
		slack += s.Min(t.Height) * leastOverlap(s, t.Span, w)
	}
	if slack < 0 {
		return false
	}
	culprits := p.table.noCulprits()
	for i, t := range tasks {
		if overlap := leastOverlap(s, t.Span, w); overlap > 0 && s.Min(t.Height) > 0 {
			culprits = append(culprits, newCulprit(s, r, tasks, i, overlap*s.Min(t.Height), w.start+overlap-s.Min(t.Length), w.end-overlap))
		}
	}
	culprits, slack = acquit(culprits, slack)
	for _, c := range culprits {
		t := tasks[c.task]
		length, height := s.Min(t.Length), s.Min(t.Height)
		overlap := c.weight / height
		if c.since > 0 {
			overlap, slack = overlap-slack/height, slack%height
		}
		r.AtLeast(t.Origin, w.start+overlap-length)
		r.AtMost(t.Origin, w.end-overlap)
		r.AtLeast(t.Length, length)
		r.AtLeast(t.Height, height)
	}
	r.AtMost(p.table.capacity, p.capacity(s))
	return true
}
