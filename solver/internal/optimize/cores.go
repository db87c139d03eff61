package optimize

import (
	"cmp"
	"math"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/team"
	"github.com/gosac/gosac/propagation"
)

const (
	// So many cores can get a variable for their sum.
	spareSums = 1 << 13
	// The failures that a search may take before more is assumed, in a check of one term, and in one of a smaller core.
	stratumFailures, shavingFailures, trimmingFailures = 500, 50, 10
	longestTrimmedCore                                 = 100
	// A turn achieves all that it can if it closes this share of the gap.
	fullProgress = 1.0 / 8
)

// penalty is an addend of the cost, as the cores have restated that.
type penalty struct {
	addend
	waiting bool // it is the sum of a core, and has no propagator yet
}

// coreSearch raises the bound by assuming that each term of the cost has its least value. A core of terms that cannot
// is replaced by its sum, whose least value is greater (OLL on integers: Gange, Berg, Demirović and Stuckey 2020).
// Its methods return false once they find that no solution is better than the incumbent.
type coreSearch struct {
	*engine
	penalties []penalty
	places    []int32 // by variable: its penalty
	nextSpare core.Var
	stratum   int64 // the least weight that is assumed
	patience  int64 // the failures left before more is assumed
	guideCost int64
	until     int64 // the work at which this turn ends

	assumptions []core.Predicate
	planted     []int64
	check       func(nogood []core.Predicate)
}

func newCoreSearch(config *Config, counts *Counts) worker {
	e := newEngine(config, counts, spareSums)
	if e == nil {
		return nil
	}
	c := &coreSearch{
		engine: e, places: make([]int32, e.store.NumVars()), nextSpare: e.problem.FirstSpare,
		patience: stratumFailures, guideCost: team.NoCost, check: func([]core.Predicate) {},
	}
	for _, a := range e.addends {
		c.add(penalty{addend: a})
		c.stratum = max(c.stratum, a.weight)
	}
	if !e.store.Propagate() {
		e.store.Fail()
	} else if config.Plant != nil {
		c.planted, c.check = config.Plant(e.problem)
		e.learner.OnClause(func(nogood []core.Predicate, _ int) { c.check(nogood) })
	}
	e.learner.Start()
	return c
}

func (c *coreSearch) add(p penalty) {
	c.places[p.x], c.penalties = int32(len(c.penalties)), append(c.penalties, p)
}

func (c *coreSearch) penaltyOf(p core.Predicate) *penalty { return &c.penalties[c.places[p.X]] }

func (c *coreSearch) work(allowed int64) (done int64, achieved float64) {
	start, before := c.store.Work(), c.Incumbent.Bound()
	c.until = start + allowed
	possible := c.harden()
	for possible && !c.store.Stopped() && c.store.Work() < c.until && int(c.nextSpare) < c.store.NumVars() {
		possible = c.step() && c.harden()
	}
	if !possible {
		c.Incumbent.Raise(team.NoCost)
	}
	if cost := c.Incumbent.Cost(); cost != team.NoCost && cost != before {
		achieved = min((float64(c.Incumbent.Bound())-float64(before))/(float64(cost)-float64(before))/fullProgress, 1)
	}
	return c.store.Work() - start, achieved
}

// deduce takes a predicate that holds in each solution that is better than the incumbent.
func (c *coreSearch) deduce(p core.Predicate) bool {
	c.check([]core.Predicate{p.Not()})
	return c.store.Impose(p, core.Assumed)
}

// bound returns the least cost that the penalties allow at the root.
func (c *coreSearch) bound() int64 {
	c.store.AddWork(len(c.penalties))
	bound := c.offset
	for _, p := range c.penalties {
		bound += p.weight * p.least(c.store)
	}
	return bound
}

// harden keeps each penalty within what a better solution can afford, and publishes the bound. The cost itself
// is left unbounded, as failures on its sum would give cores of all the terms.
func (c *coreSearch) harden() bool {
	if c.Incumbent.Cost() < c.guideCost {
		c.guideCost = c.takeIncumbent()
	}
	if c.guideCost != team.NoCost {
		slack := c.guideCost - 1 - c.bound()
		if slack < 0 {
			return false
		}
		for _, p := range c.penalties {
			if lo, hi := p.bounds(c.store); p.weight > 0 && slack/p.weight < hi-lo {
				c.deduce(p.atMost(lo + slack/p.weight))
			}
		}
	}
	consistent := c.store.Propagate()
	c.Incumbent.Raise(max(c.bound(), c.cost.least(c.store)))
	return consistent
}

// try searches under some assumptions, and takes any solution.
func (c *coreSearch) try(assumptions []core.Predicate, failures, until int64) outcome {
	result := c.search(assumptions, failures, until)
	if result == solved {
		c.guideCost = c.takeSolution()
	}
	return result
}

// step looks for one core.
func (c *coreSearch) step() bool {
	if c.assumeLeast() {
		c.patience = math.MaxInt64
	}
	before := c.counts.Failures
	result := c.try(c.assumptions, c.patience, c.until)
	if c.patience -= c.counts.Failures - before; result == undecided && c.patience > 0 {
		return true
	}
	if c.patience = stratumFailures; result == cored {
		return c.trim() && c.relax()
	}
	return result != refuted && c.widen()
}

