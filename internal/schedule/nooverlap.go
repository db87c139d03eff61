package schedule

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Up to this many boxes, each pair has a propagator of its own, and so a weight that guides the search.
const maxBoxesByPair = 128

// Box has a span in each dimension.
type Box []Span

// PostNoOverlap requires, of any two boxes, that one end no later than the other starts in some dimension.
// With zeroIgnored, a box with a length of 0 is left out.
func PostNoOverlap(s *core.Store, boxes []Box, zeroIgnored bool) {
	if len(boxes) > maxBoxesByPair {
		postAllPairs(s, boxes, zeroIgnored)
		return
	}
	for i, a := range boxes {
		for _, b := range boxes[:i] {
			two := []Box{a, b}
			s.Post(&pair{a, b, zeroIgnored && mayBeFlat(s, two)}, core.Spec{Kind: "noOverlap", Priority: core.Cheap}, boxTriggers(s, two)...)
		}
	}
}

func mayBeFlat(s *core.Store, boxes []Box) bool {
	return slices.ContainsFunc(slices.Concat(boxes...), func(span Span) bool { return s.Contains(span.Length, 0) })
}

func boxTriggers(s *core.Store, boxes []Box) []core.Trigger {
	var origins, lengths []core.Var
	for _, span := range slices.Concat(boxes...) {
		origins, lengths = append(origins, span.Origin), append(lengths, span.Length)
	}
	return []core.Trigger{core.On(core.OnBounds, open(s, origins...)...), core.On(core.OnDomain, open(s, lengths...)...)}
}

type pair struct {
	a, b        Box
	zeroIgnored bool
}

func (p *pair) Propagate(s *core.Store) bool {
	ok, entailed := p.separate(s)
	return ok && (!entailed || s.Retire())
}

// separate filters once the boxes can be apart in one dimension only, or only by one length being 0.
func (p *pair) separate(s *core.Store) (ok, entailed bool) {
	ways, dimension := 0, 0
	for d, a := range p.a {
		b := p.b[d]
		aMin, aMax := s.Bounds(a.Origin)
		bMin, bMax := s.Bounds(b.Origin)
		if aMax+s.Max(a.Length) <= bMin || bMax+s.Max(b.Length) <= aMin {
			return true, true
		}
		if mayPrecede(s, a, b) || mayPrecede(s, b, a) {
			ways, dimension = ways+1, d
		}
	}
	if p.zeroIgnored {
		if flat, count := p.flatLength(s); count > 0 {
			return ways+count > 1 || s.Assign(flat, 0), false
		}
	}
	return ways > 1 || ways == 1 && disjoin(s, p.a[dimension], p.b[dimension]), false
}

// flatLength counts the lengths that may be 0, and returns one.
func (p *pair) flatLength(s *core.Store) (length core.Var, count int) {
	for d := range p.a {
		for _, x := range [...]core.Var{p.a[d].Length, p.b[d].Length} {
			if s.Contains(x, 0) {
				length, count = x, count+1
			}
		}
	}
	return length, count
}

func mayPrecede(s *core.Store, a, b Span) bool {
	if a.Origin == b.Origin {
		return s.Min(a.Length) <= 0
	}
	return s.Min(a.Origin)+s.Min(a.Length) <= s.Max(b.Origin)
}

func precede(s *core.Store, a, b Span) bool {
	if a.Origin == b.Origin {
		return s.SetMax(a.Length, 0)
	}
	length := s.Min(a.Length)
	return s.SetMin(b.Origin, s.Min(a.Origin)+length) && s.SetMax(a.Origin, s.Max(b.Origin)-length) &&
		s.SetMax(a.Length, s.Max(b.Origin)-s.Min(a.Origin))
}

// disjoin makes one of two spans precede the other.
func disjoin(s *core.Store, a, b Span) bool {
	switch {
	case !mayPrecede(s, a, b):
		return precede(s, b, a)
	case !mayPrecede(s, b, a):
		return precede(s, a, b)
	}
	return s.RemoveRange(a.Origin, s.Max(b.Origin)-s.Min(a.Length)+1, s.Min(b.Origin)+s.Min(b.Length)-1) &&
		s.RemoveRange(b.Origin, s.Max(a.Origin)-s.Min(b.Length)+1, s.Min(a.Origin)+s.Min(a.Length)-1)
}

// allPairs does the work of all the pairs in linear space, for the boxes that have changed since its last call.
type allPairs struct {
	boxes       []Box
	zeroIgnored bool
	seen        core.Cell // by box and dimension: the bounds, and the size of the length
	failed      int       // the box of the last failure
}

const cellsPerSpan = 5

func postAllPairs(s *core.Store, boxes []Box, zeroIgnored bool) {
	p := &allPairs{boxes, zeroIgnored && mayBeFlat(s, boxes), s.NewCells(cellsPerSpan * len(boxes) * len(boxes[0])), 0}
	if len(boxes[0]) == 0 {
		s.Fail() // there is no dimension to be apart in
	}
	s.Post(p, core.Spec{Kind: "noOverlap", Priority: core.Linear}, boxTriggers(s, boxes)...)
}

func (p *allPairs) Propagate(s *core.Store) bool {
	for i, a := range p.boxes {
		if !p.changed(s, i) || s.Stopped() {
			continue
		}
		s.AddWork(len(p.boxes))
		for j, b := range p.boxes {
			if j == i {
				continue
			}
			if ok, _ := (&pair{a, b, p.zeroIgnored}).separate(s); !ok {
				p.failed = i
				return false
			}
		}
	}
	return true
}

// changed reports whether box i differs from when it was last asked.
func (p *allPairs) changed(s *core.Store, i int) (changed bool) {
	cell := p.seen + core.Cell(cellsPerSpan*i*len(p.boxes[i]))
	for _, span := range p.boxes[i] {
		x, length := span.Origin, span.Length
		for _, value := range [cellsPerSpan]int64{s.Min(x), s.Max(x), s.Min(length), s.Max(length), int64(s.Size(length))} {
			if s.Int(cell) != value {
				s.SetInt(cell, value)
				changed = true
			}
			cell++
		}
	}
	return changed
}
