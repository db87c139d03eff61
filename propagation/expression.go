package propagation

import (
	"github.com/gosac/gosac/internal/schedule"
	"github.com/gosac/gosac/propagation/internal/arith"
	"github.com/gosac/gosac/propagation/internal/linear"
	"github.com/gosac/gosac/propagation/internal/logic"
)

// Interval is the integers from Min to Max.
type Interval = logic.Interval

// Atom states that a variable is in a set. Its method Not negates it; Implies and Equivalent make a Guard of it.
type Atom = logic.Atom

// Guard ties a constraint to an atom. The zero value imposes the constraint outright.
type Guard = logic.Guard

// LinearSum states that a weighted sum of variables and atoms is within Min..Max or, with Outside, is not.
// No weight is 0. The terms that can be positive add up to at most MaxMagnitude, and likewise the negative ones.
type LinearSum = linear.Sum

// NewAtom takes increasing intervals that do not touch.
func (b *Builder) NewAtom(x Var, set []Interval) Atom { return logic.NewAtom(b.store, x, set) }

// Clause enforces that one of the atoms holds: AC when their variables are distinct. It keeps the slice.
func (b *Builder) Clause(atoms []Atom, guard Guard) { logic.PostClause(b.store, atoms, guard) }

// Parity enforces that an odd, or even, number of atoms hold: AC when their variables are distinct. It keeps the slice.
func (b *Builder) Parity(atoms []Atom, odd bool) { logic.PostParity(b.store, atoms, odd) }

// Linear enforces a sum on the bounds. That is AC for an inequality, a disequality, and x = y + k.
func (b *Builder) Linear(sum LinearSum, guard Guard) { linear.Post(b.store, sum, guard) }

// Disjunction enforces x + xGap ≤ y when choice is 0, and y + yGap ≤ x when it is 1, for three distinct variables.
func (b *Builder) Disjunction(x, y Var, xGap, yGap int64, choice Var) {
	schedule.PostDisjunction(b.store, x, y, xGap, yGap, choice)
}

// Addition enforces AC on x + y = z + offset or, with negated, on x + y = -z + offset.
// The variables are distinct and have dense layouts.
func (b *Builder) Addition(x, y, z Var, negated bool, offset int64) {
	linear.PostAddition(b.store, x, y, z, negated, offset)
}

// Distance enforces AC on |x - y + inner| = z + outer, where z + outer has no negative value left.
// The variables are distinct and have dense layouts.
func (b *Builder) Distance(x, y, z Var, inner, outer int64) {
	linear.PostDistance(b.store, x, y, z, inner, outer)
}

// Product enforces x × y = z on the bounds, for factors that are not negative and whose product cannot overflow.
func (b *Builder) Product(x, y, z Var) { arith.PostProduct(b.store, x, y, z) }

// Function enforces f(x, y) = z on the bounds. The hull bounds f over a box: it is exact on a single point,
// and never wider on a smaller box. The kind names f in statistics; "mul", "div", "mod", "pow" and "abs"
// are kept for those operators.
func (b *Builder) Function(kind string, hull func(xMin, xMax, yMin, yMax int64) (lo, hi int64), x, y, z Var) {
	arith.PostFunction(b.store, kind, hull, x, y, z)
}
