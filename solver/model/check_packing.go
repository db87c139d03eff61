package model

import (
	"cmp"
	"slices"
)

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
	if len(origins) == 0 {
		return len(c.Origins) < 2 // there is no dimension to be apart in
	}
	dimensions := len(c.Origins[0])
	apart := func(a, b int) bool {
		for range dimensions {
			if ends[a] <= origins[b] || ends[b] <= origins[a] || c.ZeroIgnored && (origins[a] == ends[a] || origins[b] == ends[b]) {
				return true
			}
			a, b = a+1, b+1
		}
		return false
	}
	// Along the first dimension, a box is apart from all those that start after its end.
	boxes := scratch()
	for i := range c.Origins {
		boxes = append(boxes, int64(i*dimensions))
	}
	slices.SortFunc(boxes, func(a, b int64) int { return cmp.Compare(origins[a], origins[b]) })
	for i, a := range boxes {
		for _, b := range boxes[i+1:] {
			if ends[a] <= origins[b] {
				break
			}
			if !apart(int(a), int(b)) {
				return false
			}
		}
	}
	return true
}

func (ev *evaluator) cumulative(c *Cumulative) bool {
	origins, heights := ev.list(scratch(), c.Origins), ev.list(scratch(), c.Heights)
	ends := ev.ends(origins, ev.list(scratch(), c.Lengths))
	type event struct{ time, change int64 }
	events := make([]event, 0, 32)
	for i, origin := range origins {
		if origin < ends[i] {
			events = append(events, event{origin, heights[i]}, event{ends[i], ev.sub(0, heights[i])})
		}
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Compare(a.time, b.time) })
	var load total
	for i, e := range events {
		if load.add(e.change); i+1 < len(events) && e.time < events[i+1].time && !ev.meets(ev.narrow(load), &c.Condition) {
			return false
		}
	}
	return ev.meets(0, &c.Condition) // before and after all the tasks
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
