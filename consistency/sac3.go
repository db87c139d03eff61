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

func (s *sac3) enforce() Outcome { return s.repeat(s.pass) }

func (s *sac3) pass() (removed bool, outcome Outcome) {
	s.reset()
	s.pending.fill()
	for {
		end, outcome := s.branch()
		if outcome != Consistent || end == exhausted {
			return removed, outcome
		}
		imported, outcome := s.importRemovals(false)
		if removed = removed || end == refuted || len(imported) > 0; outcome != Consistent {
			return removed, outcome
		}
	}
}
