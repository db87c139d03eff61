package consistency

import "github.com/gosac/gosac/propagation"

// boundRemovals is how many values one Enforce may take off the ends of wide variables.
// Without a budget, shaving a range of 2⁶⁰ values one by one would never end.
const boundRemovals = 256

// shaveBounds checks both bounds of each wide variable, until they hold or the budget of removals is spent.
func (c *checker) shaveBounds(budget int) (removed int, outcome Outcome) {
	for _, x := range c.wide {
		for _, bound := range [...]func(propagation.Var) int64{c.net.Min, c.net.Max} {
			for removed < budget && !c.check(x, bound(x)) {
				removed++
				if outcome := c.refute(x, bound(x), bound(x)); outcome != Consistent {
					return removed, outcome
				}
			}
		}
	}
	return removed, c.status()
}
