package team

import (
	"math"
	"sync"
	"sync/atomic"
)

const (
	// NoCost is the cost before any solution, and the bound once it is proved that there is none.
	NoCost = math.MaxInt64
	// NoBound is the bound before any is proved.
	NoBound = math.MinInt64
)

// Incumbent is the best solution that anyone has found, and the best bound that anyone has proved.
// Costs are negated when maximising, so less is always better.
type Incumbent struct {
	cost, bound atomic.Int64
	mutex       sync.Mutex
	values      []int64
}

// NewIncumbent has no solution and no bound yet.
func NewIncumbent() *Incumbent {
	in := new(Incumbent)
	in.cost.Store(NoCost)
	in.bound.Store(NoBound)
	return in
}

// Cost returns that of the best solution.
func (in *Incumbent) Cost() int64 { return in.cost.Load() }

// Bound returns a cost below which there is no solution.
func (in *Incumbent) Bound() int64 { return in.bound.Load() }

// Closed reports whether there is nothing left to find.
func (in *Incumbent) Closed() bool { return in.Bound() == in.Cost() }

// Offer takes the values of all the variables of a network, if they are the best so far.
func (in *Incumbent) Offer(cost int64, values []int64) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	if cost < in.Cost() {
		in.cost.Store(cost)
		in.values = append(in.values[:0], values...)
	}
}

// Raise takes a cost below which no solution is better than the incumbent.
func (in *Incumbent) Raise(bound int64) {
	if bound > in.Bound() {
		in.mutex.Lock()
		defer in.mutex.Unlock()
		in.bound.Store(max(in.Bound(), min(bound, in.Cost())))
	}
}

// CopyTo returns the best solution for a network of n variables. The networks of one model differ only in their
// last, auxiliary variables, whose values are then no more than hints.
func (in *Incumbent) CopyTo(values []int64, n int) (int64, []int64) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	values = append(values, make([]int64, max(n-len(values), 0))...)
	copy(values, in.values)
	return in.Cost(), values
}
