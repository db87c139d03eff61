package packing

import "github.com/gosac/gosac/internal/core"

// side is the direction of a bound. A bound from above is handled as one from below on the negated loads.
type side int64

const (
	below side = 1
	above side = -1
)

func (d side) of(lo, hi int64) int64 {
	if d == below {
		return lo
	}
	return -hi
}

// cite cites x ≥ bound, or -x ≥ bound.
func (d side) cite(r *core.Reason, x core.Var, bound int64) {
	if d == below {
		r.AtLeast(x, bound)
	} else {
		r.AtMost(x, -bound)
	}
}

// Explain cites a bin whose items miss its load, or loads that miss the total. The bin of the target comes first.
func (p *packing) Explain(s *core.Store, r *core.Reason) bool {
	x := r.Target()
	for k := range p.bins {
		b := &p.bins[k]
		if x >= 0 && (b.load == x || s.Fixed(x) && s.Min(x) == b.value) && p.explainBin(s, r, b) {
			return true
		}
	}
	if p.explainTotal(s, r) {
		return true
	}
	// An item that is put in a bin loses many values, and their reasons tend to be asked for in a row.
	for range p.bins {
		if s.AddWork(len(p.items)); p.explainBin(s, r, &p.bins[p.suspect]) {
			return true
		}
		p.suspect = (p.suspect + 1) % len(p.bins)
	}
	return false
}

func (p *packing) explainBin(s *core.Store, r *core.Reason, b *bin) bool {
	var low, high int64
	for i := range p.items {
		switch it := &p.items[i]; {
		case !s.Contains(it.x, b.value):
		case s.Fixed(it.x):
			low, high = low+it.size, high+it.size
		default:
			low, high = low+min(it.size, 0), high+max(it.size, 0)
		}
	}
	switch {
	case low > s.Max(b.load):
		p.citeExcess(s, r, b, below, low)
	case high < s.Min(b.load):
		p.citeExcess(s, r, b, above, -high)
	case s.Next(b.load, low-1) > high:
		p.citeItems(s, r, b, below, 0)
		p.citeItems(s, r, b, above, 0)
		r.Excludes(b.load, low, high)
	default:
		return false
	}
	return true
}

// citeExcess cites that the items give a load a bound that it cannot reach.
func (p *packing) citeExcess(s *core.Store, r *core.Reason, b *bin, d side, bound int64) {
	reach := -(-d).of(r.FreeBounds(b.load))
	if reach >= bound {
		reach = -(-d).of(s.Bounds(b.load))
	}
	(-d).cite(r, b.load, -reach-p.citeItems(s, r, b, d, bound-reach-1))
}

// citeItems cites the items whose presence or absence bounds a load. It leaves out the smallest ones
// that the slack allows, and returns the rest of it.
func (p *packing) citeItems(s *core.Store, r *core.Reason, b *bin, d side, slack int64) int64 {
	for i := len(p.items) - 1; i >= 0; i-- {
		it := &p.items[i]
		fact, weight := core.Predicate{X: it.x, Relation: core.Equal, Value: b.value}, it.size*int64(d)
		if weight < 0 {
			fact, weight = fact.Not(), -weight
		}
		switch {
		case !s.Holds(fact):
		case weight <= slack && !r.Assumed(it.x) && r.Since(fact) > 0:
			slack -= weight
		case fact.Relation == core.Equal:
			r.Bounds(it.x)
		default:
			r.Lacks(it.x, b.value)
		}
	}
	return slack
}

func (p *packing) explainTotal(s *core.Store, r *core.Reason) bool {
	spare, missing := p.total, p.total
	for _, b := range p.bins {
		spare, missing = spare-s.Min(b.load), missing-s.Max(b.load)
	}
	switch {
	case spare < 0:
		p.citeLoads(s, r, below, -spare-1, -1)
		return true
	case missing > 0:
		p.citeLoads(s, r, above, missing-1, -1)
		return true
	}
	for k, b := range p.bins {
		if lo, hi := s.Max(b.load)+missing, s.Min(b.load)+spare; s.Next(b.load, lo-1) > hi {
			p.citeLoads(s, r, below, 0, k)
			p.citeLoads(s, r, above, 0, k)
			r.Excludes(b.load, lo, hi)
			return true
		}
	}
	return false
}

// citeLoads cites a bound of each load but one. The slack drops what it can, and the rest of it lifts one bound.
func (p *packing) citeLoads(s *core.Store, r *core.Reason, d side, slack int64, other int) {
	lifted := core.Var(-1)
	for k, b := range p.bins {
		switch gain := d.of(s.Bounds(b.load)) - d.of(r.FreeBounds(b.load)); {
		case k == other:
		case gain <= slack:
			slack -= gain
		case lifted < 0:
			lifted = b.load
		default:
			d.cite(r, b.load, d.of(s.Bounds(b.load)))
		}
	}
	if lifted >= 0 {
		d.cite(r, lifted, d.of(s.Bounds(lifted))-slack)
	}
}
