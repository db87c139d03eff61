package cp

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// Task runs from Start up to, but without, Start plus Length. With a Length of 0, it uses no resource.
type Task struct {
	Start, Length Expr
	conditions    List // of its presence
}

// Task declares the start of a task that runs between 0 and a horizon.
func (m Model) Task(name string, length, horizon int) Task {
	return Task{Start: m.Int(name, 0, horizon-length), Length: Const(length)}
}

// End is Start plus Length.
func (t Task) End() Expr { return t.Start.Add(t.Length) }

// Before tells whether t has ended when next starts. It is true if either is absent.
func (t Task) Before(next Task) Expr {
	ordered := t.End().Le(next.Start)
	if conditions := slices.Concat(t.conditions, next.conditions); len(conditions) > 0 {
		return And(conditions...).Implies(ordered)
	}
	return ordered
}

// If returns the task as an optional one. Unless a condition holds it is absent, and its Length is 0.
func (t Task) If(present Expr) Task {
	return Task{t.Start, IfElse(present, t.Length, 0), append(slices.Clip(t.conditions), present)}
}

// Makespan is the last End of one or more tasks. An absent task counts as ending at 0.
func Makespan(tasks ...Task) Expr {
	return Max(mapped(tasks, func(t Task) Expr {
		if len(t.conditions) > 0 {
			return IfElse(And(t.conditions...), t.End(), 0)
		}
		return t.End()
	})...)
}

// NoOverlap holds when one machine can run the tasks: no two run at once.
func NoOverlap(tasks ...Task) Global { return boxes(tasks) }

// NoOverlap2D holds when no two rectangles overlap. Rectangle i covers xs[i] along one axis, and ys[i] along the other.
func NoOverlap2D(xs, ys []Task) Global {
	require(len(xs) == len(ys), "NoOverlap2D needs as many tasks on each axis")
	return boxes(xs, ys)
}

func boxes(axes ...[]Task) Global {
	starts, lengths := Matrix(mapped(axes, startsOf)).Columns(), Matrix(mapped(axes, lengthsOf)).Columns()
	c := model.NoOverlap{Origins: mapped(starts, List.Terms), Lengths: mapped(lengths, List.Terms), ZeroIgnored: true}
	return global(c, starts.Cells(), lengths.Cells())
}

// Cumulative holds when the demands of the tasks that run at one time never add up to more than a capacity.
func Cumulative[T Number](tasks []Task, demands []T, capacity Operand) Global {
	require(len(demands) == len(tasks), "Cumulative needs one demand for each task")
	starts, lengths, heights, limit := startsOf(tasks), lengthsOf(tasks), Of(demands...), exprOf(capacity)
	c := model.Cumulative{
		Origins: starts.Terms(), Lengths: lengths.Terms(), Heights: heights.Terms(),
		Condition: model.Condition{Op: model.Le, Operand: limit.Term()},
	}
	return global(c, starts, lengths, heights, List{limit})
}

func startsOf(tasks []Task) List { return mapped(tasks, func(t Task) Expr { return t.Start }) }

func lengthsOf(tasks []Task) List { return mapped(tasks, func(t Task) Expr { return t.Length }) }
