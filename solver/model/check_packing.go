package model

import "slices"

// ends replaces each length by its sum with the origin.
func (ev *evaluator) ends(origins, lengths []int64) []int64 {
	for i, origin := range origins {
		lengths[i] = ev.add(origin, lengths[i])
	}
	return lengths
}

func (ev *evaluator) noOverlap(c *NoOverlap) bool {
	origins := ev.matrix(scratch(), c.Origins)
	ends := ev.ends(origins, ev.matrix(scratch(), c.Lengths))
	for i, box := range c.Origins {
		for j := range i {
			apart := false
			for d := range box {
				a, b := i*len(box)+d, j*len(box)+d
				ignored := c.ZeroIgnored && (origins[a] == ends[a] || origins[b] == ends[b])
				apart = apart || ignored || ends[a] <= origins[b] || ends[b] <= origins[a]
			}
			if !apart {
				return false
			}
		}
	}
	return true
}

func (ev *evaluator) cumulative(c *Cumulative) bool {
	origins, heights := ev.list(scratch(), c.Origins), ev.list(scratch(), c.Heights)
	ends := ev.ends(origins, ev.list(scratch(), c.Lengths))
	ev.meets(0, &c.Condition) // its operand must be defined even if no time is covered
	fits := func(time int64) bool {
		var load total
		covered := false
		for i, origin := range origins {
			if origin <= time && time < ends[i] {
				load.add(heights[i])
				covered = true
			}
		}
		return !covered || ev.meets(ev.narrow(load), &c.Condition)
	}
	// The load changes only where a task starts or ends.
	for i, origin := range origins {
		if !fits(origin) || !fits(ends[i]) {
			return false
		}
	}
	return true
}

func (ev *evaluator) binPacking(c *BinPacking) bool {
	bins := ev.list(scratch(), c.List)
	load := func(bin int64) int64 {
		var sum total
		for item, b := range bins {
			if b == bin {
				sum.add(c.Sizes[item])
			}
		}
		return ev.narrow(sum)
	}
	if c.Each != nil {
		ev.meets(0, c.Each) // its operand must be defined even without an item
		for item, bin := range bins {
			if slices.Index(bins, bin) == item && !ev.meets(load(bin), c.Each) {
				return false
			}
		}
		return true
	}
	for _, bin := range bins {
		if _, inside := position(bin, c.Start, len(c.Bins)); !inside {
			return false
		}
	}
	for b := range c.Bins {
		if !ev.meets(load(ev.add(c.Start, int64(b))), &c.Bins[b]) {
			return false
		}
	}
	return true
}
