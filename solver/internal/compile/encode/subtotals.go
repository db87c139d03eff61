package encode

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/term"
)

// Up to longestWholeSum terms, reading them all at each call costs less than the rest of a node.
const (
	longestWholeSum = 1 << 10
	subtotalTerms   = 1 << 7
)

// subtotals gives each block of a long sum a variable, so that a change makes only its block and
// those variables be read again. The bounds that follow are the same.
func subtotals(g *term.Graph, terms subterms, subject *term.Term) (sum propagation.LinearSum) {
	addends := make([]term.Addend, len(subject.Args))
	for i, arg := range subject.Args {
		addends[i] = term.Addend{Coeff: subject.Coeffs[i], Term: arg}
	}
	for block := range slices.Chunk(addends, subtotalTerms) {
		sum.Coeffs, sum.Vars = append(sum.Coeffs, 1), append(sum.Vars, terms.BoundsVar(g.Sum(0, block...)))
	}
	return sum
}
