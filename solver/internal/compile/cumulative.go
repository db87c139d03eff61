package compile

import (
	"slices"

	"github.com/gosac/gosac/internal/schedule"
	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/model"
)

const (
	// The disjunctive rules and the search for pairs are quadratic, and are left out beyond this many tasks.
	maxTasksInSets = 1000
	// Beyond this many, a resource is large: it gets the incremental timetable, which filters a front of its tasks.
	maxEagerTasks, frontTasks = 100, 128
)

// cumulative posts the tasks that share a resource.
type cumulative struct {
	tools
	use    reformulations
	serial *schedule.Serial
	orders *orders // nil without orderings
}

func (f cumulative) post(k model.Cumulative) {
	var tasks []propagation.Task
	for i := range k.Origins {
		t := propagation.Task{Span: f.span(k.Origins[i], k.Lengths[i]), Height: f.exprs.Var(k.Heights[i])}
		if f.net.Max(t.Length) > 0 {
			tasks = append(tasks, t)
		}
	}
	if !f.fitsTimetable(tasks) {
		f.b.Refuse("ends or loads of 2^62 or more in magnitude (possible overflow)")
		return
	}
	limit := f.loadLimit(k.Condition, f.greatestLoad(tasks))
	f.allowIdle(limit)
	tasks = slices.DeleteFunc(tasks, func(t propagation.Task) bool { return f.vars.Magnitude(t.Height) == 0 })
	switch {
	case len(tasks) == 0 || f.b.Failed():
	case slices.ContainsFunc(tasks, func(t propagation.Task) bool { return f.net.Min(t.Height) < 0 }):
		f.b.Post.Cumulative(tasks, limit)
	case limit.Not >= 0 || slices.ContainsFunc(limit.Gaps, func(gap [2]int64) bool { return gap[0] > 0 && gap[0] <= f.net.Max(limit.AtMost) }):
		f.b.Post.Cumulative(tasks, limit)
		f.exclusiveTasks(tasks, f.net.Max(limit.AtMost))
		f.energy(tasks, limit.AtMost)
	default:
		f.resource(tasks, limit.AtMost)
	}
}

// allowIdle imposes a limit on the load of 0, which there is before and after all the tasks.
func (f cumulative) allowIdle(limit propagation.LoadLimit) {
	f.vars.SetBounds(limit.AtLeast, -build.MaxMagnitude, 0)
	f.vars.SetBounds(limit.AtMost, 0, build.MaxMagnitude)
	f.b.Check(!slices.ContainsFunc(limit.Gaps, func(gap [2]int64) bool { return gap[0] <= 0 && 0 <= gap[1] }))
	if limit.Not >= 0 {
		f.vars.Restrict(limit.Not, model.Values(0).Complement())
	}
}

// resource keeps the load of some tasks at most a capacity. Neither that nor a height is negative.
func (f cumulative) resource(tasks []propagation.Task, capacity Var) {
	f.exclusiveTasks(tasks, f.net.Max(capacity))
	if f.orders != nil {
		f.orders.holdResource(tasks, capacity)
	} else {
		f.timetable(tasks, capacity)
	}
}

func (f cumulative) timetable(tasks []propagation.Task, capacity Var) {
	var placer schedule.Placer
	if f.large(tasks) {
		placer = schedule.PostIncrementalTimetable(f.store(), tasks, capacity, frontTasks)
	} else {
		placer = schedule.PostTimetable(f.store(), tasks, capacity)
	}
	if f.use.serial {
		f.serial.Add(f.store(), tasks, placer)
	}
	f.energy(tasks, capacity)
}

// energy adds edge finding to a capacity that holds already, unless the disjunctive rules do as much.
func (f cumulative) energy(tasks []propagation.Task, capacity Var) {
	most := f.net.Max(capacity)
	needless := len(tasks) < 3 || most <= 1 && len(tasks) <= maxTasksInSets || f.greatestLoad(tasks) <= f.net.Min(capacity)
	if !f.use.energy || needless || !f.fitsEnergy(tasks) {
		return
	}
	schedule.PostEdgeFinding(f.store(), tasks, capacity, f.timetableWork(tasks))
	if f.use.rounding && most > 1 {
		f.roundedEnergy(tasks, most)
	}
}

// implied returns a poster for resources that other constraints imply, on whose account the search does not branch.
func (f cumulative) implied() cumulative {
	f.orders, f.use.incremental, f.use.serial = nil, false, false
	return f
}

// finish comes after all the constraints.
func (f cumulative) finish() {
	if f.orders == nil {
		return
	}
	resources, cliques := f.orders.release(f.use.exclusions)
	for _, r := range resources {
		f.b.SetOrigin(r.origin)
		f.timetable(r.tasks, r.capacity)
	}
	f.b.SetOrigin(-1)
	for _, spans := range cliques {
		f.disjunctive(f.ofUnitHeight(spans), slices.Repeat([]int64{1}, len(spans)))
	}
}

func (f cumulative) ofUnitHeight(spans []propagation.Span) []propagation.Task {
	tasks := make([]propagation.Task, len(spans))
	for i, span := range spans {
		tasks[i] = propagation.Task{Span: span, Height: f.vars.Constant(1)}
	}
	return tasks
}

func (f cumulative) large(tasks []propagation.Task) bool {
	return f.use.incremental && len(tasks) > maxEagerTasks
}

// timetableWork returns what a node spends on a resource anyway. Its costlier rules are paced by that.
func (f cumulative) timetableWork(tasks []propagation.Task) int {
	if f.large(tasks) {
		return 3 * frontTasks
	}
	return 8 * len(tasks)
}

// fitsEnergy reports whether the sum of the heights, times the horizon, is within build.MaxMagnitude.
func (f cumulative) fitsEnergy(tasks []propagation.Task) bool {
	first, last := int64(build.MaxMagnitude), int64(-build.MaxMagnitude)
	for _, t := range tasks {
		first, last = min(first, f.net.Min(t.Origin)), max(last, f.net.Max(t.Origin)+f.net.Max(t.Length))
	}
	return last-first <= build.MaxMagnitude/max(f.greatestLoad(tasks), 1)
}

func (f cumulative) greatestLoad(tasks []propagation.Task) (load int64) {
	for _, t := range tasks {
		load += max(f.net.Max(t.Height), 0)
	}
	return load
}

func (f cumulative) span(origin, length model.Expr) propagation.Span {
	return propagation.Span{Origin: f.exprs.Var(origin), Length: f.exprs.Var(length)}
}

// loadLimit restates a condition on loads of at most greatest.
func (f cumulative) loadLimit(cond model.Condition, greatest int64) propagation.LoadLimit {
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
		if loads := gaps.Complement().Intersect(model.Range(-build.MaxMagnitude, greatest)); !loads.Empty() {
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
	if horizon.Add(farthest); len(tasks) < 3 || len(tasks) > maxTasksInSets || horizon.Overflows() {
		return
	}
	unit := 0
	if f.use.energy {
		unit = f.timetableWork(tasks)
	}
	schedule.PostUnary(f.store(), tasks, thresholds, unit)
}
