package alldiff

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/bitset"
	"github.com/gosac/gosac/propagation/internal/sparseset"
	"github.com/gosac/gosac/propagation/internal/universe"
)

// graph matches terms with values. A matched value leads to all the values of its term.
type graph struct {
	words int
	rows  []uint64 // the values of each term
	value []int32  // by term; kept between calls, as a hint
	term  []int32  // by used value
	used  []uint64

	seen, onPath []uint64
	pending      []int32
	queue        []int32
	parent       []int32  // by term, on the way to a free value
	sets         []uint64 // two for each block on the path, then one for each component from the end
	componentOf  []int32  // by value
}

func newGraph(terms int, u *universe.Universe) graph {
	words, width := u.Words, u.Layout.Width()
	return graph{
		words: words, rows: make([]uint64, terms*words), value: make([]int32, terms), term: make([]int32, width),
		used: make([]uint64, words), seen: make([]uint64, words), onPath: make([]uint64, words),
		pending: make([]int32, 0, terms), queue: make([]int32, 0, terms), parent: make([]int32, terms),
		sets: make([]uint64, (2*terms+1)*words), componentOf: make([]int32, width),
	}
}

func (g *graph) row(i int32) []uint64 { return g.rows[int(i)*g.words:][:g.words] }

func (g *graph) set(k int) []uint64 { return g.sets[k*g.words:][:g.words] }

func (g *graph) component(a int32) []uint64 { return g.set(int(g.componentOf[a])) }

// match gives each of the terms its own value, starting from the previous matching.
// It reports false if there is no way, or if the run is cancelled.
func (g *graph) match(s *core.Store, terms []int32) bool {
	clear(g.used)
	pending := g.pending[:0]
	for _, i := range terms {
		if a := int(g.value[i]); bitset.Has(g.row(i), a) && !bitset.Has(g.used, a) {
			bitset.Add(g.used, a)
			g.term[a] = i
		} else {
			pending = append(pending, i)
		}
	}
	for _, i := range pending {
		if s.Stopped() || !g.augment(i) {
			return false
		}
	}
	return true
}

// augment searches, breadth first, for a chain of terms that can each move on to make room for root.
func (g *graph) augment(root int32) bool {
	clear(g.seen)
	queue := append(g.queue[:0], root)
	for head := 0; head < len(queue); head++ {
		i := queue[head]
		if a := bitset.FirstOutside(g.row(i), g.used); a >= 0 {
			bitset.Add(g.used, a)
			g.shift(root, i, int32(a))
			return true
		}
		for k, w := range g.row(i) {
			for fresh := w &^ g.seen[k]; fresh != 0; fresh &= fresh - 1 {
				j := g.term[k<<6+bits.TrailingZeros64(fresh)]
				g.parent[j] = i
				queue = append(queue, j)
			}
			g.seen[k] |= w
		}
	}
	return false
}

// shift gives the free value a to term i, its old value to its parent, and so on up to root.
func (g *graph) shift(root, i, a int32) {
	for {
		g.term[a] = i
		a, g.value[i] = g.value[i], a
		if i == root {
			return
		}
		i = g.parent[i]
	}
}

// shrinkToHall moves the largest Hall set to the front of the matched terms, and returns its size.
// Only its values, those that lead to no free value, stay in used.
func (g *graph) shrinkToHall(terms []int32) int {
	for before := -1; before != len(terms); {
		before = len(terms)
		for k := len(terms) - 1; k >= 0; k-- {
			if i := terms[k]; bitset.FirstOutside(g.row(i), g.used) >= 0 {
				bitset.Drop(g.used, int(g.value[i]))
				terms = sparseset.Remove(terms, k)
			}
		}
	}
	return len(terms)
}

// components finds the strongly connected components of the used values, by Gabow's path-based search.
// The path is a stack of blocks, each a set of members and the set that they lead to.
func (g *graph) components() {
	unseen, below := g.seen, g.onPath // below is the members of all blocks but the top one
	copy(unseen, g.used)
	clear(below)
	depth, slot := 0, len(g.sets)/g.words
	for {
		from := unseen
		if depth > 0 {
			from = g.set(2*depth - 1)
		}
		if a := bitset.FirstCommon(from, unseen); a >= 0 {
			if depth > 0 {
				bitset.Or(below, g.set(2*depth-2))
			}
			members, reach := g.set(2*depth), g.set(2*depth+1)
			clear(members)
			bitset.Add(members, a)
			bitset.Drop(unseen, a)
			copy(reach, g.row(g.term[a]))
			for depth++; bitset.FirstCommon(reach, below) >= 0; depth-- {
				lower, lowerReach := g.set(2*depth-4), g.set(2*depth-3)
				for k := range lower {
					below[k] &^= lower[k]
					lower[k] |= members[k]
					lowerReach[k] |= reach[k]
				}
				members, reach = lower, lowerReach
			}
			continue
		}
		if depth == 0 {
			return
		}
		depth, slot = depth-1, slot-1
		copy(g.set(slot), g.set(2*depth))
		for k, w := range g.set(slot) {
			for ; w != 0; w &= w - 1 {
				g.componentOf[k<<6+bits.TrailingZeros64(w)] = int32(slot)
			}
			if depth > 0 {
				below[k] &^= g.set(2*depth - 2)[k]
			}
		}
	}
}
