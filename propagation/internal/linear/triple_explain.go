package linear

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

func (p *smallTriple) Explain(s *core.Store, r *core.Reason) bool { return (*triple)(p).Explain(s, r) }

// Explain cites bounds if they rule out every addition, and values if not.
func (p *triple) Explain(s *core.Store, r *core.Reason) bool {
	var terms [2][3]term
	var gains [3]gain
	var above, below [2]int64 // by how much each sum is too high, or too low
	for i, add := range p.additions {
		a, b, c := p.vars[add.a], p.vars[add.b], p.vars[add.c]
		terms[i] = [3]term{{1, a}, {1, b}, {-1, c}}
		total := base(s, a) + base(s, b) - base(s, c) - int64(add.shift)
		if p.mirrored {
			terms[i][2].coeff, total = 1, total+2*base(s, c)+int64(64*len(s.Bits(c))-1)
		}
		f := form{terms: terms[i][:]}
		least, most := f.bounds(s)
		if above[i], below[i] = least-total, total-most; above[i] <= 0 && below[i] <= 0 {
			p.citeValues(s, r)
			return true
		}
	}
	for i := range p.additions {
		f := form{terms: terms[i][:], gains: gains[:0]}
		f.citeBound(s, r, below[i] > 0, max(above[i], below[i])-1)
	}
	return true
}

// citeValues gives each open variable in turn all its lost values back, but for those that would have a support.
func (p *triple) citeValues(s *core.Store, r *core.Reason) {
	for i, x := range p.vars {
		p.widened[i] = append(p.widened[i][:0], s.Bits(x)...)
		p.orient(i, p.widened[i])
	}
	order := [3]int{0, 1, 2}
	slices.SortFunc(order[:], func(i, j int) int { return cmp.Compare(s.Size(p.vars[i]), s.Size(p.vars[j])) })
	for _, i := range order {
		x, values, supported := p.vars[i], p.widened[i], p.supported[i]
		if s.Fixed(x) {
			r.Bounds(x)
			continue
		}
		freeBits(s, r, x, values)
		p.orient(i, values)
		clear(supported)
		for _, add := range p.additions {
			sizeA, sizeB := count(p.widened[add.a]), count(p.widened[add.b])
			if sizeA > sizeB {
				add.a, add.b = add.b, add.a
			}
			s.AddWork(min(sizeA, sizeB) * len(p.widened[add.b]) >> 2)
			p.support(&p.widened, add)
		}
		for j, w := range supported {
			values[j] &^= w
		}
		p.orient(i, supported)
		r.ExcludesIndices(x, supported)
	}
}

// orient turns a bitset of variable i into the order of the additions, or back.
func (p *triple) orient(i int, words []uint64) {
	if p.mirrored && i == 2 {
		reverse(words)
	}
}

// freeBits writes the indices that x has at the root, within its free bounds.
func freeBits(s *core.Store, r *core.Reason, x core.Var, words []uint64) {
	lo, hi := r.FreeBounds(x)
	for i, w := range r.RootBits(x) {
		first := base(s, x) + int64(i<<6)
		words[i] = w & (^uint64(0) << max(lo-first, 0)) & (^uint64(0) >> max(first+63-hi, 0))
	}
}

func count(words []uint64) (n int) {
	for _, w := range words {
		n += bits.OnesCount64(w)
	}
	return n
}
