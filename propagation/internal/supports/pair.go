// Package supports enforces AC value by value, by seeking a support for each, as the literature on
// singleton arc consistency does. It is far slower than bit matrices, and serves comparisons with that literature.
package supports

import (
	"math/bits"

	"github.com/gosac/gosac/internal/core"
)

// Method is how a support is remembered.
type Method uint8

const (
	// Residues is AC3rm (Lecoutre and Hemery, 2007). A support is tried first next time, for each of its
	// values, and the search starts over when it has gone. Backtracking restores nothing.
	Residues Method = iota
	// Pointers is AC2001 (Bessiere, Régin, Yap and Zhang, 2005). The search goes on from the last support.
	Pointers
)

func (m Method) kind() string { return [...]string{"ac3rm", "ac2001"}[m] }

// memory holds, for each value of a constraint, one more than the number of its support, or 0.
type memory struct {
	residues []int32 // nil under Pointers
	pointers int     // the first, in the store's region
}

func newMemory(s *core.Store, method Method, values int) memory {
	if method == Residues {
		return memory{residues: make([]int32, values)}
	}
	return memory{pointers: s.NewPointers(values)}
}

// recall returns the support last found for a value, or -1, and where to seek another.
func (m *memory) recall(s *core.Store, value int) (support, from int) {
	if m.residues != nil {
		return int(m.residues[value]) - 1, 0
	}
	from = s.Pointer(m.pointers + value)
	return from - 1, from
}

// pair is a binary constraint. Side 0 is x and side 1 is y.
type pair struct {
	memory
	vars   [2]core.Var
	first  [2]int       // in memory
	matrix *core.Matrix // nil for x ≠ y + offset
	offset int64
	sizes  core.Cell // of both sides, when the constraint was last arc consistent
}

// PostMatrix enforces AC on a relation between two distinct variables with the layouts of the matrix.
func PostMatrix(s *core.Store, method Method, x, y core.Var, m *core.Matrix) {
	postPair(s, method, &pair{vars: [2]core.Var{x, y}, matrix: m})
}

// PostNotEqual enforces AC on x ≠ y + offset, for two distinct variables that are not wide.
func PostNotEqual(s *core.Store, method Method, x, y core.Var, offset int64) {
	postPair(s, method, &pair{vars: [2]core.Var{x, y}, offset: offset})
}

func postPair(s *core.Store, method Method, p *pair) {
	p.first[1] = s.Layout(p.vars[0]).Width()
	p.memory = newMemory(s, method, p.first[1]+s.Layout(p.vars[1]).Width())
	p.sizes = s.NewInt(0)
	s.Post(p, core.Spec{Kind: method.kind(), Priority: core.Linear, Idempotent: true}, core.On(core.OnDomain, p.vars[:]...))
}

func (p *pair) Propagate(s *core.Store) bool {
	last := s.Int(p.sizes)
	if s.Size(p.vars[1]) != int(last>>32) && !p.revise(s, 0) || s.Size(p.vars[0]) != int(int32(last)) && !p.revise(s, 1) {
		return false
	}
	s.SetInt(p.sizes, int64(s.Size(p.vars[1]))<<32|int64(s.Size(p.vars[0])))
	return true
}

// revise removes the values of one side that have no support on the other.
func (p *pair) revise(s *core.Store, side int) bool {
	x, other := p.vars[side], s.Bits(p.vars[1-side])
	s.AddWork(s.Size(x) >> 1)
	for i, w := range s.Bits(x) {
		for ; w != 0; w &= w - 1 {
			a := i<<6 + bits.TrailingZeros64(w)
			b, from := p.recall(s, p.first[side]+a)
			if b >= 0 && other[b>>6]>>uint(b&63)&1 != 0 {
				continue
			}
			switch b = p.seek(s, side, a, other, from); {
			case b < 0:
				if !s.RemoveIndex(x, a) {
					return false
				}
			case p.residues == nil:
				s.AdvancePointer(p.pointers+p.first[side]+a, b+1)
			default:
				p.residues[p.first[side]+a], p.residues[p.first[1-side]+b] = int32(b+1), int32(a+1)
			}
		}
	}
	return true
}

// seek returns the first support of a in the other domain, from an index on, or -1.
func (p *pair) seek(s *core.Store, side, a int, other []uint64, from int) int {
	for ; from>>6 < len(other); from = from | 63 + 1 {
		for w := other[from>>6] >> uint(from&63); w != 0; w &= w - 1 {
			if b := from + bits.TrailingZeros64(w); side == 0 && p.allows(s, a, b) || side == 1 && p.allows(s, b, a) {
				return b
			}
		}
	}
	return -1
}

// allows is one constraint check.
func (p *pair) allows(s *core.Store, a, b int) bool {
	s.AddConstraintChecks(1)
	if p.matrix != nil {
		return s.Allows(p.matrix, a, b)
	}
	return s.Layout(p.vars[0]).ValueAt(a) != s.Layout(p.vars[1]).ValueAt(b)+p.offset
}
