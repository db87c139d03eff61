package counting

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
)

// valueSets is the scratch of the explainer of nValues.
type valueSets struct {
	except, all, free, set, shared []uint64
	takers                         []int32 // one fixed variable for each value taken
}

// Explain cites variables that need more values than the result allows, or that share too many to reach it.
func (p *nValues) Explain(s *core.Store, r *core.Reason) bool {
	if words := p.universe.Words; p.past == nil {
		p.past = &valueSets{
			except: p.universe.Mask(p.except), all: slices.Repeat([]uint64{^uint64(0)}, words),
			free: make([]uint64, words), set: make([]uint64, words), shared: make([]uint64, words),
		}
	}
	v := p.past
	copy(v.free, v.except)
	v.takers = v.takers[:0]
	for i, x := range p.vars {
		row := p.row(int32(i))
		if p.universe.Read(s, int32(i), row); s.Fixed(x) && bitset.FirstCommon(row, v.free) < 0 {
			bitset.Or(v.free, row)
			v.takers = append(v.takers, int32(i))
		}
	}
	result := Amount{Var: p.result}
	refute := func(a Amount) bool { return p.explainTooMany(s, r, a) || p.explainTooFew(s, r, a) }
	return refute(result) || result.explainGap(s, r, int64(len(p.vars)), refute)
}

func (p *nValues) explainTooMany(s *core.Store, r *core.Reason, a Amount) bool {
	v := p.past
	_, hi := a.bounds(s)
	uncovered := p.uncovered[:0]
	for i := range p.universe.Len() {
		if bitset.FirstCommon(p.row(i), v.free) < 0 {
			uncovered = append(uncovered, i)
		}
	}
	takers := v.takers[:max(0, min(int64(len(v.takers)), hi+1))]
	if more := int(hi) + 1 - len(takers); more > 0 && !p.explainNeeded(s, r, uncovered, more) {
		return false
	}
	for _, i := range takers {
		r.Bounds(p.vars[i])
	}
	a.relaxMax(s, r, 0)
	return true
}

// explainNeeded cites that the uncovered variables need a number of new values, if it sees that they do.
func (p *nValues) explainNeeded(s *core.Store, r *core.Reason, uncovered []int32, number int) bool {
	if len(uncovered) < number {
		return false
	}
	byMax := func(i, j int32) int { return cmp.Compare(s.Max(p.vars[i]), s.Max(p.vars[j])) }
	bySize := func(i, j int32) int { return cmp.Compare(s.Size(p.vars[i]), s.Size(p.vars[j])) }
	for _, order := range [...]func(i, j int32) int{byMax, bySize} {
		if slices.SortFunc(uncovered, order); p.explainDisjoint(s, r, uncovered, number) {
			return true
		}
	}
	return number == 2 && p.explainNothingCommon(s, r, uncovered)
}

// explainDisjoint moves variables with disjoint domains to the front, and cites them if there are enough.
func (p *nValues) explainDisjoint(s *core.Store, r *core.Reason, uncovered []int32, number int) bool {
	covered, picked := p.past.set, 0
	copy(covered, p.past.free)
	for k, i := range uncovered {
		if bitset.FirstCommon(p.row(i), covered) >= 0 {
			continue
		}
		if picked+1 == number {
			for _, j := range uncovered[:picked] {
				r.Domain(p.vars[j])
			}
			p.universe.CiteOutside(s, r, i, covered)
			return true
		}
		bitset.Or(covered, p.row(i))
		uncovered[k], uncovered[picked] = uncovered[picked], i
		picked++
	}
	return false
}

// explainNothingCommon cites variables that one new value cannot serve, if there are any.
func (p *nValues) explainNothingCommon(s *core.Store, r *core.Reason, uncovered []int32) bool {
	common, picked := p.past.set, 1
	copy(common, p.row(uncovered[0]))
	for _, i := range uncovered[1:] {
		if bitset.FirstOutside(common, p.row(i)) >= 0 {
			for k, w := range p.row(i) {
				common[k] &= w
			}
			uncovered[picked] = i
			picked++
		}
	}
	if bitset.Count(common) > 0 {
		return false
	}
	for _, i := range uncovered[:picked] {
		r.Domain(p.vars[i])
	}
	return true
}

// explainTooFew tries the values that are free, then all.
func (p *nValues) explainTooFew(s *core.Store, r *core.Reason, a Amount) bool {
	return p.explainConfined(s, r, a, p.past.free) || p.explainConfined(s, r, a, p.past.all)
}

// explainConfined cites the variables that are confined to a set of values, if its values and one for each
// other variable are too few. A value that only one of them has is left out with it, at no loss.
func (p *nValues) explainConfined(s *core.Store, r *core.Reason, a Amount, set []uint64) bool {
	v := p.past
	once, shared := v.set, v.shared
	clear(once)
	copy(shared, v.except)
	for i := range p.universe.Len() {
		if row := p.row(i); bitset.FirstOutside(row, set) < 0 {
			for k, w := range row {
				once[k], shared[k] = once[k]|w, shared[k]|once[k]&w
			}
		}
	}
	confined := p.uncovered[:0]
	for i := range p.universe.Len() {
		if bitset.FirstOutside(p.row(i), shared) < 0 {
			confined = append(confined, i)
		}
	}
	most := int64(bitset.Count(shared) - bitset.Count(v.except) + len(p.vars) - len(confined))
	lo, _ := a.bounds(s)
	if most >= lo {
		return false
	}
	for _, i := range confined {
		p.universe.CiteWithin(s, r, i, shared)
	}
	a.relaxMin(s, r, lo-most-1)
	return true
}
