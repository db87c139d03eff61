package ordering

import "github.com/gosac/gosac/internal/core"

func (m mirror) freeBounds(r *core.Reason, x core.Var) (lo, hi int64) {
	if lo, hi = r.FreeBounds(x); m {
		return -hi, -lo
	}
	return lo, hi
}

func (m mirror) atLeast(r *core.Reason, x core.Var, value int64) {
	m.excludes(r, x, -core.MaxMagnitude, value-1)
}

func (m mirror) atMost(r *core.Reason, x core.Var, value int64) {
	m.excludes(r, x, value+1, core.MaxMagnitude)
}

func (m mirror) excludes(r *core.Reason, x core.Var, lo, hi int64) {
	if m {
		lo, hi = -hi, -lo
	}
	r.Excludes(x, lo, hi)
}

// meets reports whether x has a value from lo to hi.
func (m mirror) meets(s *core.Store, x core.Var, lo, hi int64) bool {
	if m {
		lo, hi = -hi, -lo
	}
	return s.Next(x, lo-1) <= hi
}

// since returns the position from which x ≥ value has held.
func (m mirror) since(r *core.Reason, x core.Var, value int64) core.Position {
	if m {
		return r.Since(core.Predicate{X: x, Relation: core.AtMost, Value: -value})
	}
	return r.Since(core.Predicate{X: x, Relation: core.AtLeast, Value: value})
}

// ceiling returns a bound on x from above, at most limit if x is: the one that is free, or else its own.
func (m mirror) ceiling(s *core.Store, r *core.Reason, x core.Var, limit int64) int64 {
	_, hi := m.bounds(s, x)
	if _, free := m.freeBounds(r, x); free <= limit || r.Assumed(x) {
		return max(hi, min(free, limit))
	}
	return hi
}

// threshold returns a t with below < t ≤ above, for variables whose bounds are apart. It keeps a side free if it can.
func (m mirror) threshold(s *core.Store, r *core.Reason, below, above core.Var) int64 {
	lo, _ := m.bounds(s, above)
	free, _ := m.freeBounds(r, above)
	return max(free, m.ceiling(s, r, below, lo-1)+1)
}
