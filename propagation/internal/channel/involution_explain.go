package channel

import "github.com/gosac/gosac/internal/core"

// Explain cites a Tutte set. A search that fails leaves one more blossom than inner vertices, each of odd size,
// and the reason is that no edge leaves a blossom but to an inner vertex.
func (p *involution) Explain(s *core.Store, r *core.Reason) bool {
	if p.twin == nil {
		p.twin = newInvolution(p.List)
		p.twin.asymmetric = true
	}
	g := p.twin
	if s.AddWork(len(p.mate)); g.match(s) {
		return false
	}
	for _, v := range g.queue {
		i := g.position(v)
		s.AddWork(len(p.Vars) / 2)
		for j := range int32(len(p.Vars)) {
			w := g.neighbour(v, j)
			if inner := g.parent[w] != none && !g.outer[w]; !inner && g.base[w] != g.base[v] {
				citeUnpaired(s, r, p.Vars[i], p.Start+int64(j), p.Vars[j], p.Start+int64(i))
			}
		}
	}
	return true
}
