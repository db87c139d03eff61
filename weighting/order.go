package weighting

import "github.com/gosac/gosac/propagation"

// Order is a way to pick the next variable.
type Order uint8

// The orders. Each but Lex takes the smallest ratio of domain size to some degree.
const (
	DomWdeg Order = iota
	DomDdeg
	Dom
	Lex
	// DomRefined shares each failure among the unfixed variables of its constraint, by their number and
	// their domain sizes (Wattez, Lecoutre, Paparrizou and Tabary 2019).
	DomRefined
	// DomActivity credits a failure to every variable that lost values on the way to it.
	DomActivity
	// FailureRate takes the variables whose assignments fail most often, and most lately (Li, Yin and Li 2021).
	FailureRate
)

// Pick returns the variable to branch on, or false if all are fixed.
func (t *Table) Pick(order Order) (propagation.Var, bool) {
	t.syncFor(order)
	candidates := t.candidates()
	if len(candidates) == 0 {
		return -1, false
	}
	if t.shortlist.enabled && len(candidates) > mostScanned {
		return t.pickShortlisted(order, candidates), true
	}
	return candidates[t.best(order, candidates)], true
}

// AppendCandidates appends the variables that Pick chooses among.
func (t *Table) AppendCandidates(vars []propagation.Var) []propagation.Var {
	t.syncUnfixed()
	return append(vars, t.candidates()...)
}

// BestBy returns the position of the unfixed candidate that comes first in an order, or -1 if there is none.
func (t *Table) BestBy(order Order, candidates []propagation.Var) int {
	t.syncFor(order)
	return t.best(order, candidates)
}

func (t *Table) syncFor(order Order) {
	if order == DomWdeg || order == DomDdeg {
		t.Sync()
	} else {
		t.syncUnfixed()
	}
}

// Best is BestBy under dom/wdeg.
func (t *Table) Best(candidates []propagation.Var) int { return t.BestBy(DomWdeg, candidates) }

func (t *Table) best(order Order, candidates []propagation.Var) int {
	switch order {
	case DomWdeg:
		return t.leastRatio(candidates, t.weighted)
	case DomDdeg:
		return t.leastRatio(candidates, t.dynamicDegrees())
	case Dom:
		return t.leastRatio(candidates, nil)
	case Lex:
		first := -1
		for i, x := range candidates {
			if !t.net.Fixed(x) && (first < 0 || x < candidates[first]) {
				first = i
			}
		}
		return first
	default:
		return t.leastRatio(candidates, t.refinedScores(order, candidates))
	}
}

// leastRatio compares by cross-multiplying, which is exact on whole degrees and puts a degree of 0 last.
func (t *Table) leastRatio(candidates []propagation.Var, degrees []float64) int {
	best, bestSize, bestDegree := -1, 1.0, -1.0
	for i, x := range candidates {
		size, degree := float64(t.net.Size(x)), 1.0
		if degrees != nil {
			degree = degrees[x]
		}
		if mine, theirs := size*bestDegree, bestSize*degree; mine <= theirs && size > 1 &&
			(mine < theirs || t.rank[x] < t.rank[candidates[best]]) {
			best, bestSize, bestDegree = i, size, degree
		}
	}
	return best
}
