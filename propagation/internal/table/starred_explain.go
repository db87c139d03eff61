package table

import "github.com/gosac/gosac/internal/core"

// Explain cites the values of the shortest conflict that is sure to match. If it takes several
// conflicts to cover the domains, it cites the columns in which a live one has no star.
func (p *starredConflicts) Explain(s *core.Store, r *core.Reason) bool {
	named, shortest := p.chosen, len(p.vars)+1
	for i := range named {
		named[i] = Star
	}
	for k := range p.count() {
		tuple := p.tuple(k)
		switch length, live, sure := p.match(s, tuple); {
		case sure && length < shortest:
			shortest = length
			copy(named, tuple)
		case live && shortest > len(p.vars):
			for i, a := range tuple {
				named[i] = max(named[i], a)
			}
		}
	}
	for i, x := range p.vars {
		if named[i] != Star {
			r.Domain(x)
		}
	}
	return true
}

// match counts the cells of a conflict that are not stars, and reports whether it can match, and whether it must.
func (p *starredConflicts) match(s *core.Store, tuple []int32) (length int, live, sure bool) {
	sure = true
	for i, a := range tuple {
		if a == Star {
			continue
		}
		if !s.HasIndex(p.vars[i], int(a)) {
			return 0, false, false
		}
		length, sure = length+1, sure && s.Fixed(p.vars[i])
	}
	return length, true, sure
}
