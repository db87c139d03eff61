package solver

import (
	"math"

	"github.com/gosac/gosac/internal/team"
)

// Gap returns how far a cost may be from the optimum, as a share of that cost: |cost - bound| / max(|cost|, 1).
func Gap(cost, bound int64) float64 {
	return float64(uint64(max(cost, bound)-min(cost, bound))) / max(math.Abs(float64(cost)), 1)
}

// watchGap publishes the bound, and ends the job if the best cost is near enough to it. It reports whether to go on.
func (c *collector) watchGap() bool {
	if !c.optimizing {
		return true
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	// A bound over the ranges that unbounded variables were given may not hold beyond them.
	if bound := c.incumbent.Bound(); bound != team.NoBound && bound != team.NoCost && c.result.Unbounded == nil {
		if c.model.Objective.Maximize {
			bound = -bound
		}
		c.publishBound(bound)
	}
	if best, bound := c.result.Solution, c.result.Bound; best != nil && bound != nil {
		c.nearEnough = Gap(*best.Cost, *bound) <= c.opts.Gap
	}
	if c.nearEnough || c.incumbent.Closed() {
		c.stop.Store(true)
		return false
	}
	return true
}

func (c *collector) publishBound(bound int64) {
	if c.result.Bound != nil && *c.result.Bound == bound {
		return
	}
	if c.result.Bound = new(bound); c.opts.OnBound != nil {
		c.opts.OnBound(bound)
	}
}

// concludeBound comes once the status is known.
func (c *collector) concludeBound() {
	switch c.watchGap(); c.result.Status {
	case Optimum:
		c.publishBound(*c.result.Solution.Cost)
	case Unsatisfiable:
		c.result.Bound = nil
	}
}