// assumeLeast lists the assumptions of the stratum, and reports whether they leave nothing out.
func (c *coreSearch) assumeLeast() (all bool) {
	c.assumptions, all = c.assumptions[:0], true
	for _, p := range c.penalties {
		switch {
		case p.waiting:
			all = false
		case p.weight == 0 || c.store.Fixed(p.x):
		case p.weight < c.stratum:
			all = false
		default:
			c.assumptions = append(c.assumptions, p.atMost(p.least(c.store)))
		}
	}
	return all
}

// widen assumes more: the sums of the latest cores, which have waited so that those share few terms
// (Berg and Järvisalo 2017), or else the next stratum.
func (c *coreSearch) widen() bool {
	if slices.ContainsFunc(c.penalties, func(p penalty) bool { return p.waiting }) {
		return c.admitSums()
	}
	next := int64(1)
	for _, p := range c.penalties {
		if p.weight < c.stratum && !c.store.Fixed(p.x) {
			next = max(next, p.weight)
		}
	}
	c.stratum = min(next, (c.stratum+1)/2)
	return true
}

func (c *coreSearch) admitSums() bool {
	if consistent := c.store.Propagate(); !consistent || c.store.Stopped() {
		return consistent
	}
	c.learner.Stop()
	c.store.Reseal()
	c.learner.Start()
	for i := range c.penalties {
		if p := &c.penalties[i]; p.waiting {
			if p.waiting = false; !c.shave(p.term) {
				return false
			}
		}
	}
	return true
}

// trim restates the core as one bound on each of its penalties, and drops those that a short search can do without.
func (c *coreSearch) trim() bool {
	kept := c.boundsOfCore()
	for tried := 0; tried < len(kept) && len(kept) > 1 && len(kept) <= longestTrimmedCore; {
		rest := slices.Delete(slices.Clone(kept), tried, tried+1)
		switch c.try(rest, trimmingFailures, c.store.Work()+shortestTurn/5) {
		case refuted:
			return false
		case cored:
			kept = slices.DeleteFunc(rest, func(p core.Predicate) bool {
				return !slices.ContainsFunc(c.core, func(q core.Predicate) bool { return q.X == p.X })
			})
		default:
			tried++
		}
	}
	c.core = kept
	return true
}

// boundsOfCore returns the weakest bounds that imply the core, those of the lightest penalties first.
func (c *coreSearch) boundsOfCore() (bounds []core.Predicate) {
	for _, p := range c.core {
		t := c.penaltyOf(p)
		if p.Relation == core.NotEqual {
			p.Value -= t.sign
		}
		bounds = append(bounds, t.atMost(t.sign*p.Value))
	}
	slices.SortFunc(bounds, func(p, q core.Predicate) int {
		s, t := c.penaltyOf(p), c.penaltyOf(q)
		return cmp.Or(cmp.Compare(s.weight, t.weight), cmp.Compare(p.X, q.X), cmp.Compare(s.sign*p.Value, t.sign*q.Value))
	})
	return slices.CompactFunc(bounds, func(p, q core.Predicate) bool { return p.X == q.X })
}

// relax moves the least weight of the core from its penalties to a new one, their sum.
func (c *coreSearch) relax() bool {
	c.check(c.core)
	c.learner.Forbid(c.core, 1)
	switch {
	case len(c.core) <= 1:
		return len(c.core) == 1 && c.shave(c.penaltyOf(c.core[0]).term)
	case slices.ContainsFunc(c.core, func(p core.Predicate) bool { return c.store.Holds(p.Not()) }):
		return true // trimming has taught the root more than the core says
	}
	total := penalty{addend{term{c.nextSpare, 1}, c.penaltyOf(c.core[0]).weight}, true}
	sum := propagation.LinearSum{Coeffs: []int64{-1}, Vars: []core.Var{total.x}}
	var least, most, planted int64
	excess := int64(math.MaxInt64)
	for _, q := range c.core {
		p := c.penaltyOf(q)
		lo, hi := p.bounds(c.store)
		least, most, excess = least+lo, most+hi, min(excess, p.sign*q.Value+1-lo)
		sum.Coeffs, sum.Vars, p.weight = append(sum.Coeffs, p.sign), append(sum.Vars, p.x), p.weight-total.weight
		if c.planted != nil {
			planted += p.sign * c.planted[p.x]
			c.planted[total.x] = planted
		}
	}
	c.nextSpare++
	c.add(total)
	if !c.deduce(total.atMost(most)) || !c.deduce(total.atMost(least+excess-1).Not()) {
		return false
	}
	c.problem.Builder.Linear(sum, propagation.Guard{})
	return true
}

// shave raises the least value of a term by singleton checks that allow a few failures. Its step doubles while they fail.
func (c *coreSearch) shave(t term) bool {
	until := c.until + shortestTurn
	for step := int64(0); step >= 0 && c.store.Work() < until && !c.store.Stopped(); {
		if !c.store.Propagate() {
			return false
		}
		lo, hi := t.bounds(c.store)
		if lo == hi {
			break
		}
		step = min(step, (hi-lo-1)/2)
		switch check := t.atMost(lo + step); c.try([]core.Predicate{check}, shavingFailures, until) {
		case refuted:
			return false
		case cored:
			if step = 2*step + 1; !c.deduce(check.Not()) {
				return false
			}
		default:
			step = (step+1)/4 - 1
		}
	}
	return true
}
