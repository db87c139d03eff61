package table

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

// starredConflicts enforces AC on any conflicts, by searching for partial tuples that match none of them.
// Starred conflicts are clauses, so the problem is NP-hard; the search branches on the shortest one.
type starredConflicts struct {
	liveList
	chosen []int32 // by column: an index, or Star while any value will do
}

func newStarredConflicts(s *core.Store, vars []core.Var, t *Tuples) *starredConflicts {
	return &starredConflicts{newLiveList(s, vars, t), make([]int32, len(vars))}
}

func (p *starredConflicts) Propagate(s *core.Store) bool {
	live := p.update(s)
	if len(live) == 0 {
		return s.Retire()
	}
	if !p.mayCover(s, live) {
		return true
	}
	for i := range p.chosen {
		p.chosen[i] = Star
	}
	if !p.search(s, live) {
		return false
	}
	for i, x := range p.vars {
		for w, word := range s.Bits(x) {
			for ; word&^p.supported[i][w] != 0; word &= word - 1 {
				if p.supported[i][w]&word&-word == 0 {
					p.try(s, live, i, int32(w<<6+bits.TrailingZeros64(word)))
				}
			}
		}
	}
	return s.Stopped() || p.keepSupported(s)
}

// mayCover reports whether the conflicts are large enough, together, to cover all the tuples with some value.
func (p *starredConflicts) mayCover(s *core.Store, live []int32) bool {
	const almostAll = 0.999 // leaves room for rounding
	covered := 0.0
	for _, k := range live {
		share, largest := 1.0, 1
		for i, a := range p.tuple(int(k)) {
			if a != Star {
				size := s.Size(p.vars[i])
				share /= float64(min(size, largest))
				largest = max(size, largest)
			}
		}
		if covered += share; covered > almostAll {
			return true
		}
	}
	return false
}

// search extends chosen until none of the conflicts matches it, and then marks its values.
func (p *starredConflicts) search(s *core.Store, matching []int32) bool {
	if len(matching) == 0 || s.Stopped() {
		p.support(s, p.chosen)
		return true
	}
	s.AddWork(len(matching))
	i, forbidden := p.shortest(s, matching)
	if i < 0 {
		return false
	}
	for w, word := range s.Bits(p.vars[i]) {
		for ; word != 0; word &= word - 1 {
			a := int32(w<<6 + bits.TrailingZeros64(word))
			if a == forbidden {
				continue
			}
			// A value that no conflict names is the best there is.
			if found, named := p.try(s, matching, i, a); found || !named {
				return found
			}
		}
	}
	found, _ := p.try(s, matching, i, forbidden)
	return found
}

// try searches on with index a in column i. It also reports whether a conflict names that index.
func (p *starredConflicts) try(s *core.Store, matching []int32, i int, a int32) (found, named bool) {
	n := 0
	for k, id := range matching {
		if cell := p.tuple(int(id))[i]; cell == a || cell == Star {
			named = named || cell == a
			matching[k], matching[n] = matching[n], id
			n++
		}
	}
	p.chosen[i] = a
	found = p.search(s, matching[:n])
	p.chosen[i] = Star
	return found, named
}

// shortest returns an open cell of the conflict that has the fewest, or column -1 if one has none.
func (p *starredConflicts) shortest(s *core.Store, matching []int32) (column int, index int32) {
	fewest := len(p.vars) + 1
	for _, k := range matching {
		tuple := p.tuple(int(k))
		open, last := 0, -1
		for i, a := range tuple {
			if a != Star && p.chosen[i] == Star && !s.Fixed(p.vars[i]) {
				open, last = open+1, i
			}
		}
		if open == 0 {
			return -1, Star
		}
		if open < fewest {
			fewest, column, index = open, last, tuple[last]
		}
	}
	return column, index
}
