package jump

import (
	"github.com/gosac/gosac/solver/internal/term"
)

// load is a total that must be within bounds, such as a sum or the occurrences of a value.
type load struct {
	total, lo, hi int64
	admits        func(total int64) bool // nil if it admits all within the bounds
	scale, weight float64
	row           *row
	place         int // in the list of the violated, from 1
}

// violation is 0 or at least 1. It grows with the distance from the bounds, in moves of a usual size.
func (l *load) violation(total int64) float64 {
	switch {
	case total < l.lo:
		return 1 + float64(l.lo-total-1)*l.scale
	case total > l.hi:
		return 1 + float64(total-l.hi-1)*l.scale
	case l.admits != nil && !l.admits(total):
		return 1
	}
	return 0
}

// change returns what adding to the total adds to the weighted violation.
func (l *load) change(by int64) float64 {
	return l.weight * (l.violation(l.total+by) - l.violation(l.total))
}

// row adds up items in one load, each its size times its value. If it tallies, each item adds its size to the load of its value.
type row struct {
	items   []item
	loads   []load
	tallies bool
	first   int64 // the value of the first load
}

type item struct {
	row         *row
	term        *term.Term
	scope       []*term.Term
	size, value int64
}

// share returns the load that an item adds to, and how much.
func (it *item) share() (*load, int64) {
	if it.row.tallies {
		return &it.row.loads[it.value-it.row.first], it.size
	}
	return &it.row.loads[0], it.size * it.value
}

// state is a value for each variable, and the loads that result.
type state struct {
	values   []int64
	items    [][]*item // by variable, with those of a row together
	violated []*load
	seen     int // mentions of variables
	work     int64

	evaluator       *term.Evaluator
	results, deltas [mostCandidates]int64
}

// vary returns the values of an item as a variable goes through some of its own.
func (s *state) vary(it *item, x int64, candidates []int64) []int64 {
	s.work += int64(len(candidates)+overhead) * int64(it.term.Size)
	if it.term.Kind == term.Var && it.term.Value == x {
		return candidates
	}
	results := s.results[:len(candidates)]
	s.evaluator.Vary(it.term, s.values, x, candidates, results)
	return results
}

// add takes in a row with its items.
func (s *state) add(r *row) {
	for i := range r.items {
		it := &r.items[i]
		it.row, it.value = r, s.vary(it, -1, []int64{0})[0]
		l, share := it.share()
		l.total += share
		s.seen += len(it.scope)
		for _, x := range it.scope {
			s.items[x.Value] = append(s.items[x.Value], it)
		}
	}
	for i := range r.loads {
		r.loads[i].row, r.loads[i].weight = r, 1
		s.shift(&r.loads[i], 0)
	}
	s.work += int64(len(r.loads))
}

func (s *state) assign(x, value int64) {
	s.values[x] = value
	for _, it := range s.items[x] {
		if result := s.vary(it, x, s.values[x:x+1])[0]; result != it.value {
			from, taken := it.share()
			it.value = result
			to, given := it.share()
			from.total -= taken
			s.shift(to, given)
			s.shift(from, 0)
		}
	}
}

// shift adds to a load, and keeps the list of the violated ones.
func (s *state) shift(l *load, by int64) {
	l.total += by
	switch violated := l.violation(l.total) > 0; {
	case violated && l.place == 0:
		s.violated = append(s.violated, l)
		l.place = len(s.violated)
	case !violated && l.place > 0:
		last := s.violated[len(s.violated)-1]
		s.violated[l.place-1], last.place = last, l.place
		s.violated, l.place = s.violated[:len(s.violated)-1], 0
	}
}

// score computes what each candidate value of a variable would add to the weighted violation.
// It is exact unless the variable is in two items of one tally.
func (s *state) score(x int64, candidates []int64, scores []float64) {
	clear(scores)
	items, deltas := s.items[x], s.deltas[:len(candidates)]
	for i, it := range items {
		r, results := it.row, s.vary(it, x, candidates)
		if r.tallies {
			s.work += int64(len(results))
			leaving := r.loads[it.value-r.first].change(-it.size)
			for j, result := range results {
				if result != it.value {
					scores[j] += leaving + r.loads[result-r.first].change(it.size)
				}
			}
			continue
		}
		for j, result := range results {
			deltas[j] += it.size * (result - it.value)
		}
		if i+1 == len(items) || items[i+1].row != r {
			l := &r.loads[0]
			now := l.violation(l.total)
			for j, delta := range deltas {
				scores[j] += l.weight * (l.violation(l.total+delta) - now)
				deltas[j] = 0
			}
		}
	}
}
