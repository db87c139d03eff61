package circuit

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/universe"
)

// connected leaves in the circuit only the strongly connected component of a mandatory node.
type connected struct {
	graph
	queue  []int32 // scratch, like marked
	marked []bool

	nodes  universe.Universe // for Explain, like closed
	closed []uint64
}

func (p *connected) Propagate(s *core.Store) bool {
	for root := range int32(len(p.next)) {
		if p.mandatory(s, root) {
			reached := p.reach(s, root)
			return p.markReturning(s, reached) == len(p.next) || s.Stopped() || p.excludeUnmarked(s, p.marked)
		}
	}
	return true
}

// reach returns the nodes that root leads to, nearest first.
func (p *connected) reach(s *core.Store, root int32) []int32 {
	clear(p.marked)
	queue := append(p.queue[:0], root)
	p.marked[root] = true
	for k := 0; k < len(queue) && len(queue) < len(p.next); k++ {
		x := p.next[queue[k]]
		layout := s.Layout(x)
		for w, word := range s.Bits(x) {
			for ; word != 0; word &= word - 1 {
				if node := layout.ValueAt(w<<6+bits.TrailingZeros64(word)) - p.start; !p.marked[node] {
					p.marked[node] = true
					queue = append(queue, int32(node))
				}
			}
		}
	}
	return queue
}

// markReturning marks and counts the reached nodes that lead back to the first.
// Taking the farthest first, it seldom needs more than a few passes.
func (p *connected) markReturning(s *core.Store, reached []int32) int {
	clear(p.marked)
	p.marked[reached[0]] = true
	pending := reached[1:]
	for progress := true; progress && len(pending) > 0 && !s.Stopped(); {
		kept := len(pending)
		for k := kept - 1; k >= 0; k-- {
			if node := pending[k]; p.leadsToMarked(s, p.next[node]) {
				p.marked[node] = true
			} else {
				kept--
				pending[kept] = node
			}
		}
		pending, progress = pending[kept:], kept > 0
	}
	return len(reached) - len(pending)
}

func (p *connected) leadsToMarked(s *core.Store, x core.Var) bool {
	layout := s.Layout(x)
	for w, word := range s.Bits(x) {
		for ; word != 0; word &= word - 1 {
			if p.marked[layout.ValueAt(w<<6+bits.TrailingZeros64(word))-p.start] {
				return true
			}
		}
	}
	return false
}
