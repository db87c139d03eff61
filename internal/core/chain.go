package core

// chain tells how a lower bound came about: by precedences alone, from the lower bound of anchor.
type chain struct {
	bound  int64
	pops   int64 // a chain is void after the next Pop, which may lift its precedences
	anchor Var
	length uint32
}

type chains struct {
	chainOf []chain // by variable
	pops    int64
}

// SetMinAfter raises y to the least value of x plus gap, for a caller that knows x + gap ≤ y to hold until Pop.
//
// A cycle of such precedences whose gaps add up to more than 0 would climb through the domains one turn
// at a time. It fails as soon as a bound raises the variable that it came from. The anchor moves
// up whenever the length of the chain doubles, so that it ends up on the cycle (Brent's cycle finding).
func (s *Store) SetMinAfter(y, x Var, gap int64) bool {
	return s.vars[x].lo+gap <= s.vars[y].lo || s.extendChain(y, x, gap)
}

func (s *Store) extendChain(y, x Var, gap int64) bool {
	c := s.chainOf[x]
	if from := s.vars[x].lo; c.length == 0 || c.bound != from || c.pops != s.pops {
		c = chain{bound: from, pops: s.pops, anchor: x}
	}
	if s.logging {
		step := precedenceStep{gap, s.pops + 1, x, y, s.cause}
		if c.anchor == y && s.traceCycle(step, c.length) {
			return false
		}
		s.steps[y] = step
	} else if c.anchor == y {
		return false
	}
	c.bound += gap
	if c.length++; c.length > 1 && c.length&(c.length-1) == 0 {
		c.anchor = y
	}
	s.chainOf[y] = c
	return s.raise(y, c.bound)
}

// precedenceStep is the last precedence, from + gap ≤ to, that raised a variable while the store was logging.
type precedenceStep struct {
	gap      int64
	pops     int64 // one more than the store's, so that the zero value is void
	from, to Var
	cause    Cause
}

// traceCycle follows the last steps back from a new one, and reports whether they close a cycle that must fail.
func (s *Store) traceCycle(closing precedenceStep, longest uint32) bool {
	s.cycle = append(s.cycle[:0], closing)
	total := closing.gap
	for x := closing.from; x != closing.to; {
		step := s.steps[x]
		total += step.gap
		if step.pops != s.pops+1 || len(s.cycle) > int(longest) || max(total, -total) > MaxMagnitude {
			total = 0
			break
		}
		s.cycle, x = append(s.cycle, step), step.from
	}
	if total <= 0 {
		s.cycle = s.cycle[:0]
	}
	return total > 0
}

func (s *Store) explainCycle() {
	r := &s.reason
	for _, step := range s.cycle {
		start := len(r.predicates)
		r.untrue = false
		explainer, ok := s.propagators[s.sources[step.cause].propagator].Propagator.(PrecedenceExplainer)
		s.conclude(step.cause, start, ok && explainer.ExplainPrecedence(s, r, step.from, step.to, step.gap))
	}
}
