package core

import "math/bits"

// Explainer is a propagator that can say why its constraint has no solution. That one question covers its
// removals too: to explain a predicate, the store asks why its opposite would have failed.
//
// Explain sees the domains of its scope as they were just before the change, with that opposite imposed on
// r.Target(). It cites, through r, facts of those domains under which the constraint has no solution: as few,
// as weak and as early as it cheaply can. Facts of the root and facts that the opposite implies cost nothing.
// If it finds none it returns false, and all the domains of its scope are cited in its place.
//
// It changes no domain and allocates nothing. Its cells are not as they were then, so it must not read them,
// and it must leave whatever Propagate relies on as it is. It counts any large effort by AddWork.
type Explainer interface {
	Explain(s *Store, r *Reason) bool
}

// PrecedenceExplainer is a caller of SetMinAfter or Precede that can do better than to cite all its domains in a cycle.
type PrecedenceExplainer interface {
	// ExplainPrecedence cites facts of the current domains under which its constraint implies x + gap ≤ y.
	ExplainPrecedence(s *Store, r *Reason, x, y Var, gap int64) bool
}

// Reason collects predicates. A fact that is cited must be true of the domains that the explainer sees.
type Reason struct {
	s          *Store
	predicates []Predicate
	untrue     bool // a fact was cited that does not hold

	before  Position
	target  Var
	assumed Var    // the target, unless the failure is real; then -1
	within  bounds // what is assumed of it
	actual  bounds // its bounds without that
}

// Target returns the variable whose change is to be explained, or whose change failed. It is -1 if there is none.
// It is a hint of where to look: after a real failure, it may have nothing to do with it.
func (r *Reason) Target() Var { return r.target }

// Before returns the position of the change that is to be explained; after a failure, that of the next change.
func (r *Reason) Before() Position { return r.before }

// Assumed reports whether the opposite of a predicate is imposed on x. Facts about it are then mostly free.
func (r *Reason) Assumed(x Var) bool { return x == r.assumed }

// RootBounds returns the bounds that x has at the root.
func (r *Reason) RootBounds(x Var) (lo, hi int64) { b := r.s.rootBounds[x]; return b.lo, b.hi }

// RootBits returns the bitset that x has at the root. The caller must not change it.
func (r *Reason) RootBits(x Var) []uint64 {
	v := &r.s.vars[x]
	return r.s.rootWords[v.word : v.word+v.words]
}

// FreeBounds returns the bounds of x that can be cited at no cost: those of the root, and those assumed.
func (r *Reason) FreeBounds(x Var) (lo, hi int64) {
	if lo, hi = r.RootBounds(x); x == r.assumed {
		return max(lo, r.within.lo), min(hi, r.within.hi)
	}
	return lo, hi
}

// Since returns the position from which a true predicate has held. Of two facts, the earlier makes the better clause.
func (r *Reason) Since(p Predicate) Position {
	if lo, hi := r.FreeBounds(p.X); p.Relation <= AtLeast && p.Accepts(lo) && p.Accepts(hi) {
		return 0
	}
	return r.s.PositionOf(p)
}

func (r *Reason) cite(x Var, relation Relation, value int64) {
	r.predicates = append(r.predicates, Predicate{value, x, relation})
}

func (r *Reason) actualBounds(x Var) (lo, hi int64) {
	if x == r.assumed {
		return r.actual.lo, r.actual.hi
	}
	return r.s.Bounds(x)
}

// AtLeast cites x ≥ value, for any value.
func (r *Reason) AtLeast(x Var, value int64) {
	if value > r.s.rootBounds[x].lo {
		r.Excludes(x, -MaxMagnitude, value-1)
	}
}

// AtMost cites x ≤ value, for any value.
func (r *Reason) AtMost(x Var, value int64) {
	if value < r.s.rootBounds[x].hi {
		r.Excludes(x, value+1, MaxMagnitude)
	}
}

// Lacks cites x ≠ value.
func (r *Reason) Lacks(x Var, value int64) { r.Excludes(x, value, value) }

// Bounds cites both bounds of x, or its value if it is fixed.
func (r *Reason) Bounds(x Var) {
	lo, hi := r.s.Bounds(x)
	if root := r.s.rootBounds[x]; lo == hi && root.lo < lo && hi < root.hi && x != r.assumed && !r.s.Wide(x) {
		r.cite(x, Equal, lo)
		return
	}
	r.AtLeast(x, lo)
	r.AtMost(x, hi)
}

