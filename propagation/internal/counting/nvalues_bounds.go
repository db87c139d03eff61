package counting

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

type span struct{ lo, hi int64 }

// stabs returns the fewest points that meet every span.
func stabs(spans []span) (count int64) {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.hi, b.hi) })
	last := int64(-core.MaxMagnitude - 1)
	for _, sp := range spans {
		if sp.lo > last {
			count, last = count+1, sp.hi
		}
	}
	return count
}

// nValuesByBounds is nValues for wide variables, with each domain taken as an interval.
type nValuesByBounds struct {
	vars   []core.Var
	except []int64
	result core.Var
	free   []int64 // the values taken or excepted
	open   []core.Var
	spans  []span
}

func postNValuesByBounds(s *core.Store, vars []core.Var, except []int64, result core.Var) {
	n := len(vars)
	p := &nValuesByBounds{vars, except, result, make([]int64, 0, n+len(except)), make([]core.Var, 0, n), make([]span, 0, n)}
	s.Post(p, core.Spec{Kind: "nValues bounds", Priority: core.Costly, Cost: 8 * n},
		core.On(core.OnBounds, vars...), core.On(core.OnBounds, result))
}

func (p *nValuesByBounds) Propagate(s *core.Store) bool {
	free, open, uncovered := append(p.free[:0], p.except...), p.open[:0], p.spans[:0]
	for _, x := range p.vars {
		if s.Fixed(x) {
			free = append(free, s.Min(x))
		} else {
			open = append(open, x)
		}
	}
	slices.Sort(free)
	free = slices.Compact(free)
	for _, x := range open {
		if len(within(s, x, free)) == 0 {
			uncovered = append(uncovered, span{s.Min(x), s.Max(x)})
		}
	}
	taken := int64(len(free) - len(p.except))
	most := taken + int64(len(open))
	if !s.SetBounds(p.result, taken+stabs(uncovered), most) {
		return false
	}
	lo, hi := s.Bounds(p.result)
	for _, x := range open {
		switch values := within(s, x, free); {
		case hi == taken:
			if len(values) == 0 || !s.SetBounds(x, values[0], values[len(values)-1]) {
				return false
			}
		case lo == most:
			for _, v := range values {
				if !s.Remove(x, v) {
					return false
				}
			}
		}
	}
	return true
}

// within returns the sorted values that lie within the bounds of x.
func within(s *core.Store, x core.Var, values []int64) []int64 {
	from, _ := slices.BinarySearch(values, s.Min(x))
	to, _ := slices.BinarySearch(values, s.Max(x)+1)
	return values[from:to]
}
