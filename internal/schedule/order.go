package schedule

import "github.com/gosac/gosac/internal/core"

// noLength is the Length of a span that lasts for a constant gap.
const noLength core.Var = -1

// eitherOrder keeps two spans apart: the one that the 0/1 variable choice names comes first.
type eitherOrder struct {
	spans  [2]Span
	gaps   [2]int64 // for spans with noLength
	choice core.Var
}

// PostOrder makes a precede b when the 0/1 variable aFirst is 1, and follow it otherwise.
// The lengths are positive, so that the origins decide aFirst.
func PostOrder(s *core.Store, a, b Span, aFirst core.Var) {
	s.Post(&eitherOrder{spans: [2]Span{b, a}, choice: aFirst}, core.Spec{Kind: "noOverlap", Priority: core.Cheap, Idempotent: true},
		core.On(core.OnBounds, open(s, a.Origin, b.Origin, aFirst)...), core.On(core.OnMin, open(s, a.Length, b.Length)...))
}

// PostDisjunction enforces x + xGap ≤ y when choice is 0, and y + yGap ≤ x when it is 1, on the bounds.
// The three variables are distinct, and the gaps are at most MaxMagnitude in magnitude.
func PostDisjunction(s *core.Store, x, y core.Var, xGap, yGap int64, choice core.Var) {
	p := &eitherOrder{[2]Span{{x, noLength}, {y, noLength}}, [2]int64{xGap, yGap}, choice}
	s.Post(p, core.Spec{Kind: "disjunction", Priority: core.Cheap, Idempotent: true, Cost: 1},
		core.On(core.OnBounds, x, y), core.On(core.OnFixed, choice))
}

func (p *eitherOrder) Propagate(s *core.Store) bool {
	first, other := s.Bounds(p.choice)
	if first != other {
		switch gaps := p.leastGaps(s); {
		case !fitsBefore(s, p.spans[0].Origin, gaps[0], p.spans[1].Origin):
			first = 1
		case fitsBefore(s, p.spans[1].Origin, gaps[1], p.spans[0].Origin):
			return true
		}
		s.Assign(p.choice, first)
	}
	switch a, b := p.spans[first&1], p.spans[^first&1]; {
	case a.Length == noLength:
		return s.Precede(a.Origin, b.Origin, p.gaps[first&1])
	case a.Origin == b.Origin:
		return false
	case s.Fixed(a.Length):
		return s.Precede(a.Origin, b.Origin, s.Min(a.Length))
	case s.Max(a.Origin)+s.Max(a.Length) <= s.Min(b.Origin):
		return s.Retire()
	default:
		return s.SetMinAfter(b.Origin, a.Origin, s.Min(a.Length)) && precede(s, a, b)
	}
}

func (p *eitherOrder) leastGaps(s *core.Store) [2]int64 {
	if p.spans[0].Length == noLength {
		return p.gaps
	}
	return [2]int64{s.Min(p.spans[0].Length), s.Min(p.spans[1].Length)}
}

// fitsBefore reports whether x + gap ≤ y can hold. Only spans of positive lengths can share their origin.
func fitsBefore(s *core.Store, x core.Var, gap int64, y core.Var) bool {
	return x != y && s.Min(x)+gap <= s.Max(y)
}
