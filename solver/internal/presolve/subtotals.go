package presolve

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// Up to longestWholeSum terms, reading them all at each call costs less than the rest of a node.
const (
	longestWholeSum = 1 << 10
	subtotalTerms   = 1 << 7
)

// addSubtotals gives each block of a long sum a variable, so that a change makes only its block and
// those variables be read again. The bounds that follow are the same.
func addSubtotals(p *problem) (split int) {
	for i, e := range p.constraints() {
		sum, isSum := e.Constraint.(model.Sum)
		if !isSum && e.row != nil && len(e.row.addends) > longestWholeSum && !e.row.empty() {
			sum = sumWithin(e.row.addends, e.row.interval)
		}
		if len(sum.List) <= longestWholeSum {
			continue
		}
		if subtotals := p.subtotals(sum, subtotalTerms, e.origin); subtotals != nil {
			p.replace(i, model.Sum{List: subtotals, Condition: sum.Condition})
			split++
		}
	}
	return split
}

// subtotals returns variables for the blocks of a sum, or nil if it could overflow.
func (p *problem) subtotals(sum model.Sum, blockTerms int, origin int32) (subtotals []model.Expr) {
	var hulls []interval
	var magnitude interval
	for block := range slices.Chunk(weightedTerms(sum), blockTerms) {
		hulls = append(hulls, p.hullOf(model.Add, block))
		magnitude = magnitude.plus(hulls[len(hulls)-1].abs())
	}
	if magnitude.hi > safeMagnitude {
		return nil
	}
	for i, hull := range hulls {
		if p.over() {
			return nil
		}
		first, end := i*blockTerms, min((i+1)*blockTerms, len(sum.List))
		subtotals = append(subtotals, p.newVar(hull.domain()).Expr())
		block := model.Sum{List: sum.List[first:end], Condition: model.Condition{Op: model.Eq, Operand: subtotals[i]}}
		if sum.Coeffs != nil {
			block.Coeffs = sum.Coeffs[first:end]
		}
		p.add(block, origin)
	}
	return subtotals
}
