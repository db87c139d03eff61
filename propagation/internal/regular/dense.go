package regular

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

const (
	// A layer is dense when it has at least this many edges, and edgesPerProbe for each node and value.
	minDenseEdges = 256
	// Checking the residue of a node or a value, and now and then replacing it, is worth reading this many edges.
	edgesPerProbe = 5
)

// The three ends of an edge.
const (
	sourceEnd = iota
	targetEnd
	valueEnd

	ends = 3
)

// link is an edge on one value: its node on each side, and its index.
type link [ends]int32

// sets holds a bitset for each end.
type sets [ends][]uint64

func (s *sets) has(l *link) bool {
	return s[0][l[0]>>6]>>uint(l[0]&63)&(s[1][l[1]>>6]>>uint(l[1]&63))&(s[2][l[2]>>6]>>uint(l[2]&63))&1 != 0
}

func (s *sets) add(l *link) {
	for end, item := range l {
		s[end][item>>6] |= 1 << uint(item&63)
	}
}

// denseLayer has many edges for each node and value, where few of them need to be read.
// It keeps only hints, so constraints share it.
type denseLayer struct {
	links    [ends][][]link // by end, then by node or index
	residues [ends][]link   // the link that was last found alive
	total    int
	edges    []edge // one for each link, from the first explanation
}

// newDenseLayer returns nil if the edges are better scanned.
func newDenseLayer(edges []edge, sizes [ends]int) *denseLayer {
	d := &denseLayer{}
	for _, e := range edges {
		d.total += bits.OnesCount64(e.indices)
	}
	if len(edges) < max(minDenseEdges, edgesPerProbe*(sizes[0]+sizes[1]+sizes[2])) || d.total > 2*len(edges) {
		return nil
	}
	all := make([]link, 0, d.total)
	for _, e := range edges {
		for word := e.indices; word != 0; word &= word - 1 {
			all = append(all, link{e.from, e.to, e.word<<6 + int32(bits.TrailingZeros64(word))})
		}
	}
	for end, size := range sizes {
		d.links[end], d.residues[end] = make([][]link, size), make([]link, size)
		degrees, room := make([]int, size), make([]link, d.total)
		for _, l := range all {
			degrees[l[end]]++
		}
		for item, degree := range degrees {
			d.links[end][item], room = room[:0:degree], room[degree:]
			d.residues[end][item] = all[0] // any link will do for an item that has none
		}
		for _, l := range all {
			d.links[end][l[end]], d.residues[end][l[end]] = append(d.links[end][l[end]], l), l
		}
	}
	return d
}

// mark adds to supported the ends of the links that lie within live. It reads all the links of the end that
// has the fewest, unless finding one link for each node and value is less work.
func (d *denseLayer) mark(s *core.Store, live, supported *sets) {
	cheapest, least, items := 0, d.total+1, 0
	for end, set := range live {
		count := 0
		for _, word := range set {
			count += bits.OnesCount64(word)
		}
		if cost := count * d.total / len(d.links[end]); cost < least {
			cheapest, least = end, cost
		}
		items += count
	}
	s.AddWork(min(least, edgesPerProbe*items) / 16)
	if least <= edgesPerProbe*items {
		d.markAll(cheapest, live, supported)
		return
	}
	for end := range ends {
		d.probe(end, live, supported)
	}
}

func (d *denseLayer) markAll(end int, live, supported *sets) {
	for w, word := range live[end] {
		for ; word != 0; word &= word - 1 {
			links := d.links[end][w<<6+bits.TrailingZeros64(word)]
			for k := range links {
				if live.has(&links[k]) {
					supported.add(&links[k])
				}
			}
		}
	}
}

func (d *denseLayer) probe(end int, live, supported *sets) {
	for w, word := range live[end] {
		for word &^= supported[end][w]; word != 0; word &= word - 1 {
			item := w<<6 + bits.TrailingZeros64(word)
			residue := &d.residues[end][item]
			if live.has(residue) {
				supported.add(residue)
				continue
			}
			links := d.links[end][item]
			for k := range links {
				if live.has(&links[k]) {
					*residue = links[k]
					supported.add(residue)
					break
				}
			}
		}
	}
}
