package core

import "slices"

const binaryKind = "binary"

// KindStats is the work of all the propagators of one kind.
type KindStats struct {
	Kind            string
	Count           int
	Calls, Removals int64
	// Explanations counts the reasons asked for. Some are the generic one, and of those some replace
	// a reason that cited a false fact, which is a fault in its explainer.
	Explanations, GenericReasons, UntrueReasons int64
}

// CountByKind starts the counting that Stats reports; it costs a little on each call.
func (s *Store) CountByKind() { s.counting = true }

// Stats returns the counts for each kind. For binary constraints, a call revises all the arcs of a variable.
func (s *Store) Stats() []KindStats { return slices.Clone(s.kinds) }

// kindOf registers one more propagator of a kind.
func (s *Store) kindOf(name string) int32 {
	i := slices.IndexFunc(s.kinds, func(k KindStats) bool { return k.Kind == name })
	if i < 0 {
		i = len(s.kinds)
		s.kinds = append(s.kinds, KindStats{Kind: name})
	}
	s.kinds[i].Count++
	return int32(i)
}

func (s *Store) count(kind int32, calls, removalsBefore int64) {
	s.kinds[kind].Calls += calls
	s.kinds[kind].Removals += s.removals - removalsBefore
}
