package core

import "math/bits"

// reasons is what the store needs to explain the changes that constraints make.
type reasons struct {
	reason    Reason
	sources   []source // by constraint
	rewound   []savedHeader
	overwrote []savedWord
	// By wide variable, the change that it was last rewound to. An analysis goes back in time, so its next walk can
	// start there; from the last change, the walks would be quadratic in the steps of a bound that has crept.
	bookmarks []Position
	mask      []uint64
}

// source is what explains a constraint: a propagator, or else the arc of a matrix or a disequality.
type source struct {
	explainer  Explainer
	propagator int32 // -1 for a binary constraint
	kind       int32
	arc        binaryReason
}

type savedHeader struct {
	lo, hi int64
	x      Var
	size   int32
	last   Position
}

func (s *Store) prepareReasons() {
	if s.sources != nil && len(s.sources) == len(s.constraints) {
		return
	}
	s.reason.s, s.sources = s, make([]source, len(s.constraints))
	s.bookmarks, s.mask = make([]Position, len(s.vars)), make([]uint64, len(s.scratch))
	for i, p := range s.propagators {
		explainer, _ := p.Propagator.(Explainer)
		s.sources[p.constraint] = source{explainer: explainer, propagator: int32(i), kind: p.kind}
	}
	s.prepareBinaryReasons()
}

// Explain appends predicates that held before a change, and under which the constraint that caused it implies p.
// That change must be the one that made p true.
func (s *Store) Explain(predicates []Predicate, p Predicate, at Position) []Predicate {
	c, r := &s.changes[at], &s.reason
	r.predicates = predicates
	if l := s.lemmaAt(at); l != nil {
		return s.ExplainImposed(append(predicates, l.reason...), p, l.implied, at)
	}
	switch src := &s.sources[c.Cause]; {
	case p.Relation == NotEqual && src.propagator < 0 && src.arc.rows < 0:
		r.predicates = append(r.predicates, src.arc.disequalityReason(p))
	case p.Relation != Equal:
		s.refute(c.Cause, p.Not(), at)
	default:
		for _, side := range [...]Predicate{{p.Value, p.X, AtLeast}, {p.Value, p.X, AtMost}} {
			if s.heldBefore(c, nil, side) {
				r.predicates = append(r.predicates, side)
			} else {
				s.refute(c.Cause, side.Not(), at)
			}
		}
	}
	return r.predicates
}

// ExplainImposed appends the predicates that held before a change and that, with the imposed predicate, imply p.
// They are holes, and bounds that the change has left as they were.
func (s *Store) ExplainImposed(predicates []Predicate, p, imposed Predicate, at Position) []Predicate {
	if p.Relation == imposed.Relation && p.Value == imposed.Value || imposed.Relation == Equal {
		return predicates
	}
	r, c := &s.reason, &s.changes[at]
	r.predicates, r.assumed = predicates, -1
	s.rewind(c.X, at)
	exclude := func(lo, hi int64) {
		if imposed.Relation == NotEqual {
			r.Excludes(c.X, lo, min(hi, imposed.Value-1))
			r.Excludes(c.X, max(lo, imposed.Value+1), hi)
		} else {
			first, last := imposed.span()
			r.Excludes(c.X, max(lo, first), min(hi, last))
		}
	}
	if p.Relation == Equal {
		exclude(-MaxMagnitude, p.Value-1)
		exclude(p.Value+1, MaxMagnitude)
	} else {
		exclude(p.Not().span())
	}
	s.unrewind()
	return r.predicates
}

// ExplainFailure appends true predicates under which the culprit of the last Propagate has no solution.
func (s *Store) ExplainFailure(predicates []Predicate) []Predicate {
	r := &s.reason
	r.predicates, r.target, r.assumed, r.before = predicates, s.failedVar, -1, s.Now()
	switch {
	case s.refuted:
		return append(predicates, s.refutation...)
	case len(s.cycle) > 0:
		s.explainCycle()
	default:
		s.ask(Cause(s.culprit))
	}
	return r.predicates
}

// refute has a constraint explain why an assumption would have failed before a change.
func (s *Store) refute(cause Cause, assumption Predicate, before Position) {
	scope := s.constraints[cause].scope
	for _, x := range scope {
		if s.vars[x].lastChange >= before {
			s.rewind(x, before)
		}
	}
	if s.reason.before = before; s.constraints[cause].implied {
		s.rewindAll(before)
	}
	s.work += int64(len(scope)) >> 2
	s.assume(assumption)
	s.ask(cause)
	s.unrewind()
}

