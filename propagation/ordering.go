package propagation

import "github.com/gosac/gosac/propagation/internal/ordering"

// Lex enforces AC on xs ≤ ys in lexicographic order, or with strict on xs < ys. The lists have one length.
func (b *Builder) Lex(xs, ys []Var, strict bool) { ordering.PostLex(b.store, xs, ys, strict) }

// Precedence enforces AC on the constraint that each of the distinct values, at least one, occurs only
// after the one before it has. With covered, all of them occur.
func (b *Builder) Precedence(vars []Var, values []int64, covered bool) {
	ordering.PostPrecedence(b.store, vars, values, covered)
}

// Extremum enforces bounds consistency on result = max(vars), or on result = min(vars).
func (b *Builder) Extremum(vars []Var, maximum bool, result Var) {
	ordering.PostExtremum(b.store, vars, maximum, result)
}

// ArgExtremum states that index, from start, is a position of the maximum or the minimum of the variables:
// the first such position if rank is negative, the last if it is positive. The index must not be wide.
func (b *Builder) ArgExtremum(vars []Var, maximum bool, rank int, index Var, start int64) {
	ordering.PostArgExtremum(b.store, vars, maximum, rank, index, start)
}
