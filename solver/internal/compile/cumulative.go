package compile

import (
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/model"
)

// Reasoning on sets of tasks is quadratic, and is left out beyond this many.
const maxTasksInSets = 1000

// cumulative posts the tasks that share a resource.
type cumulative struct{ tools }

func (f cumulative) post(k model.Cumulative) {
	var tasks []propagation.Task
	for i := range k.Origins {
		t := propagation.Task{Span: f.span(k.Origins[i], k.Lengths[i]), Height: f.exprs.Var(k.Heights[i])}
		if f.net.Max(t.Length) > 0 {
			tasks = append(tasks, t)
		}
	}
	limit := f.loadLimit(k.Condition)
	if !f.fitsTimetable(tasks) {
		f.b.Refuse("ends or loads of 2^62 or more in magnitude (possible overflow)")
		return
	}
	if slices.ContainsFunc(tasks, func(t propagation.Task) bool { return f.net.Min(t.Height) < 0 }) {
		f.b.Post.Cumulative(tasks, limit)
		return
	}
	if slices.ContainsFunc(tasks, func(t propagation.Task) bool { return f.net.Min(t.Length) > 0 }) {
		f.vars.SetBounds(limit.AtMost, 0, build.MaxMagnitude)
	}
	if op := k.Condition.Op; (op == model.Le || op == model.Lt) && f.net.Min(limit.AtMost) >= 0 {
		tasks = slices.DeleteFunc(tasks, func(t propagation.Task) bool { return f.net.Max(t.Height) == 0 })
	}
	if len(tasks) > 0 {
		f.b.Post.Cumulative(tasks, limit)
		f.exclusiveTasks(tasks, f.net.Max(limit.AtMost))
	}
}

func (f cumulative) span(origin, length model.Expr) propagation.Span {
	return propagation.Span{Origin: f.exprs.Var(origin), Length: f.exprs.Var(length)}
}

func (f cumulative) loadLimit(cond model.Condition) propagation.LoadLimit {
	limit := propagation.LoadLimit{AtLeast: f.vars.Constant(-build.MaxMagnitude), AtMost: f.vars.Constant(build.MaxMagnitude), Not: -1}
	switch cond.Op {
	case model.Lt:
		limit.AtMost = f.exprs.Var(model.Sub.Of(cond.Operand, model.Const(1)))
	case model.Le:
		limit.AtMost = f.exprs.Var(cond.Operand)
	case model.Ge:
		limit.AtLeast = f.exprs.Var(cond.Operand)
	case model.Gt:
		limit.AtLeast = f.exprs.Var(model.Add.Of(cond.Operand, model.Const(1)))
	case model.Eq:
		limit.AtLeast = f.exprs.Var(cond.Operand)
		limit.AtMost = limit.AtLeast
	case model.Ne:
		limit.Not = f.exprs.Var(cond.Operand)
	default:
		gaps := cond.Set
		if cond.Op == model.In {
			gaps = gaps.Complement()
		}
		for _, gap := range gaps.Intervals() {
			limit.Gaps = append(limit.Gaps, [2]int64{gap.Min, gap.Max})
		}
		if loads := gaps.Complement().Intersect(model.Range(-build.MaxMagnitude, build.MaxMagnitude)); !loads.Empty() {
			limit.AtLeast, limit.AtMost = f.vars.Constant(loads.Min()), f.vars.Constant(loads.Max())
		}
	}
	return limit
}

// fitsTimetable reports whether every end, and the sum of the heights, is within build.MaxMagnitude.
func (f cumulative) fitsTimetable(tasks []propagation.Task) bool {
	var load build.Magnitudes
	for _, t := range tasks {
		load.Add(f.vars.Magnitude(t.Height))
		if f.vars.Magnitude(t.Origin)+f.vars.Magnitude(t.Length) > build.MaxMagnitude {
			return false
		}
	}
	return !load.Overflows()
}

// exclusiveTasks adds disjunctive reasoning on the tasks that take over half the capacity,
// and on the tallest other one if it fits beside none of them.
func (f cumulative) exclusiveTasks(tasks []propagation.Task, capacity int64) {
	var tall []propagation.Task
	var thresholds []int64
	half, lowest, next := capacity/2+1, int64(build.MaxMagnitude), -1
	for i, t := range tasks {
		if f.net.Max(t.Height) >= half {
			tall, thresholds = append(tall, t), append(thresholds, half)
			lowest = min(lowest, max(half, f.net.Min(t.Height)))
		} else if next < 0 || f.net.Max(t.Height) > f.net.Max(tasks[next].Height) {
			next = i
		}
	}
	if next >= 0 && f.net.Max(tasks[next].Height) > capacity-lowest {
		tall, thresholds = append(tall, tasks[next]), append(thresholds, capacity-lowest+1)
	}
	f.disjunctive(tall, thresholds)
}

// disjunctive adds edge finding where it can see more than pairs do.
func (f cumulative) disjunctive(tasks []propagation.Task, thresholds []int64) {
	var horizon build.Magnitudes
	var farthest int64
	for _, t := range tasks {
		horizon.Add(f.vars.Magnitude(t.Length))
		farthest = max(farthest, f.vars.Magnitude(t.Origin))
	}
	if horizon.Add(farthest); len(tasks) > 2 && len(tasks) <= maxTasksInSets && !horizon.Overflows() {
		f.b.Post.Disjunctive(tasks, thresholds)
	}
}
