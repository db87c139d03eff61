package ordering

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// precedence follows how many values of the chain have occurred. More is never worse, so it is enough
// to know, at each position, the most that can have occurred and the least that must have.
type precedence struct {
	vars    []core.Var
	values  []int64
	layout  *core.Layout
	ranks   []int32 // by index in layout; -1 outside the chain
	run     bool    // the values are consecutive and increasing
	covered bool

	first, occurred core.Cell // the end of the fixed prefix, and how many values occur in it
	most            []int32   // before each position
}

// PostPrecedence enforces AC on the constraint that each of the distinct values, at least one, occurs only
// after the one before it has. With covered, all of them occur.
func PostPrecedence(s *core.Store, vars []core.Var, values []int64, covered bool) {
	l := core.ValuesLayout(slices.Sorted(slices.Values(values)))
	p := &precedence{
		vars: vars, values: values, layout: l, ranks: slices.Repeat([]int32{-1}, l.Width()), run: true, covered: covered,
		first: s.NewInt(0), occurred: s.NewInt(0), most: make([]int32, len(vars)),
	}
	for r, v := range values {
		p.ranks[l.IndexOf(v)] = int32(r)
		p.run = p.run && v == values[0]+int64(r)
	}
	s.Post(p, core.Spec{Kind: "precedence", Priority: core.Linear}, core.On(core.OnDomain, vars...))
}

func (p *precedence) rank(value int64) int32 {
	if a := p.layout.IndexOf(value); a >= 0 {
		return p.ranks[a]
	}
	return -1
}

func (p *precedence) Propagate(s *core.Store) bool {
	first, most, all := int(s.Int(p.first)), int32(s.Int(p.occurred)), int32(len(p.values))
	for ; first < len(p.vars) && most < all && s.Fixed(p.vars[first]); first++ {
		r := p.rank(s.Min(p.vars[first]))
		if r > most {
			return false
		}
		most = max(most, r+1)
	}
	if most == all {
		return s.Retire()
	}
	s.SetInt(p.first, int64(first))
	s.SetInt(p.occurred, int64(most))
	occurred := most
	for i := first; i < len(p.vars); i++ {
		if p.most[i] = most; most < all {
			if !p.removeAfter(s, p.vars[i], most) {
				return false
			}
			if s.Contains(p.vars[i], p.values[most]) {
				most++
			}
		}
	}
	var need int32
	if p.covered {
		need = all
	}
	return need <= most && p.pullBack(s, first, occurred, need)
}

// removeAfter takes the values of a later rank than r out of x.
func (p *precedence) removeAfter(s *core.Store, x core.Var, r int32) bool {
	if p.run {
		return s.RemoveRange(x, p.values[r]+1, p.values[len(p.values)-1])
	}
	for _, v := range p.values[r+1:] {
		if !s.Remove(x, v) {
			return false
		}
	}
	return true
}

// pullBack goes from the end with the number of values that must have occurred, and assigns a variable
// that is the last chance of getting there.
func (p *precedence) pullBack(s *core.Store, first int, occurred, need int32) bool {
	for i := len(p.vars) - 1; i >= first; i-- {
		x := p.vars[i]
		if p.most[i] < need && !s.Assign(x, p.values[p.most[i]]) {
			return false
		}
		if need > 0 && s.Contains(x, p.values[need-1]) {
			need--
			continue
		}
		least := int32(len(p.values))
		for v := s.Min(x); v <= s.Max(x) && least > max(need, occurred); v = s.Next(x, v) {
			least = min(least, p.rank(v))
		}
		if least > occurred {
			need = max(need, least)
		}
	}
	return need <= occurred
}
