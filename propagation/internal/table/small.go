package table

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

// small is Compact-Table when the tuples, and each domain, fit in one word.
// Recomputing the live tuples is then cheaper than trailing them.
type small struct {
	vars  []core.Var
	masks *masks
}

func (p *small) Propagate(s *core.Store) bool {
	rows, first := p.masks.bits, p.masks.first[:len(p.vars)]
	live := ^uint64(0)
	for i, x := range p.vars {
		at := int(first[i])
		matching := rows[at-1]
		for w := s.Word(x); w != 0; w &= w - 1 {
			matching |= rows[at+bits.TrailingZeros64(w)]
		}
		live &= matching
	}
	if live == 0 {
		return false
	}
	open := 0
	for i, x := range p.vars {
		domain, at := s.Word(x), int(first[i])
		if domain&(domain-1) == 0 {
			continue
		}
		if rows[at-1]&live == 0 {
			var lost uint64
			for w := domain; w != 0; w &= w - 1 {
				lost |= w & -w & allIfZero(rows[at+bits.TrailingZeros64(w)]&live)
			}
			if lost != 0 {
				domain &^= lost
				s.KeepWord(x, domain)
			}
		}
		if domain&(domain-1) != 0 {
			open++
		}
	}
	return open > 1 || s.Retire()
}

// allIfZero spares a branch that cannot be predicted.
func allIfZero(w uint64) uint64 { return uint64(int64((w-1)&^w) >> 63) }
