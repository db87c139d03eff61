package consistency

// sac3 proves values by greedy branches, and does a whole new pass if one went (Lecoutre and Cardon, 2005).
// With b branches it takes O(b e d²) time on binary networks, and stores nothing but the pending values.
type sac3 struct {
	brancher
	pending *pendingValues
}

func newSAC3(c *checker) algorithm {
	pending := newPendingValues(c)
	return &sac3{brancher{checker: c, agenda: pending}, pending}
}

func (s *sac3) enforce() Outcome {
	for removed := true; removed; {
		removed = false
		s.Counts.Passes++
		s.reset()
		s.pending.fill()
		for end := proved; end != exhausted; {
			var outcome Outcome
			if end, outcome = s.branch(); outcome != Consistent {
				return outcome
			}
			removed = removed || end == refuted
		}
	}
	return Consistent
}
