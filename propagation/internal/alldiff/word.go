package alldiff

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation/internal/sparseset"
)

// filterWord is filter for at most 64 values, where every set fits in a register.
func (p *matching) filterWord(s *core.Store) bool {
	hall, ok := p.matchWord(p.small)
	if !ok {
		return false
	}
	tight := p.small
	for before := -1; before != len(tight); {
		before = len(tight)
		for k := len(tight) - 1; k >= 0; k-- {
			if i := tight[k]; p.rows[i]&^hall != 0 {
				hall &^= 1 << (p.value[i] & 63)
				tight = sparseset.Remove(tight, k)
			}
		}
	}
	if hall == 0 {
		return true
	}
	for _, others := range [...][]int32{p.small[len(tight):], p.large} {
		for _, i := range others {
			if !p.removeWord(s, i, hall) {
				return false
			}
		}
	}
	return p.separateWord(s, hall)
}

func (p *matching) removeWord(s *core.Store, i int32, set uint64) bool {
	lost := p.rows[i] & set
	if lost == 0 {
		return true
	}
	return p.universe.RemoveWord(s, i, lost)
}

func (g *graph) matchWord(terms []int32) (used uint64, ok bool) {
	pending := g.pending[:0]
	for _, i := range terms {
		a := g.value[i]
		if bit := uint64(1) << (a & 63); g.rows[i]&^used&bit != 0 {
			used |= bit
			g.term[a] = i
		} else {
			pending = append(pending, i)
		}
	}
	for _, root := range pending {
		i, queue, seen := root, g.queue[:0], uint64(0)
		for head := 0; g.rows[i]&^used == 0; head++ {
			for fresh := g.rows[i] &^ seen; fresh != 0; fresh &= fresh - 1 {
				j := g.term[bits.TrailingZeros64(fresh)]
				g.parent[j] = i
				queue = append(queue, j)
			}
			if seen |= g.rows[i]; head == len(queue) {
				return 0, false
			}
			i = queue[head]
		}
		a := bits.TrailingZeros64(g.rows[i] &^ used)
		used |= 1 << a
		g.shift(root, i, int32(a))
	}
	return used, true
}

// separateWord keeps each term of the Hall set within the component of its matched value.
func (p *matching) separateWord(s *core.Store, unseen uint64) bool {
	path := p.sets[:0] // the members and reach of each block under the top one
	var members, reach, below uint64
	for unseen != 0 || members != 0 {
		next := reach & unseen
		if members == 0 {
			next = unseen
		}
		if next != 0 {
			a := bits.TrailingZeros64(next)
			unseen &^= 1 << a
			row := p.rows[p.term[a]]
			if row&(members|below) == 0 {
				path, below = append(path, members, reach), below|members
				members, reach = 0, 0
			}
			members, reach = members|1<<a, reach|row
			for reach&below != 0 {
				top := len(path) - 2
				below &^= path[top]
				members, reach, path = members|path[top], reach|path[top+1], path[:top]
			}
			continue
		}
		for rest := members; rest != 0 && reach != members; rest &= rest - 1 {
			if !p.removeWord(s, p.term[bits.TrailingZeros64(rest)], ^members) {
				return false
			}
		}
		top := len(path) - 2
		members, reach, path = path[top], path[top+1], path[:top]
		below &^= members
	}
	return true
}
