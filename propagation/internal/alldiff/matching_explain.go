package alldiff

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
)

// Explain cites terms that outnumber their values (Downing, Feydy and Stuckey, 2012). With the other terms
// matched, a failed search from the target visits the smallest Hall set that has all its values.
func (p *matching) Explain(s *core.Store, r *core.Reason) bool {
	u := &p.universe
	if p.past == nil {
		g := newGraph(len(p.vars), u)
		p.past = &g
	}
	g, target, barred := p.past, u.Find(r.Target()), -1
	if target < 0 && p.follower != nil {
		if value, ok := p.follower.Barred(s, r.Target()); ok {
			barred = u.Layout.IndexOf(value)
		}
	}
	copy(g.value, p.value)
	others := p.small[:0]
	for i := range u.Len() {
		if u.Read(s, i, g.row(i)); barred >= 0 {
			bitset.Drop(g.row(i), barred)
		}
		if p.except != nil && bitset.FirstCommon(g.row(i), p.except) >= 0 {
			if i == target {
				target = -1
			}
		} else if i != target {
			others = append(others, i)
		}
	}
	s.AddWork(2 * len(p.vars) * g.words)
	if g.match(s, others) && (target < 0 || g.augment(target)) || s.Stopped() {
		return false
	}
	members, values := g.visited(), g.seen
	p.addFixed(s, r, members, values)
	if barred >= 0 {
		bitset.Add(values, barred)
	}
	for _, i := range members {
		if u.CiteWithin(s, r, i, values); barred >= 0 {
			p.follower.ExplainBarred(s, r, u.Layout.ValueAt(barred), int(i))
		}
	}
	return true
}

// visited returns the terms that a failed augment has reached: its root, and one for each value seen.
func (g *graph) visited() []int32 { return g.queue[:1+bitset.Count(g.seen)] }

// addFixed adds to the values those of other fixed terms, where citing the term spares holes of several members.
func (p *matching) addFixed(s *core.Store, r *core.Reason, members []int32, values []uint64) {
	g := p.past
	for j, y := range p.vars {
		if !s.Fixed(y) {
			continue
		}
		for k, w := range g.row(int32(j)) {
			if w &^= values[k]; w == 0 || p.except != nil && w&p.except[k] != 0 {
				continue
			}
			if p.severalLack(s, r, members, p.universe.Layout.ValueAt(k<<6+bits.TrailingZeros64(w))) {
				values[k] |= w
				r.Bounds(y)
			}
		}
	}
}

// severalLack reports whether two members have lost a value since the root, between their bounds.
func (p *matching) severalLack(s *core.Store, r *core.Reason, members []int32, value int64) bool {
	holes := 0
	for _, i := range members {
		x, offset := p.universe.Term(i)
		if v := value - offset; s.Min(x) < v && v < s.Max(x) {
			if a := s.Layout(x).IndexOf(v); a >= 0 && bitset.Has(r.RootBits(x), a) {
				if holes++; holes == 2 {
					return true
				}
			}
		}
	}
	return false
}
