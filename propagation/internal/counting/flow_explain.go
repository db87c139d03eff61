package counting

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Explain cites the count of one value if that suffices, and otherwise a cut that stops the flow.
func (p *flow) Explain(s *core.Store, r *core.Reason) bool {
	c := p.takeCensus(s)
	if c.explainCount(s, r) {
		return true
	}
	if p.twin == nil {
		p.twin = newFlow(p.cardinality)
		for i := range int32(len(p.vars)) {
			p.all = append(p.all, i)
		}
	}
	f := p.twin
	copy(f.place, p.place)
	for k, a := range p.indices {
		f.least[a], f.most[a] = p.amounts[k].bounds(s)
	}
	f.readRows(s, p.all)
	if s.AddWork(2 * len(p.vars)); f.repair(s, p.all) {
		return false
	}
	// A repair stops at the first value that it cannot bring within its bounds.
	a := p.indices[slices.IndexFunc(p.indices, func(a int) bool { return f.load[a] > f.most[a] || f.load[a] < f.least[a] })]
	if f.load[a] > f.most[a] {
		c.set[0] = f.ahead(1<<a, f.nodes)
		return c.explainExcess(s, r, c.set)
	}
	c.set[0] = f.behind(1<<a, f.nodes)
	return c.explainShortage(s, r, c.set)
}
