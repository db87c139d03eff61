package compile

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

// Reasoning on sets of tasks is quadratic, and is left out beyond this many.
const maxTasksInSets = 1000

func (c *compiler) cumulative(k model.Cumulative) {
	var tasks []propagation.Task
	for i := range k.Origins {
		t := propagation.Task{Span: c.span(k.Origins[i], k.Lengths[i]), Height: c.variable(k.Heights[i])}
		if c.net.Max(t.Length) > 0 {
			tasks = append(tasks, t)
		}
	}
	limit := c.loadLimit(k.Condition)
	if !c.fitsTimetable(tasks) {
		c.refuse("ends or loads of 2^62 or more in magnitude (possible overflow)")
		return
	}
	if slices.ContainsFunc(tasks, func(t propagation.Task) bool { return c.net.Min(t.Height) < 0 }) {
		c.b.Cumulative(tasks, limit)
		return
	}
	if slices.ContainsFunc(tasks, func(t propagation.Task) bool { return c.net.Min(t.Length) > 0 }) {
		c.check(c.net.SetBounds(limit.AtMost, 0, maxMagnitude))
	}
	if op := k.Condition.Op; (op == model.Le || op == model.Lt) && c.net.Min(limit.AtMost) >= 0 {
		tasks = slices.DeleteFunc(tasks, func(t propagation.Task) bool { return c.net.Max(t.Height) == 0 })
	}
	if len(tasks) > 0 {
		c.b.Cumulative(tasks, limit)
		c.exclusiveTasks(tasks, c.net.Max(limit.AtMost))
	}
}

func (c *compiler) span(origin, length model.Expr) propagation.Span {
	return propagation.Span{Origin: c.variable(origin), Length: c.variable(length)}
}

func (c *compiler) loadLimit(cond model.Condition) propagation.LoadLimit {
	limit := propagation.LoadLimit{AtLeast: c.constant(-maxMagnitude), AtMost: c.constant(maxMagnitude), Not: -1}
	switch cond.Op {
	case model.Lt:
		limit.AtMost = c.variable(model.Sub.Of(cond.Operand, model.Const(1)))
	case model.Le:
		limit.AtMost = c.variable(cond.Operand)
	case model.Ge:
		limit.AtLeast = c.variable(cond.Operand)
	case model.Gt:
		limit.AtLeast = c.variable(model.Add.Of(cond.Operand, model.Const(1)))
	case model.Eq:
		limit.AtLeast = c.variable(cond.Operand)
		limit.AtMost = limit.AtLeast
	case model.Ne:
		limit.Not = c.variable(cond.Operand)
	default:
		gaps := cond.Set
		if cond.Op == model.In {
			gaps = gaps.Complement()
		}
		for _, gap := range gaps.Intervals() {
			limit.Gaps = append(limit.Gaps, [2]int64{gap.Min, gap.Max})
		}
		if loads := gaps.Complement().Intersect(model.Range(-maxMagnitude, maxMagnitude)); !loads.Empty() {
			limit.AtLeast, limit.AtMost = c.constant(loads.Min()), c.constant(loads.Max())
		}
	}
	return limit
}

// fitsTimetable reports whether every end, and the sum of the heights, is within maxMagnitude.
func (c *compiler) fitsTimetable(tasks []propagation.Task) bool {
	var load magnitudes
	for _, t := range tasks {
		load.add(c.magnitude(t.Height))
		if c.magnitude(t.Origin)+c.magnitude(t.Length) > maxMagnitude {
			return false
		}
	}
	return !load.overflows()
}

// exclusiveTasks adds disjunctive reasoning on the tasks that take over half the capacity,
// and on the tallest other one if it fits beside none of them.
func (c *compiler) exclusiveTasks(tasks []propagation.Task, capacity int64) {
	var tall []propagation.Task
	var thresholds []int64
	half, lowest, next := capacity/2+1, int64(maxMagnitude), -1
	for i, t := range tasks {
		if c.net.Max(t.Height) >= half {
			tall, thresholds = append(tall, t), append(thresholds, half)
			lowest = min(lowest, max(half, c.net.Min(t.Height)))
		} else if next < 0 || c.net.Max(t.Height) > c.net.Max(tasks[next].Height) {
			next = i
		}
	}
	if next >= 0 && c.net.Max(tasks[next].Height) > capacity-lowest {
		tall, thresholds = append(tall, tasks[next]), append(thresholds, capacity-lowest+1)
	}
	c.disjunctive(tall, thresholds)
}

// disjunctive adds edge finding where it can see more than pairs do.
func (c *compiler) disjunctive(tasks []propagation.Task, thresholds []int64) {
	var horizon magnitudes
	var farthest int64
	for _, t := range tasks {
		horizon.add(c.magnitude(t.Length))
		farthest = max(farthest, c.magnitude(t.Origin))
	}
	if horizon.add(farthest); len(tasks) > 2 && len(tasks) <= maxTasksInSets && !horizon.overflows() {
		c.b.Disjunctive(tasks, thresholds)
	}
}
