package core

// precedenceStep is the last precedence, from + gap ≤ to, that raised a variable.
type precedenceStep struct {
	gap         int64
	propagation int64 // the step is void in any other
	from, to    Var
	cause       Cause
	place       int32 // in cycle, if the last walk came by
}

// cycles finds the cycles of precedences whose gaps add up to more than 0, which would climb through the domains
// one turn at a time. After one turn, such a cycle is among the last steps (Cherkassky and Goldberg 1999).
type cycles struct {
	steps       []precedenceStep // by variable
	cycle       []precedenceStep // that made the last Propagate fail
	propagation int64
	walkCredit  int // a raise pays for one step of a walk
}

func (c *cycles) forgetSteps() {
	c.propagation, c.walkCredit, c.cycle = c.propagation+1, 0, c.cycle[:0]
}

// SetMinAfter raises y to the least value of x plus gap, for a caller that knows x + gap ≤ y to hold until Pop.
// It fails if that closes a positive cycle. A caller whose gap cannot grow is better off with Precede.
func (s *Store) SetMinAfter(y, x Var, gap int64) bool {
	return s.vars[x].lo+gap <= s.vars[y].lo || s.raiseAfter(y, x, gap)
}

func (s *Store) raiseAfter(y, x Var, gap int64) bool {
	again := s.steps[y].propagation == s.propagation
	s.steps[y] = precedenceStep{gap: gap, propagation: s.propagation, from: x, to: y, cause: s.cause}
	if s.walkCredit++; again && s.walkCredit > 0 && s.findCycle(y) {
		return false
	}
	return s.narrow(y, s.vars[x].lo+gap, s.vars[y].hi)
}

// findCycle follows the last steps back from x. Holes in the domains can close a cycle that is not positive.
func (s *Store) findCycle(x Var) bool {
	walk := s.cycle[:0]
	var total int64
	for step := &s.steps[x]; step.propagation == s.propagation; step = &s.steps[step.from] {
		if at := int(step.place); at < len(walk) && walk[at].to == step.to {
			walk = append(walk[:0], walk[at:]...)
			total = totalGap(walk)
			break
		}
		step.place, walk = int32(len(walk)), append(walk, *step)
		s.walkCredit--
	}
	if s.cycle = walk; total <= 0 {
		s.cycle = walk[:0]
	}
	return total > 0
}

// totalGap returns 0 if the sum could overflow.
func totalGap(steps []precedenceStep) (total int64) {
	for _, step := range steps {
		if total += step.gap; max(total, -total, step.gap, -step.gap) > MaxMagnitude {
			return 0
		}
	}
	return total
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
