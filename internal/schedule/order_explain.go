package schedule

import "github.com/gosac/gosac/internal/core"

// Explain cites, of each order, that it is not chosen or that it does not fit.
func (p *eitherOrder) Explain(s *core.Store, r *core.Reason) bool {
	for first, gap := range p.leastGaps(s) {
		a, b := p.spans[first], p.spans[1-first]
		switch {
		case !s.Contains(p.choice, int64(first)):
			r.Lacks(p.choice, int64(first))
		case fitsBefore(s, a.Origin, gap, b.Origin):
			return false
		default:
			citeTooLate(s, r, a, gap, b.Origin)
		}
	}
	return true
}

// ExplainPrecedence cites the choice, and the length of the span that it puts first.
func (p *eitherOrder) ExplainPrecedence(s *core.Store, r *core.Reason, _, _ core.Var, gap int64) bool {
	r.Bounds(p.choice)
	if length := p.spans[s.Min(p.choice)&1].Length; length != noLength {
		r.AtLeast(length, gap)
	}
	return true
}

// citeTooLate cites that a span, whose least length is given, ends after y.
func citeTooLate(s *core.Store, r *core.Reason, a Span, length int64, y core.Var) {
	if a.Origin == y {
		r.AtLeast(a.Length, 1)
		return
	}
	start, deadline := s.Min(a.Origin), s.Max(y)
	slack := min(start+length-1, deadline+core.MaxMagnitude) - deadline
	if slack > 0 {
		earliest, _ := r.FreeBounds(a.Origin)
		_, latest := r.FreeBounds(y)
		early, late := min(slack, start-earliest), min(slack, latest-deadline)
		// The slack goes first where it saves a fact, and else to the more recent one.
		if freesStart, freesDeadline := early == start-earliest, late == latest-deadline; freesStart ||
			!freesDeadline && sinceAtLeast(r, a.Origin, start) > sinceAtMost(r, y, deadline) {
			late = min(late, slack-early)
		} else {
			early = min(early, slack-late)
		}
		start, deadline, length = start-early, deadline+late, length-(slack-early-late)
	}
	r.AtLeast(a.Origin, start)
	r.AtMost(y, deadline)
	if a.Length != noLength {
		r.AtLeast(a.Length, length)
	}
}
