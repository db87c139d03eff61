// Package linear propagates weighted sums, with faster or stronger propagators for those of two and three terms.
package linear

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/logic"
)

// In a shorter sum, reading the fixed terms again is cheaper than trailing them.
const shortestTrailedSum = 6

// With fewer values left than this, a cycle of bounds soon ends by itself.
const longClimb = 32

// An equality with large coefficients can round its bounds inward for a very long time.
const mostRounds = 32

// Sum states that a weighted sum of variables and atoms is within Min..Max or, with Outside, is not.
// No weight is 0. The terms that can be positive add up to at most MaxMagnitude, and likewise the negative ones.
type Sum struct {
	Coeffs   []int64
	Vars     []core.Var
	Weights  []int64
	Literals []logic.Atom
	Min, Max int64
	Outside  bool
}

type term struct {
	coeff int64
	x     core.Var
}

type weighted struct {
	logic.Atom
	weight int64 // positive
}

// sum moves its fixed terms to the front of each list, so that a call reads only the open ones.
type sum struct {
	terms   []term
	atoms   []weighted
	lo, hi  int64
	outside bool
	// Whether lo is above the least that the sum could ever be, and hi below the most.
	above, below bool
	guard        logic.Guard
	// The cells hold the total of the terms at the front, and their number in each list.
	fixedTotal, fixedTerms, fixedAtoms core.Cell

	offset int64  // the constant term, which fixedTotal starts from
	gains  []gain // scratch for explanations
}

// extent is the range of a sum over the current bounds.
type extent struct {
	least, most int64
	widest      int64 // the largest range of one term
}

// Post enforces bounds consistency over the reals. That is AC for an inequality or a disequality on distinct
// variables. An equality of two variables up to a constant is AC too.
func Post(s *core.Store, c Sum, guard logic.Guard) {
	p := &sum{outside: c.Outside, guard: guard, terms: make([]term, len(c.Vars))}
	for i, x := range c.Vars {
		p.terms[i] = term{c.Coeffs[i], x}
	}
	var offset, least, most int64
	for i, l := range c.Literals {
		weight := c.Weights[i]
		if weight < 0 {
			l, weight, offset = l.Not(), -weight, offset+weight
		}
		p.atoms = append(p.atoms, weighted{l, weight})
		most += weight
	}
	least, most = offset, most+offset
	for _, t := range p.terms {
		lo, hi := t.bounds(s)
		least, most = least+lo, most+hi
	}
	p.lo, p.hi = min(max(c.Min, least), most+1), max(min(c.Max, most), least-1)
	switch above, below := p.lo > least, p.hi < most; {
	case p.outside && !above:
		p.lo, p.hi, p.outside = p.hi+1, most, false
	case p.outside && !below:
		p.lo, p.hi, p.outside = least, p.lo-1, false
	}
	if len(p.atoms) == 0 && len(p.terms) == 2 && p.postDifference(s, c, least, most) {
		return
	}
	p.offset, p.above, p.below = offset, p.lo > least, p.hi < most
	p.fixedTotal, p.fixedTerms, p.fixedAtoms = s.NewInt(offset), s.NewInt(0), s.NewInt(0)
	spec := core.Spec{Kind: "sum", Priority: core.Linear, Idempotent: true, Coefficients: c.coefficients()}
	if len(p.terms)+len(p.atoms) <= 3 {
		spec.Priority = core.Cheap
	}
	s.Post(p, spec, p.triggers(s, p.above, p.below)...)
}

// coefficients tells the search which terms of a long sum weigh most.
func (c Sum) coefficients() []core.Coefficient {
	weights := slices.Concat(c.Coeffs, c.Weights)
	for i, w := range weights {
		weights[i] = max(w, -w)
	}
	if len(weights) < shortestTrailedSum || slices.Min(weights) == slices.Max(weights) {
		return nil
	}
	coefficients := make([]core.Coefficient, 0, len(weights))
	for i, x := range c.Vars {
		coefficients = append(coefficients, core.Coefficient{X: x, Magnitude: float64(weights[i])})
	}
	for i, atom := range c.Literals {
		coefficients = append(coefficients, core.Coefficient{X: atom.Var(), Magnitude: float64(weights[len(c.Vars)+i])})
	}
	return coefficients
}

// postDifference posts a condition on x - y, if there is a dedicated propagator for it.
func (p *sum) postDifference(s *core.Store, c Sum, least, most int64) bool {
	x, y := p.terms[0].x, p.terms[1].x
	if p.terms[0].coeff < 0 {
		x, y = y, x
	}
	switch {
	case x == y || min(c.Coeffs[0], c.Coeffs[1]) != -1 || max(c.Coeffs[0], c.Coeffs[1]) != 1:
		return false
	case p.lo == least:
		postPrecedence(s, x, y, -p.hi, p.guard)
	case p.hi == most:
		postPrecedence(s, y, x, p.lo, p.guard)
	case p.lo == p.hi:
		postEqual(s, x, y, p.lo, p.outside, p.guard)
	default:
		return false
	}
	return true
}

func (p *sum) triggers(s *core.Store, above, below bool) logic.Triggers {
	// Without an equivalence, a bound on one side can be threatened from one side only.
	rising, falling := below || p.guard.Equivalent(), above || p.guard.Equivalent()
	var triggers logic.Triggers
	for _, t := range p.terms {
		events := core.OnBounds
		switch {
		case above && below && p.guard.Present():
			events = core.OnDomain
		case p.outside && p.lo == p.hi && !s.Wide(t.x):
			events = core.OnFixed
		case rising && falling:
		case rising == (t.coeff > 0):
			events = core.OnMin
		default:
			events = core.OnMax
		}
		triggers.Add(events, t.x)
	}
	for _, l := range p.atoms {
		triggers.AddAtom(l.Atom, rising, falling)
	}
	triggers.AddGuard(p.guard)
	return triggers
}

