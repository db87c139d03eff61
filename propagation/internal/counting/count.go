// Package counting propagates constraints on how often values occur in a list, and on how many do.
package counting

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/sparseset"
	"github.com/gosac/gosac/propagation/internal/universe"
)

// NoVar is the variable of an Amount that has none.
const NoVar core.Var = -1

// Amount is what a number of occurrences must be: equal to Var or, if that is NoVar, within Min..Max.
type Amount struct {
	Var      core.Var
	Min, Max int64
}

// narrow confines the amount to lo..hi, and returns the bounds that are left.
func (a *Amount) narrow(s *core.Store, lo, hi int64) (int64, int64, bool) {
	if a.Var == NoVar {
		lo, hi = max(lo, a.Min), min(hi, a.Max)
		return lo, hi, lo <= hi
	}
	ok := s.SetBounds(a.Var, lo, hi)
	return s.Min(a.Var), s.Max(a.Var), ok
}

func (a *Amount) bounds(s *core.Store) (lo, hi int64) {
	if a.Var == NoVar {
		return a.Min, a.Max
	}
	return s.Bounds(a.Var)
}

// split is the counted and the other indices of one layout.
type split struct {
	inside, outside []uint64
	from, to        int // the words in which inside is not 0
}

type counted struct {
	x       core.Var
	oneWord bool
	mask    uint64 // the first word of inside
	*split
}

type count struct {
	terms  []counted
	amount Amount
	enough int64 // with this many terms that can count, nothing is to be done
	open   sparseset.Set
	sure   core.Cell

	in, out []witness // scratch of Explain
}

// PostCount enforces AC on the number of variables, none wide, that take one of the distinct values.
func PostCount(s *core.Store, vars []core.Var, values []int64, amount Amount) {
	p := &count{amount: amount, enough: int64(len(vars)) + 1, open: sparseset.New(s, len(vars)), sure: s.NewInt(0)}
	splits := map[*core.Layout]*split{}
	p.terms = make([]counted, len(vars))
	for i, x := range vars {
		l := s.Layout(x)
		if splits[l] == nil {
			splits[l] = newSplit(l, values)
		}
		p.terms[i] = counted{x, l.Width() <= 64, splits[l].inside[0], splits[l]}
	}
	triggers := []core.Trigger{core.On(core.OnDomain, vars...)}
	switch {
	case amount.Var != NoVar:
		triggers = append(triggers, core.On(core.OnBounds, amount.Var))
	case amount.Max >= int64(len(vars)):
		p.enough = amount.Min + 1
	case amount.Min <= 0 && len(values) == 1:
		triggers[0].Events = core.OnFixed
	}
	s.Post(p, core.Spec{Kind: "count", Priority: core.Linear, Idempotent: true}, triggers...)
}

func newSplit(l *core.Layout, values []int64) *split {
	inside := universe.Mask(l, values)
	sp := &split{inside: inside, outside: slices.Clone(inside)}
	for k, w := range inside {
		if sp.outside[k] = ^w; w != 0 {
			if sp.to == 0 {
				sp.from = k
			}
			sp.to = k + 1
		}
	}
	return sp
}

// sides reports whether a term of several words has a counted value, and whether it has another.
func (t *counted) sides(s *core.Store) (in, out bool) {
	inside := 0
	for k, w := range s.Bits(t.x)[t.from:t.to] {
		inside += bits.OnesCount64(w & t.inside[t.from+k])
	}
	return inside > 0, inside < s.Size(t.x)
}

func (p *count) Propagate(s *core.Store) bool {
	open, sure := p.open.Load(s), s.Int(p.sure)
	k := 0
	for k < len(open) && sure+int64(k) < p.enough {
		t := &p.terms[open[k]]
		w := s.Word(t.x)
		in, out := w&t.mask != 0, w&^t.mask != 0
		if !t.oneWord {
			in, out = t.sides(s)
		}
		if in && out {
			k++
			continue
		}
		if open = sparseset.Remove(open, k); in {
			sure++
		}
	}
	most := sure + int64(len(open))
	if p.amount.Var == NoVar && sure >= p.amount.Min && most <= p.amount.Max {
		return s.Retire()
	}
	p.open.Store(s, open)
	s.SetInt(p.sure, sure)
	lo, hi, ok := p.amount.narrow(s, sure, most)
	if !ok || lo < most && hi > sure {
		return ok
	}
	for _, i := range open {
		t := &p.terms[i]
		mask := t.outside
		if lo == most {
			mask = t.inside
		}
		if !s.Keep(t.x, mask) {
			return false
		}
	}
	return s.Retire()
}