// Domain cites all that x has lost.
func (r *Reason) Domain(x Var) {
	r.Bounds(x)
	if v := &r.s.vars[x]; v.words > 0 && v.size > 1 {
		r.citeHoles(x, v.lo, v.hi)
	}
}

// Excludes cites that x has no value from lo to hi.
func (r *Reason) Excludes(x Var, lo, hi int64) {
	freeLo, freeHi := r.FreeBounds(x)
	if lo, hi = max(lo, freeLo), min(hi, freeHi); lo > hi {
		return
	}
	root := r.s.rootBounds[x]
	switch least, most := r.actualBounds(x); {
	case lo == hi && root.lo < lo && hi < root.hi && !r.s.Wide(x):
		r.untrue = r.untrue || r.s.Contains(x, lo)
		r.citeHoles(x, lo, hi)
	case hi < least:
		r.cite(x, AtLeast, hi+1)
	case lo > most:
		r.cite(x, AtMost, lo-1)
	case r.s.Wide(x) || r.s.Next(x, lo-1) <= hi:
		r.untrue = true
	default:
		r.citeHoles(x, lo, hi)
	}
}

// citeHoles cites each value from lo to hi, within the bounds of the root, that x has lost since.
func (r *Reason) citeHoles(x Var, lo, hi int64) {
	v := &r.s.vars[x]
	for first, last := v.indexSpan(lo, hi); first <= last; first = first | 63 + 1 {
		at := v.word + int32(first>>6)
		r.citeWord(x, first>>6, r.s.rootWords[at]&^r.s.words[at]&spanMask(first, min(last, first|63)))
	}
}

func (r *Reason) citeWord(x Var, word int, lost uint64) {
	for v := &r.s.vars[x]; lost != 0; lost &= lost - 1 {
		r.cite(x, NotEqual, v.valueAt(word<<6+bits.TrailingZeros64(lost)))
	}
}

// ExcludesWord is ExcludesIndices for a variable of one word.
func (r *Reason) ExcludesWord(x Var, mask uint64) { r.ExcludesIndices(x, []uint64{mask}) }

// ExcludesIndices cites that x has none of the indices in a mask, which is at least as long as its bitset.
// Several values beyond a bound are cited as a bound, and values on both sides of a fixed variable as its value.
func (r *Reason) ExcludesIndices(x Var, mask []uint64) {
	v := &r.s.vars[x]
	least, most := r.actualBounds(x)
	first, last := v.indexSpan(r.FreeBounds(x))
	lowest, highest := v.index(least), v.index(most)
	var below, above, nearestBelow, nearestAbove int
	for i := first >> 6; i <= last>>6; i++ {
		at := v.word + int32(i)
		lost := mask[i] & r.s.rootWords[at] & indicesWithin(i, first, last)
		if lost == 0 {
			continue
		}
		r.untrue = r.untrue || lost&r.s.words[at] != 0
		if w := lost & indicesWithin(i, 0, lowest-1); w != 0 {
			below, nearestBelow = below+bits.OnesCount64(w), i<<6+bits.Len64(w)-1
		}
		if w := lost & indicesWithin(i, highest+1, last); w != 0 {
			if above == 0 {
				nearestAbove = i<<6 + bits.TrailingZeros64(w)
			}
			above += bits.OnesCount64(w)
		}
		r.citeWord(x, i, lost&indicesWithin(i, lowest, highest))
	}
	if least == most && below > 0 && above > 0 {
		r.cite(x, Equal, least)
		return
	}
	if below == 1 {
		r.Lacks(x, v.valueAt(nearestBelow))
	} else if below > 1 {
		r.cite(x, AtLeast, v.valueAt(nearestBelow)+1)
	}
	if above == 1 {
		r.Lacks(x, v.valueAt(nearestAbove))
	} else if above > 1 {
		r.cite(x, AtMost, v.valueAt(nearestAbove)-1)
	}
}

// indicesWithin returns the bits of word i whose indices are from first to last.
func indicesWithin(i, first, last int) uint64 {
	if first, last = max(first, i<<6), min(last, i<<6|63); first > last {
		return 0
	}
	return spanMask(first, last)
}
