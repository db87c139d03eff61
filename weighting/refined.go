package weighting

import (
	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/propagation"
)

// Before any failure, the refined orders fall back on the degree, scaled so that a few failures outweigh it.
const degreeShare = 1e-4

// refined holds the other readings of the same failures, by variable. It is empty until Refine.
type refined struct {
	shares      []float64
	activity    []float64
	tried       []float64
	failed      []float64
	lastFailure []float64
	failures    float64
	scores      []float64
	changed     []propagation.Var
}

// Refine starts the bookkeeping that DomRefined, DomActivity and FailureRate need.
func (t *Table) Refine() {
	n := t.net.NumVars()
	for _, scores := range []*[]float64{&t.shares, &t.activity, &t.tried, &t.failed, &t.lastFailure, &t.scores} {
		*scores = make([]float64, n)
	}
	t.changed = make([]propagation.Var, 0, n)
	for x := range propagation.Var(n) {
		t.shares[x] = degreeShare * float64(len(t.linksOf(x)))
		t.activity[x] = t.shares[x]
	}
}

func (t *Table) refine(c int) {
	if t.shares == nil {
		return
	}
	if coefficients := (*core.Store)(t.net).Coefficients(c); coefficients != nil {
		t.shareByCoefficient(c, coefficients)
	} else {
		t.shareAmongOpen(c)
	}
	if t.net.Depth() > 0 {
		changed := t.net.AppendChanged(t.changed[:0])
		for _, x := range changed {
			t.activity[x] += 1 / float64(len(changed))
		}
	}
}

// shareByCoefficient credits fixed variables too: the heavy terms of a sum are fixed long before it fails.
func (t *Table) shareByCoefficient(c int, coefficients []float64) {
	total := 0.0
	for _, coefficient := range coefficients {
		total += coefficient
	}
	for i, x := range t.net.Scope(c) {
		t.shares[x] += coefficients[i] / total
	}
}

func (t *Table) shareAmongOpen(c int) {
	open := t.changed[:0]
	for _, x := range t.net.Scope(c) {
		if !t.net.Fixed(x) {
			open = append(open, x)
		}
	}
	// A failed change leaves its variable a value, so all may look fixed.
	if len(open) == 0 {
		open = append(open, t.net.Scope(c)...)
	}
	for _, x := range open {
		t.shares[x] += 1 / (float64(len(open)) * float64(t.net.Size(x)))
	}
}

// Tried records that the search assigned x, and whether that failed at once.
func (t *Table) Tried(x propagation.Var, failed bool) {
	if t.tried == nil {
		return
	}
	t.tried[x]++
	if failed {
		t.failures++
		t.failed[x]++
		t.lastFailure[x] = t.failures
	}
}

func (t *Table) refinedScores(order Order, candidates []propagation.Var) []float64 {
	switch order {
	case DomRefined:
		return t.shares
	case DomActivity:
		return t.activity
	}
	for _, x := range candidates {
		t.scores[x] = (t.failed[x]+0.5)/(t.tried[x]+1) + 1/(t.failures-t.lastFailure[x]+1)
	}
	return t.scores
}
