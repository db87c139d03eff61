package counting

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
	"github.com/gosac/gosac/propagation/internal/sparseset"
	"github.com/gosac/gosac/propagation/internal/universe"
)

// nValues bounds the number of distinct values by those taken, and by what the open variables need or offer.
// A variable is uncovered when none of its values is free, that is taken or excepted.
type nValues struct {
	universe universe.Universe
	vars     []core.Var
	except   []int64
	result   core.Var

	open  sparseset.Set
	free  core.Cell // a bitset
	taken core.Cell

	rows            []uint64
	offered, common []uint64
	uncovered       []int32
	spans           []span
	past            *valueSets // for Explain
}

// PostNValues states that result is the number of distinct values outside except among the variables.
func PostNValues(s *core.Store, vars []core.Var, except []int64, result core.Var) {
	vars = slices.Clone(vars)
	slices.Sort(vars)
	vars = slices.Compact(vars)
	if len(vars) == 0 || slices.ContainsFunc(vars, s.Wide) {
		postNValuesByBounds(s, vars, except, result)
		return
	}
	u, ok := universe.Covering(s, vars, nil)
	if !ok {
		postNValuesByBounds(s, vars, except, result)
		return
	}
	n := len(vars)
	p := &nValues{
		universe: u, vars: vars, except: slices.Clone(except), result: result,
		open: sparseset.New(s, n), free: s.NewCells(u.Words), taken: s.NewInt(0),
		rows: make([]uint64, n*u.Words), offered: make([]uint64, u.Words), common: make([]uint64, u.Words),
		uncovered: make([]int32, 0, n), spans: make([]span, 0, n),
	}
	for k, w := range u.Mask(except) {
		s.SetCell(p.free+core.Cell(k), w)
	}
	s.Post(p, core.Spec{Kind: "nValues", Priority: core.Linear, Cost: 2 * n * u.Words},
		core.On(core.OnDomain, vars...), core.On(core.OnBounds, result))
}

func (p *nValues) row(i int32) []uint64 { return p.rows[int(i)*p.universe.Words:][:p.universe.Words] }

func (p *nValues) Propagate(s *core.Store) bool {
	open, taken := p.closeFixed(s), s.Int(p.taken)
	free := s.Cells(p.free, p.universe.Words)
	open = p.read(s, open, free)
	if !s.SetBounds(p.result, taken, taken+int64(min(len(open), bitset.Count(p.offered)))) {
		return false
	}
	lo, hi := s.Bounds(p.result)
	switch {
	case lo == taken+int64(len(open)):
		return p.remove(s, open, free, 0)
	case hi == taken:
		return p.remove(s, open, free, ^uint64(0))
	case len(p.uncovered) == 0:
		return true
	}
	if !s.SetMin(p.result, taken+p.needed(s)) {
		return false
	}
	if hi == taken+1 {
		bitset.Or(p.common, free)
		return p.remove(s, open, p.common, ^uint64(0))
	}
	return true
}

// closeFixed adds the values of the fixed variables to those that are free.
func (p *nValues) closeFixed(s *core.Store) []int32 {
	open, free := p.open.Load(s), s.Cells(p.free, p.universe.Words)
	for k := len(open) - 1; k >= 0; k-- {
		if x := p.vars[open[k]]; s.Fixed(x) {
			if a := p.universe.Layout.IndexOf(s.Min(x)); !bitset.Has(free, a) {
				s.SetCell(p.free+core.Cell(a>>6), free[a>>6]|1<<uint(a&63))
				s.SetInt(p.taken, s.Int(p.taken)+1)
			}
			open = sparseset.Remove(open, k)
		}
	}
	return open
}

// read finds the uncovered variables, their common values and all the new values on offer.
// It closes the variables that offer none.
func (p *nValues) read(s *core.Store, open []int32, free []uint64) []int32 {
	clear(p.offered)
	p.uncovered = p.uncovered[:0]
	for at := len(open) - 1; at >= 0; at-- {
		i := open[at]
		row := p.row(i)
		if len(row) == 1 {
			row[0] = p.universe.Word(s, i)
		} else {
			p.universe.Read(s, i, row)
		}
		var old, fresh uint64
		for k, w := range row {
			old, fresh = old|w&free[k], fresh|w&^free[k]
			p.offered[k] |= w &^ free[k]
		}
		switch {
		case fresh == 0:
			open = sparseset.Remove(open, at)
		case old == 0:
			if p.uncovered = append(p.uncovered, i); len(p.uncovered) == 1 {
				copy(p.common, row)
			}
			for k, w := range row {
				p.common[k] &= w
			}
		}
	}
	p.open.Store(s, open)
	return open
}

// needed returns a number of new values that the uncovered variables cannot do without.
func (p *nValues) needed(s *core.Store) int64 {
	if bitset.Count(p.common) > 0 {
		return 1
	}
	spans := p.spans[:0]
	for _, i := range p.uncovered {
		spans = append(spans, span{s.Min(p.vars[i]), s.Max(p.vars[i])})
	}
	return max(2, stabs(spans))
}

// remove takes out of the open variables the values of a set, or with flip those outside it.
func (p *nValues) remove(s *core.Store, open []int32, set []uint64, flip uint64) bool {
	for _, i := range open {
		for k, w := range p.row(i) {
			if lost := w & (set[k] ^ flip); lost != 0 && !p.universe.Remove(s, i, k, lost) {
				return false
			}
		}
	}
	return true
}