// ask falls back on the generic reason, which is always sound: all the domains of the scope.
func (s *Store) ask(cause Cause) {
	r, src := &s.reason, &s.sources[cause]
	start, explained := len(r.predicates), true
	r.untrue = false
	if src.propagator < 0 {
		s.explainBinary(&src.arc)
	} else {
		s.work += int64(s.propagators[src.propagator].cost)
		explained = src.explainer != nil && src.explainer.Explain(s, r)
	}
	s.conclude(cause, start, explained)
}

func (s *Store) conclude(cause Cause, start int, explained bool) {
	r, stats := &s.reason, &s.kinds[s.sources[cause].kind]
	stats.Explanations++
	if r.untrue {
		stats.UntrueReasons++
	}
	if !explained || r.untrue {
		stats.GenericReasons++
		r.predicates = r.predicates[:start]
		for _, x := range s.constraints[cause].scope {
			r.Domain(x)
		}
		for x := 0; s.constraints[cause].implied && x < len(s.vars); x++ {
			r.Domain(Var(x))
		}
	}
}

// rewind gives x, until unrewind, the domain that it had before a position.
func (s *Store) rewind(x Var, before Position) {
	v := &s.vars[x]
	s.rewound = append(s.rewound, savedHeader{v.lo, v.hi, x, v.size, v.lastChange})
	if v.words == 0 {
		s.skipToBookmark(x, v, before)
	}
	var oldest *Change
	for ; v.lastChange >= before; v.lastChange = oldest.Previous {
		if oldest = &s.changes[v.lastChange]; v.words > 1 {
			s.work++
			old := s.oldWordsOf(oldest)
			for i := len(old) - 1; i >= 0; i-- {
				s.overwrite(old[i].at, old[i].old)
			}
		}
	}
	if v.lo, v.hi, v.size = oldest.Min, oldest.Max, oldest.size; v.words == 1 {
		s.overwrite(v.word, oldest.word)
	}
}

// bookmark returns a change of x that is in the log, or 0.
func (s *Store) bookmark(x Var) Position {
	if at := s.bookmarks[x]; at < s.Now() && s.changes[at].X == x {
		return at
	}
	return 0
}

// skipToBookmark makes the first change from a position on the last one of a wide variable, and bookmarks it.
func (s *Store) skipToBookmark(x Var, v *variable, before Position) {
	if at := s.bookmark(x); at >= before {
		v.lastChange = at
	}
	for s.changes[v.lastChange].Previous >= before {
		v.lastChange = s.changes[v.lastChange].Previous
	}
	s.bookmarks[x] = v.lastChange
}

func (s *Store) overwrite(at int32, w uint64) {
	s.overwrote = append(s.overwrote, savedWord{at, s.words[at]})
	s.words[at] = w
}

// assume imposes a predicate on a variable that has been rewound, and that it leaves a value.
func (s *Store) assume(p Predicate) {
	r, v := &s.reason, &s.vars[p.X]
	r.target, r.assumed, r.actual = p.X, p.X, bounds{v.lo, v.hi}
	r.within.lo, r.within.hi = p.span()
	lo, hi := max(v.lo, r.within.lo), min(v.hi, r.within.hi)
	if v.words == 0 {
		v.lo, v.hi, v.size = lo, hi, rangeSize(lo, hi)
		return
	}
	first, last := v.indexSpan(lo, hi)
	for i, end := v.index(v.lo)>>6, v.index(v.hi)>>6; i <= end; i++ {
		at := v.word + int32(i)
		if lost := s.words[at] &^ indicesWithin(i, first, last); lost != 0 {
			s.overwrite(at, s.words[at]^lost)
			v.size -= int32(bits.OnesCount64(lost))
		}
	}
	words := s.Bits(p.X)
	v.lo, v.hi = v.valueAt(firstBit(words, first>>6)), v.valueAt(lastBit(words, last>>6))
}

func (s *Store) unrewind() {
	for _, saved := range s.rewound {
		v := &s.vars[saved.x]
		v.lo, v.hi, v.size, v.lastChange = saved.lo, saved.hi, saved.size, saved.last
	}
	s.rewound, s.overwrote = s.rewound[:0], restore(s.words, s.overwrote, 0)
}
