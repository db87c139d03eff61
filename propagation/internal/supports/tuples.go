package supports

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Lists is a relation with, for each value, the list of the tuples that hold it. Constraints can share one.
type Lists struct {
	arity  int
	cells  []int32
	first  []int   // by column, the number of its index 0; then the count of values
	starts []int32 // by value, into tuples
	tuples []int32
}

// NewLists keeps cells, which holds the allowed tuples of indices one after the other.
func NewLists(widths []int, cells []int32) *Lists {
	l := &Lists{arity: len(widths), cells: cells, first: make([]int, len(widths)+1), tuples: make([]int32, len(cells))}
	for i, width := range widths {
		l.first[i+1] = l.first[i] + width
	}
	l.starts = make([]int32, l.first[l.arity]+2)
	for k, a := range cells {
		l.starts[l.first[k%l.arity]+int(a)+2]++
	}
	for i := 1; i < len(l.starts); i++ {
		l.starts[i] += l.starts[i-1]
	}
	for k, a := range cells {
		next := &l.starts[l.first[k%l.arity]+int(a)+1]
		l.tuples[*next] = int32(k / l.arity)
		*next++
	}
	return l
}

func (l *Lists) tuple(number int32) []int32 { return l.cells[int(number)*l.arity:][:l.arity] }

// listed is a constraint of any arity. A pointer is a place in its value's list, and a residue a tuple's number.
type listed struct {
	*Lists
	memory
	vars []core.Var
}

// PostLists enforces AC on distinct variables that are not wide and have the widths of the columns.
func PostLists(s *core.Store, method Method, vars []core.Var, l *Lists) {
	p := &listed{l, newMemory(s, method, l.first[l.arity]), slices.Clone(vars)}
	spec := core.Spec{Kind: method.kind(), Priority: core.Costly, Idempotent: true, Cost: l.first[l.arity]}
	s.Post(p, spec, core.On(core.OnDomain, vars...))
}

// Propagate needs one pass, as a value that goes is in no valid tuple.
func (p *listed) Propagate(s *core.Store) bool {
	for column, x := range p.vars {
		for i, w := range s.Bits(x) {
			for ; w != 0; w &= w - 1 {
				if a := i<<6 + bits.TrailingZeros64(w); !p.supported(s, p.first[column]+a) && !s.RemoveIndex(x, a) {
					return false
				}
			}
		}
	}
	return true
}

func (p *listed) supported(s *core.Store, value int) bool {
	list := p.tuples[p.starts[value]:p.starts[value+1]]
	last, from := p.recall(s, value)
	if last >= 0 && p.residues == nil {
		last = int(list[last])
	}
	if last >= 0 && p.valid(s, int32(last)) {
		return true
	}
	for at := from; at < len(list); at++ {
		s.AddConstraintChecks(1)
		if !p.valid(s, list[at]) {
			continue
		}
		if p.residues == nil {
			s.AdvancePointer(p.pointers+value, at+1)
			return true
		}
		for column, a := range p.tuple(list[at]) {
			p.residues[p.first[column]+int(a)] = list[at] + 1
		}
		return true
	}
	return false
}

func (p *listed) valid(s *core.Store, number int32) bool {
	for column, a := range p.tuple(number) {
		if !s.HasIndex(p.vars[column], int(a)) {
			return false
		}
	}
	return true
}
