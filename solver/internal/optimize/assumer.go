package optimize

import (
	"math"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/weighting"
)

// Assumer searches one network under one set of assumptions after another, and keeps what it learns.
type Assumer struct{ e *engine }

// NewAssumer returns nil if the network cannot be built. It reads no incumbent, and reports no solution.
func NewAssumer(config Config) *Assumer {
	e := newEngine(&config, new(Counts), 0)
	if e == nil {
		return nil
	}
	if !e.store.Propagate() {
		e.store.Fail()
	}
	e.learner.Start()
	return &Assumer{e}
}

// Try takes assumptions on distinct variables. Unless so much work leaves them undecided, it returns
// either a solution, or else no solution and those of them that suffice to exclude any. Both serve until the next call.
func (a *Assumer) Try(assumptions []core.Predicate, work int64) (solution []int64, conflict []core.Predicate, decided bool) {
	e := a.e
	switch e.search(assumptions, math.MaxInt64, e.store.Work()+work) {
	case solved:
		e.follow()
		e.store.PopTo(0)
		return e.guide, nil, true
	case cored:
		return nil, e.core, true
	case refuted:
		e.store.Fail()
		return nil, nil, true
	}
	return nil, nil, false
}

// Weights returns the table that the failures have raised.
func (a *Assumer) Weights() *weighting.Table { return a.e.weights }