func (t term) bounds(s *core.Store) (lo, hi int64) {
	lo, hi = s.Bounds(t.x)
	lo, hi = lo*t.coeff, hi*t.coeff
	return min(lo, hi), max(lo, hi)
}

func (p *sum) Propagate(s *core.Store) bool {
	demand := p.guard.Demand(s)
	if demand == logic.Ignore {
		return s.Retire()
	}
	avoid := (demand == logic.Enforce) == p.outside
	for e, rounds := p.measure(s), 1; ; rounds++ {
		lo, hi := p.lo, p.hi
		switch {
		case e.most < lo || e.least > hi || lo > hi:
			return p.guard.Decide(s, p.outside)
		case e.least >= lo && e.most <= hi:
			return p.guard.Decide(s, !p.outside)
		case e.least < lo && e.most > hi && (avoid || demand == logic.Watch):
			return e.widest < e.most-e.least || p.filterLast(s, e, demand)
		case demand == logic.Watch:
			return true
		case avoid && e.least >= lo:
			lo, hi = hi+1, e.most
		case avoid:
			lo, hi = e.least, lo-1
		}
		up, down := hi-e.least, e.most-lo
		if e.widest <= min(up, down) {
			return true
		}
		if !p.prune(s, up, down) {
			return false
		}
		if lo <= e.least || hi >= e.most {
			return true // pruning for one side does not move the other
		}
		before := e
		if e = p.measure(s); e == before {
			return true
		}
		if s.AddWork(len(p.terms)); rounds == mostRounds {
			return s.Yield()
		}
	}
}

func (p *sum) measure(s *core.Store) extent {
	var e extent
	total := s.Int(p.fixedTotal)
	if terms := p.terms; len(terms) < shortestTrailedSum {
		for _, t := range terms {
			lo, hi := t.bounds(s)
			e = extent{e.least + lo, e.most + hi, max(e.widest, hi-lo)}
		}
	} else {
		fixed := int(s.Int(p.fixedTerms))
		for i := fixed; i < len(terms); i++ {
			if lo, hi := terms[i].bounds(s); lo < hi {
				e = extent{e.least + lo, e.most + hi, max(e.widest, hi-lo)}
			} else {
				terms[i], terms[fixed] = terms[fixed], terms[i]
				total, fixed = total+lo, fixed+1
			}
		}
		s.SetInt(p.fixedTerms, int64(fixed))
	}
	if atoms := p.atoms; len(atoms) > 0 {
		fixed := int(s.Int(p.fixedAtoms))
		for i := fixed; i < len(atoms); i++ {
			if l := &atoms[i]; l.Certain(s) {
				total += l.weight
			} else if l.Possible(s) {
				e.most, e.widest = e.most+l.weight, max(e.widest, l.weight)
				continue
			}
			atoms[i], atoms[fixed] = atoms[fixed], atoms[i]
			fixed++
		}
		s.SetInt(p.fixedAtoms, int64(fixed))
	}
	s.SetInt(p.fixedTotal, total)
	return extent{e.least + total, e.most + total, e.widest}
}

// prune lets no term rise more than up above its least, nor fall more than down below its most.
func (p *sum) prune(s *core.Store, up, down int64) bool {
	slack := min(up, down)
	for _, t := range p.terms[s.Int(p.fixedTerms):] {
		lo, hi := s.Bounds(t.x)
		step := max(t.coeff, -t.coeff)
		if (hi-lo)*step <= slack {
			continue
		}
		rise, fall := up, down
		if t.coeff < 0 {
			rise, fall = down, up
		}
		if step > 1 {
			rise, fall = rise/step, fall/step
		}
		if fall < hi-lo && fall >= longClimb && len(p.terms) < shortestTrailedSum && !p.raiseAfterOpposite(s, t, hi-fall) {
			return false
		}
		if !s.SetBounds(t.x, hi-min(fall, hi-lo), lo+min(rise, hi-lo)) {
			return false
		}
	}
	open := p.atoms[s.Int(p.fixedAtoms):]
	for i := range open {
		if l := &open[i]; l.weight > up && !l.Set(s, false) || l.weight > down && !l.Set(s, true) {
			return false
		}
	}
	return true
}

// raiseAfterOpposite raises a term as a precedence would, so that a cycle through s + d ≤ t is found too.
// Within the current bounds of the others, the term keeps its distance from any of the opposite coefficient.
func (p *sum) raiseAfterOpposite(s *core.Store, t term, least int64) bool {
	before := core.Var(-1) // the one with the highest lower bound, which a climbing one soon is
	for _, u := range p.terms {
		if lo, hi := s.Bounds(u.x); u.coeff == -t.coeff && lo < hi && (before < 0 || lo > s.Min(before)) {
			before = u.x
		}
	}
	return before < 0 || s.SetMinAfter(t.x, before, least-s.Min(before))
}

// filterLast deals with the only open term, whose two ends put the sum on either side of lo..hi.
func (p *sum) filterLast(s *core.Store, e extent, demand logic.Demand) bool {
	for _, t := range p.terms[s.Int(p.fixedTerms):] {
		lo, hi := s.Bounds(t.x)
		if lo == hi {
			continue
		}
		step := max(t.coeff, -t.coeff)
		near, far := (p.lo-e.least-1)/step+1, (p.hi-e.least)/step
		first, last := lo+near, lo+far
		if t.coeff < 0 {
			first, last = hi-far, hi-near
		}
		if s.Next(t.x, first-1) <= last {
			return demand == logic.Watch || s.RemoveRange(t.x, first, last)
		}
	}
	return p.guard.Decide(s, p.outside)
}
