package linear

import (
	"math/bits"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// addition says that, among the indices of three variables, that of c is the sum of those of a and b, plus shift.
type addition struct {
	a, b, c int // positions in the scope
	shift   int
}

// triple enforces AC on the union of one or two additions, over three distinct variables with dense layouts.
type triple struct {
	vars      [3]core.Var
	additions []addition
	mirrored  bool // the indices of the last variable count down from the end of its last word
	supported [3][]uint64
	mirror    []uint64
	widened   [3][]uint64 // scratch for explanations
}

// PostAddition enforces AC on x + y = z + offset or, with negated, on x + y = -z + offset.
// The variables are distinct and have dense layouts.
func PostAddition(s *core.Store, x, y, z core.Var, negated bool, offset int64) {
	origin := base(s, z)
	if negated {
		origin = -origin - int64(64*len(s.Bits(z))-1)
	}
	shift := clampShift(base(s, x) + base(s, y) - origin - offset)
	postTriple(s, "addition", &triple{vars: [3]core.Var{x, y, z}, additions: []addition{{0, 1, 2, shift}}, mirrored: negated})
}

// PostDistance enforces AC on |x - y + inner| = z + outer, where z + outer has no negative value left.
// The variables are distinct and have dense layouts.
func PostDistance(s *core.Store, x, y, z core.Var, inner, outer int64) {
	lead, distance := base(s, x)-base(s, y)+inner, base(s, z)+outer
	additions := []addition{{0, 2, 1, clampShift(distance + lead)}, {1, 2, 0, clampShift(distance - lead)}}
	postTriple(s, "distance", &triple{vars: [3]core.Var{x, y, z}, additions: additions})
}

func base(s *core.Store, x core.Var) int64 { return s.Layout(x).ValueAt(0) }

// clampShift brings a shift that is past any bitset within the range of an int.
func clampShift(shift int64) int { return int(max(min(shift, 1<<30), -1<<30)) }

func postTriple(s *core.Store, kind string, p *triple) {
	words := 0
	for i, x := range p.vars {
		p.supported[i] = make([]uint64, len(s.Bits(x)))
		words += len(s.Bits(x))
	}
	spec := core.Spec{Kind: kind, Priority: core.Cheap, Idempotent: true, Cost: 2 * words * len(p.additions)}
	if words == len(p.vars) {
		s.Post((*smallTriple)(p), spec, core.On(core.OnDomain, p.vars[:]...))
		return
	}
	spec.Priority, p.mirror = core.Linear, make([]uint64, len(p.supported[2]))
	s.Post(p, spec, core.On(core.OnDomain, p.vars[:]...))
}

func (p *triple) Propagate(s *core.Store) bool {
	var domains [3][]uint64
	for i, x := range p.vars {
		domains[i] = s.Bits(x)
		clear(p.supported[i])
	}
	if p.mirrored {
		copy(p.mirror, domains[2])
		domains[2] = reverse(p.mirror)
	}
	for _, add := range p.additions {
		if s.Size(p.vars[add.a]) > s.Size(p.vars[add.b]) {
			add.a, add.b = add.b, add.a
		}
		s.AddWork(s.Size(p.vars[add.a]) * len(domains[add.b]) >> 2)
		p.support(&domains, add)
	}
	if p.mirrored {
		reverse(p.supported[2])
	}
	return s.Keep(p.vars[0], p.supported[0]) && s.Keep(p.vars[1], p.supported[1]) && s.Keep(p.vars[2], p.supported[2])
}

// support slides the bitset of b over that of c, once for each index of a.
func (p *triple) support(domains *[3][]uint64, add addition) {
	bs, cs := domains[add.b], domains[add.c]
	keptB, keptC := p.supported[add.b], p.supported[add.c]
	for i, w := range domains[add.a] {
		for ; w != 0; w &= w - 1 {
			shift := i<<6 + bits.TrailingZeros64(w) + add.shift
			skip, up := shift>>6, uint(shift&63)
			var met uint64
			for j := max(0, -skip-1); j < min(len(bs), len(cs)-skip); j++ {
				if at := j + skip; at >= 0 {
					common := bs[j] << up & cs[at]
					keptC[at] |= common
					keptB[j] |= common >> up
					met |= common
				}
				if at := j + skip + 1; at < len(cs) {
					common := bs[j] >> (64 - up) & cs[at]
					keptC[at] |= common
					keptB[j] |= common << (64 - up)
					met |= common
				}
			}
			if met != 0 {
				p.supported[add.a][i] |= w & -w
			}
		}
	}
}

func reverse(words []uint64) []uint64 {
	slices.Reverse(words)
	for i, w := range words {
		words[i] = bits.Reverse64(w)
	}
	return words
}

// smallTriple is a triple whose domains have one word each.
type smallTriple triple

func (p *smallTriple) Propagate(s *core.Store) bool {
	domains := [3]uint64{s.Word(p.vars[0]), s.Word(p.vars[1]), s.Word(p.vars[2])}
	if p.mirrored {
		domains[2] = bits.Reverse64(domains[2])
	}
	var kept [3]uint64
	for _, add := range p.additions {
		as, bs, cs := domains[add.a], domains[add.b], domains[add.c]
		sizeA, sizeB := bits.OnesCount64(as), bits.OnesCount64(bs)
		var a, b, c uint64
		switch {
		case bits.OnesCount64(cs)+2 < min(sizeA, sizeB):
			// The same addition, read as a = c + (63 - b) - 63 - shift, has fewer values to try.
			c, b, a = slide(cs, bits.Reverse64(bs), as, -63-add.shift)
			b = bits.Reverse64(b)
		case sizeA <= sizeB:
			a, b, c = slide(as, bs, cs, add.shift)
		default:
			b, a, c = slide(bs, as, cs, add.shift)
		}
		kept[add.a] |= a
		kept[add.b] |= b
		kept[add.c] |= c
	}
	if p.mirrored {
		kept[2] = bits.Reverse64(kept[2])
	}
	return s.KeepWord(p.vars[0], kept[0]) && s.KeepWord(p.vars[1], kept[1]) && s.KeepWord(p.vars[2], kept[2])
}

// slide returns the bits of three words that take part in some a + b + shift = c.
func slide(as, bs, cs uint64, shift int) (keptA, keptB, keptC uint64) {
	for ; as != 0; as &= as - 1 {
		var common uint64
		if by := bits.TrailingZeros64(as) + shift; uint(by) < 64 {
			common = bs << (by & 63) & cs
			keptB |= common >> (by & 63)
		} else if uint(-by) < 64 {
			common = bs >> (-by & 63) & cs
			keptB |= common << (-by & 63)
		}
		keptC |= common
		if common != 0 {
			keptA |= as & -as
		}
	}
	return keptA, keptB, keptC
}
