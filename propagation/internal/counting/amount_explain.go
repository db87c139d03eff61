package counting

import "github.com/gosac/gosac/internal/core"

// relaxMax cites the maximum of the amount, raised by as much of a slack as helps, and returns the rest.
func (a *Amount) relaxMax(s *core.Store, r *core.Reason, slack int64) int64 {
	if a.Var == NoVar {
		return slack
	}
	_, free := r.FreeBounds(a.Var)
	used := min(slack, free-s.Max(a.Var))
	r.AtMost(a.Var, s.Max(a.Var)+used)
	return slack - used
}

// relaxMin is relaxMax for the minimum.
func (a *Amount) relaxMin(s *core.Store, r *core.Reason, slack int64) int64 {
	if a.Var == NoVar {
		return slack
	}
	free, _ := r.FreeBounds(a.Var)
	used := min(slack, s.Min(a.Var)-free)
	r.AtLeast(a.Var, s.Min(a.Var)-used)
	return slack - used
}

// explainGap serves a failure in which all the numbers that are possible fall in a gap of the amount's domain.
// It has the amounts on each side of the gap refuted, by a function that cites nothing unless it succeeds.
func (a *Amount) explainGap(s *core.Store, r *core.Reason, n int64, refute func(Amount) bool) bool {
	if a.Var == NoVar {
		return false
	}
	above := s.Max(a.Var)
	for below := above - 1; below >= s.Min(a.Var); below-- {
		if !s.Contains(a.Var, below) {
			continue
		}
		if below+1 < above && refute(Amount{NoVar, 0, below}) {
			r.Excludes(a.Var, below+1, above-1)
			return refute(Amount{NoVar, above, n})
		}
		above = below
	}
	return false
}
