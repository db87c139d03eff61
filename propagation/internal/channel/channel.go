// Package channel propagates constraints in which the value of a variable is a position in a list.
package channel

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/alldiff"
	"github.com/gosac/gosac/propagation/internal/sparseset"
)

// List is variables, none wide, whose positions are numbered from Start.
type List struct {
	Vars  []core.Var
	Start int64
}

// side passes on what the variables of one list lose, as positions in the other list.
type side struct {
	List
	to    List
	open  sparseset.Set
	words int
	seen  core.Cell // for each variable, the positions that it last had
	sizes core.Cell // and its size then
	// What a side passes on: that a lost position does not point back, and that the only one left does.
	losses, choices bool
}

func newSide(s *core.Store, from, to List, losses, choices bool) side {
	n, words := len(from.Vars), core.WordsFor(len(to.Vars))
	d := side{from, to, sparseset.New(s, n), words, s.NewCells(n * words), s.NewCells(n), losses, choices}
	for i := range n {
		for k := range words {
			s.SetCell(d.seen+core.Cell(i*words+k), ^uint64(0)>>max(0, (k+1)*64-len(to.Vars)))
		}
	}
	return d
}

type pairs struct {
	sides []side
}

// Post states that each variable of list is a position in other, whose variable is its own position.
// Other is at least as long; over one list, both are the same. It enforces AC on distinct variables.
// With bipartite, one list is matched as if it were two, which is weaker and faster.
func Post(s *core.Store, list, other List, bipartite bool) {
	if len(list.Vars) == 0 {
		return
	}
	onto := len(list.Vars) == len(other.Vars)
	single := list.Start == other.Start && slices.Equal(list.Vars, other.Vars)
	p := &pairs{[]side{newSide(s, list, other, onto, true)}}
	scope := list.Vars
	if !single {
		p.sides = append(p.sides, newSide(s, other, list, true, onto))
		scope = slices.Concat(list.Vars, other.Vars)
	}
	s.Post(p, core.Spec{Kind: "channel", Priority: core.Linear, Idempotent: true}, core.On(core.OnDomain, scope...))
	switch {
	case single && !bipartite:
		postInvolution(s, list)
	case onto:
		alldiff.PostMatching(s, list.Vars, nil)
	default:
		alldiff.PostMatching(s, list.Vars, &pointsBack{list, other})
	}
}

func (p *pairs) Propagate(s *core.Store) bool {
	for changed := true; changed && !s.Stopped(); {
		changed = false
		for k := range p.sides {
			if !p.sides[k].pass(s, &changed) {
				return false
			}
		}
	}
	return true
}

func (d *side) pass(s *core.Store, changed *bool) bool {
	open := d.open.Load(s)
	for at := len(open) - 1; at >= 0; at-- {
		i := open[at]
		x, size := d.Vars[i], d.sizes+core.Cell(i)
		if int64(s.Size(x)) == s.Int(size) {
			continue
		}
		*changed = true
		if d.choices && !s.SetBounds(x, d.to.Start, d.to.Start+int64(len(d.to.Vars)-1)) {
			return false
		}
		s.SetInt(size, int64(s.Size(x)))
		if s.Fixed(x) {
			if open = sparseset.Remove(open, at); d.choices && !s.Assign(d.to.Vars[s.Min(x)-d.to.Start], d.Start+int64(i)) {
				return false
			}
		}
		if d.losses && !d.passLosses(s, i) {
			return false
		}
	}
	d.open.Store(s, open)
	return true
}

func (d *side) passLosses(s *core.Store, i int32) bool {
	seen := d.seen + core.Cell(int(i)*d.words)
	for k, was := range s.Cells(seen, d.words) {
		if was == 0 {
			continue
		}
		lost := was &^ s.Window(d.Vars[i], d.to.Start+int64(k)<<6)
		s.SetCell(seen+core.Cell(k), was^lost)
		for ; lost != 0; lost &= lost - 1 {
			if !s.Remove(d.to.Vars[k<<6+bits.TrailingZeros64(lost)], d.Start+int64(i)) {
				return false
			}
		}
	}
	return true
}

// pointsBack serves lists of unequal lengths: a position that the shorter list cannot do without
// must hold the position of a variable that can take it.
type pointsBack struct {
	list, other List
}

func (p *pointsBack) Scope() []core.Var { return p.other.Vars }

func (p *pointsBack) Needed(s *core.Store, value int64) bool {
	y := p.other.Vars[value-p.other.Start]
	if !s.SetBounds(y, p.list.Start, p.list.Start+int64(len(p.list.Vars)-1)) {
		return false
	}
	for v := s.Min(y); v <= s.Max(y); v = s.Next(y, v) {
		if !s.Contains(p.list.Vars[v-p.list.Start], value) && !s.Remove(y, v) {
			return false
		}
	}
	return true
}
