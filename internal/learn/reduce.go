package learn

import (
	"cmp"
	"slices"
)

const (
	defaultFirstLimit = 4000
	// The limit grows by this share at each reduction, so that the search ends, up to mostClauses.
	limitGrowth = 1.0 / 16
	mostClauses = 30_000
	// Long clauses slow the search as many short ones would, so they count by this many literals.
	literalsPerClause = 60
	// The arena, its spare copy, the watches and the atoms take at most about this much for each word of the arena.
	bytesPerWord = 48
	// A clause of a low LBD counts as used this many failures later, divided by the square of that.
	lbdCredit = 200_000
)

// limits says how much is kept.
type limits struct {
	clauses, mostWords int
}

func newLimits(clauses int, bytes int64) limits {
	l := limits{clauses, mostClauses * literalsPerClause}
	if bytes > 0 {
		l.mostWords = int(min(int64(l.mostWords), 1+bytes/bytesPerWord))
	}
	return l
}

func (l limits) words() int { return min(l.clauses*literalsPerClause, l.mostWords) }

func (cs *clauses) full() bool {
	return len(cs.all) >= cs.limits.clauses || len(cs.arena) >= cs.limits.words()
}

// reduce keeps half of what the limits allow: the clauses used last, with credit for a low LBD (Audemard and Simon 2009).
// It drops what the root has decided, and the atoms that nothing mentions any more.
func (cs *clauses) reduce() {
	merit := func(c clause) int64 {
		lbd := int64(cs.arena[c+lbdField])
		return int64(cs.arena[c+usedField]-literal(cs.clock)) + lbdCredit/(lbd*lbd)
	}
	slices.SortFunc(cs.all, func(a, b clause) int { return cmp.Or(cmp.Compare(merit(b), merit(a)), cmp.Compare(a, b)) })
	cs.mentioned = append(cs.mentioned[:0], make([]bool, len(cs.atoms.predicates))...)
	arena, kept := cs.spare[:0], cs.all[:0]
	for _, c := range cs.all {
		if 2*len(kept) >= cs.limits.clauses || 2*len(arena) >= cs.limits.words() {
			break
		}
		start, satisfied := len(arena), slices.ContainsFunc(cs.literals(c), func(l literal) bool { return cs.atoms.truths[l] == isTrue })
		if !satisfied && start+headerSize+len(cs.literals(c)) < cs.limits.words() { // or the store would be full again at once
			arena, kept = cs.appendOpen(arena, c), append(kept, clause(start))
		}
	}
	cs.store.AddWork(len(cs.arena) + len(cs.watches))
	cs.arena, cs.spare, cs.all = arena, cs.arena, cs.all[:0]
	cs.atoms.collect(cs.mentioned)
	cs.clearWatches()
	for _, c := range kept {
		if cs.arena[c+sizeField] > 1 {
			cs.attach(c)
		}
	}
	cs.limits.clauses = min(cs.limits.clauses+1+int(limitGrowth*float64(cs.limits.clauses)), max(mostClauses, cs.limits.clauses))
}

func (cs *clauses) clear() {
	cs.arena, cs.all, cs.fresh, cs.refuted = cs.arena[:0], cs.all[:0], cs.fresh[:0], false
	cs.clearWatches()
}

// clearWatches keeps the room of the lists within bounds, as each tends to that of its busiest moment.
func (cs *clauses) clearWatches() {
	const roomPerList, roomPerWord = 16, 2
	room := 0
	for l, watches := range cs.watches {
		cs.watches[l], room = watches[:0], room+max(cap(watches)-roomPerList, 0)
	}
	if room > roomPerWord*cs.limits.words() {
		clear(cs.watches)
	}
}

// appendOpen copies a clause without its false literals.
func (cs *clauses) appendOpen(arena []literal, c clause) []literal {
	start := len(arena)
	arena = append(arena, cs.arena[c:c+headerSize]...)
	for _, l := range cs.literals(c) {
		if cs.atoms.truths[l] == open {
			arena, cs.mentioned[l.atom()] = append(arena, l), true
		}
	}
	size := len(arena) - start - headerSize
	if size == 1 { // a clause that a singleton check has taught can be unit unnoticed
		cs.fresh = append(cs.fresh, clause(start))
		cs.store.WakeFollower()
	}
	arena[start+sizeField], arena[start+searchField] = literal(size), 2
	return arena
}
