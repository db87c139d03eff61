package counting

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
	"github.com/gosac/gosac/propagation/internal/sparseset"
	"github.com/gosac/gosac/propagation/internal/universe"
)

// cardinality counts, for each value, the variables that have taken it and those that still can.
// The counts follow the difference between each domain and what was last seen of it.
type cardinality struct {
	universe universe.Universe
	vars     []core.Var
	indices  []int    // of the values in the universe
	amounts  []Amount // like indices
	counted  []uint64 // the bitset of indices
	closed   bool     // no variable has another value

	open           sparseset.Set
	seen           core.Cell // a bitset for each variable
	sure, possible core.Cell // by index
	scratch        []uint64
	ranges         [][2]int64
	past           *census // for Explain
}

// PostCardinality states that each of the increasing values, at least one, occurs by its amount among variables
// that are not wide. It counts and, if the values fit in a word, enforces AC by flow for the bounds of the amounts.
func PostCardinality(s *core.Store, vars []core.Var, values []int64, amounts []Amount) {
	u := universe.Over(s, layoutFor(s, vars, values), vars, nil)
	p := &cardinality{
		universe: u, vars: vars, amounts: amounts, counted: u.Mask(values), closed: true,
		open: sparseset.New(s, len(vars)), seen: s.NewCells(len(vars) * u.Words),
		sure: s.NewCells(u.Layout.Width()), possible: s.NewCells(u.Layout.Width()),
		scratch: make([]uint64, u.Words), ranges: make([][2]int64, len(values)),
	}
	var occurs []core.Var
	for k, v := range values {
		if p.indices = append(p.indices, u.Layout.IndexOf(v)); amounts[k].Var != NoVar {
			occurs = append(occurs, amounts[k].Var)
		}
	}
	for i, x := range vars {
		u.Read(s, int32(i), p.scratch)
		for k := range p.scratch {
			p.scratch[k] &= p.counted[k]
			s.SetCell(p.seen+core.Cell(i*u.Words+k), p.scratch[k])
			addEach(s, p.possible+core.Cell(k<<6), p.scratch[k], 1)
		}
		p.closed = p.closed && bitset.Count(p.scratch) == s.Size(x)
	}
	triggers := []core.Trigger{core.On(core.OnDomain, vars...), core.On(core.OnBounds, occurs...)}
	s.Post(p, core.Spec{Kind: "cardinality", Priority: core.Linear}, triggers...)
	if u.Layout.Width() <= others && len(values) > 1 {
		s.Post(newFlow(p), core.Spec{Kind: "cardinality flow", Priority: core.Costly, Idempotent: true}, triggers...)
	}
}

// layoutFor prefers the layout of the variables, which is read without a translation.
func layoutFor(s *core.Store, vars []core.Var, values []int64) *core.Layout {
	if len(vars) > 0 {
		l := s.Layout(vars[0])
		if l.Width() <= others && !slices.ContainsFunc(values, func(v int64) bool { return l.IndexOf(v) < 0 }) {
			return l
		}
	}
	return core.ValuesLayout(values)
}

// addEach adds to the cell first + a for each bit a.
func addEach(s *core.Store, first core.Cell, set uint64, delta int64) {
	for ; set != 0; set &= set - 1 {
		cell := first + core.Cell(bits.TrailingZeros64(set))
		s.SetInt(cell, s.Int(cell)+delta)
	}
}

func (p *cardinality) Propagate(s *core.Store) bool {
	open := p.recount(s)
	var least, most int64
	for k, a := range p.indices {
		lo, hi, ok := p.amounts[k].narrow(s, s.Int(p.sure+core.Cell(a)), s.Int(p.possible+core.Cell(a)))
		if !ok {
			return false
		}
		p.ranges[k], least, most = [2]int64{lo, hi}, least+lo, most+hi
	}
	// The amounts add up to the number of variables, or to less if there are other values.
	n := int64(len(p.vars))
	for k, a := range p.indices {
		lo, hi := p.ranges[k][0], p.ranges[k][1]
		if rest := least - lo; p.closed {
			lo, hi = max(lo, n-(most-hi)), min(hi, n-rest)
		} else {
			hi = min(hi, n-rest)
		}
		lo, hi, ok := p.amounts[k].narrow(s, lo, hi)
		sure, possible := s.Int(p.sure+core.Cell(a)), s.Int(p.possible+core.Cell(a))
		if !ok || sure < possible && (hi == sure || lo == possible) && !p.settle(s, open, a, lo == possible) {
			return false
		}
	}
	return true
}

// recount brings the counts up to date, and returns the variables that they take as not fixed.
func (p *cardinality) recount(s *core.Store) []int32 {
	open, words, now := p.open.Load(s), p.universe.Words, p.scratch
	for at := len(open) - 1; at >= 0; at-- {
		i := open[at]
		if words == 1 {
			now[0] = p.universe.Word(s, i)
		} else {
			p.universe.Read(s, i, now)
		}
		seen, fixed, left := p.seen+core.Cell(int(i)*words), s.Fixed(p.vars[i]), uint64(0)
		for k, was := range s.Cells(seen, words) {
			if lost := was &^ now[k]; lost != 0 {
				s.SetCell(seen+core.Cell(k), was^lost)
				addEach(s, p.possible+core.Cell(k<<6), lost, -1)
			}
			if left |= was & now[k]; fixed {
				addEach(s, p.sure+core.Cell(k<<6), was&now[k], 1)
			}
		}
		if fixed || left == 0 {
			open = sparseset.Remove(open, at)
		}
	}
	p.open.Store(s, open)
	return open
}

// settle gives the value of index a to all the open variables that were counted for it, or to none.
func (p *cardinality) settle(s *core.Store, open []int32, a int, all bool) bool {
	value, words := p.universe.Layout.ValueAt(a), p.universe.Words
	for _, i := range open {
		if !bitset.Has(s.Cells(p.seen+core.Cell(int(i)*words), words), a) {
			continue
		}
		if x := p.vars[i]; all && !s.Assign(x, value) || !all && !s.Remove(x, value) {
			return false
		}
	}
	return true
}
