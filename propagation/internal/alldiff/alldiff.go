// Package alldiff propagates the constraint that terms, or lists of them, are pairwise different.
package alldiff

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/sparseset"
	"github.com/gosac/gosac/propagation/internal/universe"
)

// Post states that no two terms vars[i] + offsets[i] share a value outside except. Nil offsets are all 0.
// It enforces AC among the variables that are not wide and, without except, bounds consistency over all.
func Post(s *core.Store, vars []core.Var, offsets, except []int64) {
	if len(vars) < 2 {
		return
	}
	if offsets == nil {
		offsets = make([]int64, len(vars))
	}
	var narrow, wide []core.Var
	var narrowOffsets []int64
	for i, x := range vars {
		if s.Wide(x) {
			wide = append(wide, x)
		} else {
			narrow, narrowOffsets = append(narrow, x), append(narrowOffsets, offsets[i])
		}
	}
	var u universe.Universe
	fits := len(narrow) > 1
	if fits {
		u, fits = universe.Covering(s, narrow, narrowOffsets)
	}
	if fits && wide == nil && u.Words == 1 {
		postWordElimination(s, u, vars, except)
	} else {
		slices.Sort(except)
		e := &elimination{vars, offsets, except, sparseset.New(s, len(vars)), wide != nil, 0}
		s.Post(e, core.Spec{Kind: "allDifferent", Priority: core.Cheap, Idempotent: wide == nil},
			core.On(core.OnFixed, narrow...), core.On(core.OnBounds, wide...))
	}
	if fits && len(narrow) > 2 {
		postMatching(s, u, narrow, except, nil)
	}
	if (!fits || wide != nil) && len(except) == 0 {
		s.Post(newBounds(vars, offsets), core.Spec{Kind: "allDifferent bounds", Priority: core.Costly, Cost: 8 * len(vars)},
			core.On(core.OnBounds, vars...))
	}
}

// elimination takes the value of each fixed term out of the others.
type elimination struct {
	vars            []core.Var
	offsets, except []int64
	open            sparseset.Set
	anyWide         bool
	clashed         int32 // a term of the last failure that emptied no domain
}

func (p *elimination) Propagate(s *core.Store) bool {
	open := p.open.Load(s)
	for k := 0; k < len(open); {
		i := open[k]
		if !s.Fixed(p.vars[i]) {
			k++
			continue
		}
		open = sparseset.Remove(open, k)
		value, taken := p.taken(s, i)
		if !taken {
			continue
		}
		if p.anyWide && p.takenBefore(s, value, p.open.Removed(open)[1:]) {
			p.clashed = i
			return false
		}
		for at, j := range open {
			if x := p.vars[j]; !s.Remove(x, value-p.offsets[j]) {
				return false
			} else if at < k && s.Fixed(x) {
				k = at
			}
		}
		if len(open) > 1024 && s.Stopped() {
			return true
		}
	}
	p.open.Store(s, open)
	return !p.anyWide || p.trimWide(s, open)
}

// taken returns the value of a fixed term, and whether the others must avoid it.
func (p *elimination) taken(s *core.Store, i int32) (int64, bool) {
	value := s.Min(p.vars[i]) + p.offsets[i]
	if len(p.except) == 0 {
		return value, true
	}
	_, excepted := slices.BinarySearch(p.except, value)
	return value, !excepted
}

func (p *elimination) takenBefore(s *core.Store, value int64, closed []int32) bool {
	for _, j := range closed {
		if s.Min(p.vars[j])+p.offsets[j] == value {
			return true
		}
	}
	return false
}

// trimWide removes the taken values again from wide variables, which lose them only at their bounds.
// Without exceptions, the propagator by bounds does that faster.
func (p *elimination) trimWide(s *core.Store, open []int32) bool {
	if len(p.except) == 0 {
		return true
	}
	for _, i := range p.open.Removed(open) {
		value, taken := p.taken(s, i)
		for _, j := range open {
			if taken && !s.Remove(p.vars[j], value-p.offsets[j]) {
				return false
			}
		}
	}
	return true
}
