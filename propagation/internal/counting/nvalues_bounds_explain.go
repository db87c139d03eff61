package counting

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Explain cites variables that need more values than the result allows, or fixed ones that bring no new value.
func (p *nValuesByBounds) Explain(s *core.Store, r *core.Reason) bool {
	result := Amount{Var: p.result}
	refute := func(a Amount) bool { return p.refute(s, r, a) }
	return refute(result) || result.explainGap(s, r, int64(len(p.vars)), refute)
}

func (p *nValuesByBounds) refute(s *core.Store, r *core.Reason, a Amount) bool {
	sorted := append(p.open[:0], p.vars...)
	slices.SortFunc(sorted, func(x, y core.Var) int {
		return cmp.Or(cmp.Compare(s.Max(x), s.Max(y)), cmp.Compare(s.Min(y), s.Min(x)))
	})
	return p.explainTooFew(s, r, a, sorted) || p.explainTooMany(s, r, a, sorted)
}

// explainTooFew takes the variables by increasing maximum, where those fixed to one value are together.
func (p *nValuesByBounds) explainTooFew(s *core.Store, r *core.Reason, a Amount, sorted []core.Var) bool {
	excepted := func(k int) bool { return s.Fixed(sorted[k]) && slices.Contains(p.except, s.Min(sorted[k])) }
	repeats := func(k int) bool {
		return k > 0 && s.Fixed(sorted[k]) && s.Fixed(sorted[k-1]) && s.Min(sorted[k]) == s.Min(sorted[k-1])
	}
	most := int64(len(sorted))
	for k := range sorted {
		if excepted(k) || repeats(k) {
			most--
		}
	}
	lo, _ := a.bounds(s)
	if most >= lo {
		return false
	}
	for k, x := range sorted {
		if excepted(k) || repeats(k) || k+1 < len(sorted) && repeats(k+1) {
			r.Bounds(x)
		}
	}
	a.relaxMin(s, r, lo-most-1)
	return true
}

// explainTooMany picks a variable for each value taken, then some with disjoint bounds and no free value.
func (p *nValuesByBounds) explainTooMany(s *core.Store, r *core.Reason, a Amount, sorted []core.Var) bool {
	free := append(p.free[:0], p.except...)
	for _, x := range sorted {
		if s.Fixed(x) {
			free = append(free, s.Min(x))
		}
	}
	slices.Sort(free)
	free = slices.Compact(free)
	_, hi := a.bounds(s)
	picked := sorted[:0]
	lastTaken, lastNeeded := int64(-core.MaxMagnitude-1), int64(-core.MaxMagnitude-1)
	for _, x := range sorted {
		switch least := s.Min(x); {
		case int64(len(picked)) > hi:
		case s.Fixed(x) && least > lastTaken && !slices.Contains(p.except, least):
			picked, lastTaken = append(picked, x), least
		case least > lastNeeded && !slices.ContainsFunc(within(s, x, free), func(v int64) bool { return s.Contains(x, v) }):
			picked, lastNeeded = append(picked, x), s.Max(x)
		}
	}
	if int64(len(picked)) <= hi {
		return false
	}
	for _, x := range picked {
		r.Bounds(x)
		for _, v := range within(s, x, free) {
			if !s.Fixed(x) {
				r.Lacks(x, v)
			}
		}
	}
	a.relaxMax(s, r, 0)
	return true
}
