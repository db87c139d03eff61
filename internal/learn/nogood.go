package learn

import "github.com/gosac/gosac/internal/core"

// fact is a true predicate, with when it came true.
type fact struct {
	core.Predicate
	at    core.Position
	depth int32
}

// known is the strongest predicate of each relation that a nogood has on one variable. A position of 0 means none.
type known struct {
	atMost, atLeast              int64
	atMostAt, atLeastAt, equalAt core.Position
}

// factSet is the facts of a nogood, indexed to tell which predicates they imply.
type factSet struct {
	store   *core.Store
	byVar   []known
	lacking []uint64 // the values of the facts x ≠ v, laid out as a snapshot
}

func newFactSet(store *core.Store) factSet {
	return factSet{store, make([]known, store.NumVars()), make([]uint64, store.SnapshotLen())}
}

func (s *factSet) bitOf(p core.Predicate) (word *uint64, bit uint64) {
	a := s.store.Layout(p.X).IndexOf(p.Value)
	return &s.lacking[s.store.Offset(p.X)+a>>6], 1 << (a & 63)
}

// add takes a fact that the set does not imply. It replaces any weaker bound.
func (s *factSet) add(f fact) {
	switch k := &s.byVar[f.X]; f.Relation {
	case core.AtMost:
		k.atMost, k.atMostAt = f.Value, f.at
	case core.AtLeast:
		k.atLeast, k.atLeastAt = f.Value, f.at
	case core.Equal:
		k.equalAt = f.at
	default:
		word, bit := s.bitOf(f.Predicate)
		*word |= bit
	}
}

// remove reports whether the fact was in the set.
func (s *factSet) remove(f fact) (had bool) {
	switch k := &s.byVar[f.X]; f.Relation {
	case core.AtMost:
		if had = k.atMostAt > 0 && k.atMost == f.Value; had {
			k.atMostAt = 0
		}
	case core.AtLeast:
		if had = k.atLeastAt > 0 && k.atLeast == f.Value; had {
			k.atLeastAt = 0
		}
	case core.Equal:
		had, k.equalAt = k.equalAt > 0, 0
	default:
		word, bit := s.bitOf(f.Predicate)
		had, *word = *word&bit != 0, *word&^bit
	}
	return had
}

// implies reports whether a true predicate follows from one fact that came before a position.
// It does not look at the positions of the facts x ≠ v, which imply only themselves.
func (s *factSet) implies(p core.Predicate, before core.Position) bool {
	k := &s.byVar[p.X]
	earlier := func(at core.Position) bool { return uint32(at-1) < uint32(before-1) }
	switch {
	case earlier(k.equalAt):
		return true
	case p.Relation == core.AtMost:
		return earlier(k.atMostAt) && k.atMost <= p.Value
	case p.Relation == core.AtLeast:
		return earlier(k.atLeastAt) && k.atLeast >= p.Value
	case p.Relation == core.Equal:
		return earlier(k.atMostAt) && earlier(k.atLeastAt) && k.atMost == k.atLeast
	case earlier(k.atMostAt) && k.atMost < p.Value || earlier(k.atLeastAt) && k.atLeast > p.Value:
		return true
	}
	word, bit := s.bitOf(p)
	return *word&bit != 0
}
