package core

import (
	"cmp"
	"slices"
)

// arc revises x when the variable that owns the arc has shrunk.
type arc struct {
	limit      int32 // while the owner has more values than this, each value of x has a support
	word       int32 // of x
	rows       int32 // by index of the owner
	x          Var
	back       int32 // the rows by index of x
	residues   int32 // of back
	constraint int32
}

// disequality takes its owner's value plus offset out of x, once the owner is fixed.
type disequality struct {
	offset     int64
	x          Var
	constraint int32
}

type neighbours struct {
	small         []arc // both domains have one word; like large, by decreasing limit
	large         []arc
	disequalities []disequality
	packed        *packedArcs // the small arcs again, or nil
}

type binary struct {
	x, y       Var
	constraint int32
	matrix     *Matrix // nil for x ≠ y + offset
	offset     int64
}

type binaries struct {
	rows       []uint64
	residues   []int32
	neighbours []neighbours
	scratch    []uint64
	unsettled  []unsettledArc
	kind       int32
	matrices   map[matrixKey]*Matrix // like pending and scopes, until Seal
	pending    []binary
	scopes     []Var
}

// PostMatrix enforces AC on a relation between two distinct variables with the layouts of the matrix.
func (s *Store) PostMatrix(x, y Var, m *Matrix) { s.postBinary(binary{x: x, y: y, matrix: m}) }

// PostNotEqual enforces AC on x ≠ y + offset, for two distinct variables that are not wide.
func (s *Store) PostNotEqual(x, y Var, offset int64) {
	s.postBinary(binary{x: x, y: y, offset: offset})
}

func (s *Store) postBinary(b binary) {
	if len(s.scopes) == 0 {
		s.scopes = make([]Var, 1024)
	}
	s.scopes[0], s.scopes[1] = b.x, b.y
	b.constraint = s.addConstraint(s.scopes[:2:2])
	s.scopes = s.scopes[2:]
	s.kind = s.kindOf(binaryKind)
	s.pending = push(s.pending, b)
}

func (s *Store) sealBinaries() {
	s.reserveNeighbours()
	for _, b := range s.pending {
		if m := b.matrix; m != nil {
			s.addArc(b.x, b.y, m.forward, m.backward, b.constraint)
			s.addArc(b.y, b.x, m.backward, m.forward, b.constraint)
			continue
		}
		x, y := &s.neighbours[b.x], &s.neighbours[b.y]
		x.disequalities = append(x.disequalities, disequality{-b.offset, b.y, b.constraint})
		y.disequalities = append(y.disequalities, disequality{b.offset, b.x, b.constraint})
	}
	s.matrices, s.pending, s.scopes = nil, nil, nil
	widest := int32(0)
	for y := range s.vars {
		widest = max(widest, s.vars[y].words)
		s.sortArcs(Var(y))
	}
	s.scratch = make([]uint64, widest)
}

// reserveNeighbours carves the lists out of two arrays, so that they lie in the order of the variables.
func (s *Store) reserveNeighbours() {
	counts := make([]struct{ small, large, disequalities int32 }, len(s.vars))
	matrices := 0
	for _, b := range s.pending {
		x, y := &counts[b.x], &counts[b.y]
		switch {
		case b.matrix == nil:
			x.disequalities++
			y.disequalities++
			continue
		case s.oneWordEach(b.x, b.y):
			x.small++
			y.small++
		default:
			x.large++
			y.large++
		}
		matrices++
	}
	arcs, disequalities := make([]arc, 2*matrices), make([]disequality, 2*(len(s.pending)-matrices))
	s.neighbours = make([]neighbours, len(s.vars))
	for y, count := range counts {
		n := &s.neighbours[y]
		n.small, arcs = arcs[:0:count.small], arcs[count.small:]
		n.large, arcs = arcs[:0:count.large], arcs[count.large:]
		n.disequalities, disequalities = disequalities[:0:count.disequalities], disequalities[count.disequalities:]
	}
}

func (s *Store) oneWordEach(x, y Var) bool { return s.vars[x].words == 1 && s.vars[y].words == 1 }

func (s *Store) addArc(owner, x Var, toX, toOwner half, constraint int32) {
	list := &s.neighbours[owner].large
	if s.oneWordEach(owner, x) {
		list = &s.neighbours[owner].small
	}
	*list = append(*list, arc{toX.limit, s.vars[x].word, toX.rows, x, toOwner.rows, toOwner.residues, constraint})
}

// sortArcs orders the arcs of y by limit, and drops those that can never remove anything.
func (s *Store) sortArcs(y Var) {
	n, limit := &s.neighbours[y], int32(0)
	n.packed = nil
	if len(n.disequalities) > 0 {
		limit = 1
	}
	for _, list := range []*[]arc{&n.small, &n.large} {
		*list = slices.DeleteFunc(*list, func(a arc) bool { return a.limit == 0 })
		slices.SortFunc(*list, func(a, b arc) int {
			return cmp.Or(cmp.Compare(b.limit, a.limit), cmp.Compare(a.constraint, b.constraint))
		})
		if len(*list) > 0 {
			limit = max(limit, (*list)[0].limit)
		}
	}
	s.vars[y].arcLimit = limit
}

// Retune recounts the conflicts of each arc over the domains left, so that more revisions are skipped.
// The store must be at a fixpoint at depth 0.
func (s *Store) Retune() {
	shrunk := make([]bool, len(s.vars))
	for x := range s.vars {
		shrunk[x] = s.vars[x].words > 0 && !slices.Equal(s.Bits(Var(x)), s.vars[x].layout.initial)
	}
	for y := range Var(len(s.vars)) {
		changed := false
		for _, list := range [][]arc{s.neighbours[y].small, s.neighbours[y].large} {
			for i := range list {
				if a := &list[i]; (shrunk[y] || shrunk[a.x]) && !s.Stopped() {
					limit := mostConflicts(s.rows[a.back:], s.Bits(a.x), s.Bits(y))
					changed = changed || limit != a.limit
					a.limit = limit
				}
			}
		}
		if changed {
			s.sortArcs(y)
		}
	}
}
