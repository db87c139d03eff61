package consistency

// sac1 checks every value, and does a whole new pass if one went (Debruyne and Bessiere, 1997).
// It takes O(e n² d⁴) time on binary networks, and stores nothing.
type sac1 struct{ *checker }

func newSAC1(c *checker) algorithm { return sac1{c} }

func (s sac1) enforce() Outcome {
	for removed := true; removed; {
		removed = false
		s.Counts.Passes++
		for v := range s.values() {
			outcome := s.status()
			if integer := s.integer(v); outcome == Consistent && !s.check(v.x, integer) {
				removed, outcome = true, s.refute(v.x, integer)
			}
			if outcome != Consistent {
				return outcome
			}
		}
	}
	return s.status()
}
