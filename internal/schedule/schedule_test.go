package schedule

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/harness"
)

// sketch collects the variables of a case, which are numbered from 0 in the store too.
type sketch struct {
	harness.Case
	r       *rand.Rand
	product int
}

func newSketch(r *rand.Rand) *sketch {
	return &sketch{Case: harness.Case{Explained: true}, r: r, product: 1}
}

// variable returns one with up to size values, fewer once the case is large; now and then an earlier one.
func (k *sketch) variable(lo, hi int64, size int) core.Var {
	if n := len(k.Domains); n > 0 && k.r.IntN(12) == 0 {
		if x := k.r.IntN(n); k.Domains[x][0] >= lo && slices.Max(k.Domains[x]) <= hi {
			return core.Var(x)
		}
	}
	if k.product > 1000 {
		size = 1
	}
	values, wide := harness.Domain(k.r, lo, hi, size), k.r.IntN(5) == 0
	if wide {
		k.product *= int(slices.Max(values)-values[0]) + 1
	} else {
		k.product *= len(values)
	}
	k.Domains, k.Wide = append(k.Domains, values), append(k.Wide, wide)
	return core.Var(len(k.Domains) - 1)
}

// seldomOpen returns a variable that is mostly a constant.
func (k *sketch) seldomOpen(lo, hi int64) core.Var { return k.variable(lo, hi, 1+k.r.IntN(4)/3*2) }

func (k *sketch) tasks(shortest, lowest, tallest int64) []Task {
	tasks := make([]Task, 1+k.r.IntN(4))
	for i := range tasks {
		tasks[i] = Task{Span{k.variable(-2, 5, 5), k.seldomOpen(shortest, 4)}, k.seldomOpen(lowest, tallest)}
	}
	k.Name = fmt.Sprint(tasks)
	return tasks
}

func everyLoad(tasks []Task, v []int64, fits func(load int64) bool) bool {
	for time := int64(-2); time < 10; time++ {
		load, covered := int64(0), false
		for _, t := range tasks {
			if v[t.Origin] <= time && time < v[t.Origin]+v[t.Length] {
				load, covered = load+v[t.Height], true
			}
		}
		if covered && !fits(load) {
			return false
		}
	}
	return true
}

func TestTimetableWithEnergy(t *testing.T) {
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		k, energy := newSketch(r), r.Int64N(2)
		capacity, tasks := k.seldomOpen(0, 5), k.tasks(energy-1, 0, 3)
		k.Post = func(s *core.Store, _ []core.Var) {
			if PostTimetable(s, tasks, capacity); energy == 1 {
				PostEnergy(s, tasks, make([]int64, len(tasks)), capacity)
			}
		}
		k.Holds = func(v []int64) bool { return everyLoad(tasks, v, func(load int64) bool { return load <= v[capacity] }) }
		k.Split = true
		return k.Case
	})
}

func emptyArea(tasks []Task, strip Strip, v []int64) int64 {
	area := strip.Capacity * (strip.End - strip.Start)
	for _, t := range tasks {
		area -= v[t.Height] * max(0, min(v[t.Origin]+v[t.Length], strip.End)-v[t.Origin])
	}
	return area
}

func TestWaste(t *testing.T) {
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		k, strip := newSketch(r), Strip{Start: -2, End: 2 + r.Int64N(4), Capacity: 3, Slack: r.Int64N(16)}
		capacity, tasks := k.variable(3, 3, 1), k.tasks(0, 0, 3)
		k.Post = func(s *core.Store, _ []core.Var) {
			PostTimetable(s, tasks, capacity)
			PostWaste(s, tasks, strip)
		}
		k.Holds = func(v []int64) bool {
			return everyLoad(tasks, v, func(load int64) bool { return load <= 3 }) && emptyArea(tasks, strip, v) <= strip.Slack
		}
		return k.Case
	})
}

func TestTwoSidedTimetable(t *testing.T) {
	harness.Run(t, 300, func(r *rand.Rand) harness.Case {
		k := newSketch(r)
		limit := Limit{AtLeast: k.seldomOpen(-4, 2), AtMost: k.seldomOpen(-1, 6), Not: -1}
		switch gap := r.Int64N(4); r.IntN(4) {
		case 0:
			limit.Not = k.seldomOpen(0, 3)
		case 1:
			limit.Gaps = [][2]int64{{-3, -2}, {gap, gap + r.Int64N(2)}}
		}
		tasks := k.tasks(-1, -2, 3)
		k.Name, k.Explained, k.Split = k.Name+fmt.Sprint(limit), false, true
		k.Post = func(s *core.Store, _ []core.Var) { PostCumulative(s, tasks, limit) }
		k.Holds = func(v []int64) bool {
			return everyLoad(tasks, v, func(load int64) bool {
				return v[limit.AtLeast] <= load && load <= v[limit.AtMost] && (limit.Not < 0 || load != v[limit.Not]) &&
					!slices.ContainsFunc(limit.Gaps, func(gap [2]int64) bool { return gap[0] <= load && load <= gap[1] })
			})
		}
		return k.Case
	})
}

func TestUnary(t *testing.T) {
	harness.Run(t, 400, func(r *rand.Rand) harness.Case {
		k := newSketch(r)
		capacity, tasks := k.variable(1, 1, 1), k.tasks(0, r.Int64N(2), 1)
		k.Post = func(s *core.Store, _ []core.Var) {
			PostTimetable(s, tasks, capacity)
			PostUnary(s, tasks, slices.Repeat([]int64{1}, len(tasks)), 0)
		}
		k.Holds = func(v []int64) bool { return everyLoad(tasks, v, func(load int64) bool { return load <= 1 }) }
		return k.Case
	})
}

func apart(boxes []Box, zeroIgnored bool, v []int64) bool {
	for i, a := range boxes {
		for _, b := range boxes[:i] {
			apart := false
			for d := range a {
				apart = apart || zeroIgnored && v[a[d].Length]*v[b[d].Length] == 0 ||
					v[a[d].Origin]+v[a[d].Length] <= v[b[d].Origin] || v[b[d].Origin]+v[b[d].Length] <= v[a[d].Origin]
			}
			if !apart {
				return false
			}
		}
	}
	return true
}

func TestApart(t *testing.T) {
	harness.Run(t, 400, func(r *rand.Rand) harness.Case {
		k, zeroIgnored, post := newSketch(r), r.IntN(2) == 0, []func(*core.Store, []Box, bool){PostNoOverlap, postAllPairs}[r.IntN(2)]
		boxes, dimensions := make([]Box, 2+r.IntN(2)), 1+r.IntN(3)
		for i := range boxes {
			for range dimensions {
				boxes[i] = append(boxes[i], Span{k.variable(-2, 3, 4), k.seldomOpen(-r.Int64N(2), 5)})
			}
		}
		k.Name = fmt.Sprint(boxes, zeroIgnored)
		k.Post = func(s *core.Store, _ []core.Var) { post(s, boxes, zeroIgnored) }
		k.Holds = func(v []int64) bool { return apart(boxes, zeroIgnored, v) }
		return k.Case
	})
}

func TestTwoSpansOfFixedLengthAreAC(t *testing.T) {
	harness.Run(t, 100, func(r *rand.Rand) harness.Case {
		boxes := []Box{{{0, 2}}, {{1, 3}}}
		return harness.Case{
			Domains: append(harness.Domains(r, 2, -3, 5, 7), harness.Domains(r, 2, 1, 4, 1)...), Strength: harness.AC, Explained: true,
			Post:  func(s *core.Store, _ []core.Var) { PostNoOverlap(s, boxes, true) },
			Holds: func(v []int64) bool { return apart(boxes, true, v) },
		}
	})
}

func TestOrder(t *testing.T) {
	harness.Run(t, 200, func(r *rand.Rand) harness.Case {
		k := newSketch(r)
		first := k.variable(0, 1, 4)
		a, b := Span{k.variable(-3, 5, 6), k.seldomOpen(1, 4)}, Span{k.variable(-3, 5, 6), k.seldomOpen(1, 4)}
		k.Post = func(s *core.Store, _ []core.Var) { PostOrder(s, a, b, first) }
		k.Holds = func(v []int64) bool {
			return v[first] == 1 && v[a.Origin]+v[a.Length] <= v[b.Origin] || v[first] == 0 && v[b.Origin]+v[b.Length] <= v[a.Origin]
		}
		return k.Case
	})
}

func TestDisjunction(t *testing.T) {
	harness.Run(t, 400, func(r *rand.Rand) harness.Case {
		xGap, yGap := r.Int64N(6)-1, r.Int64N(6)-1
		return harness.Case{
			Domains: append(harness.Domains(r, 2, -5, 5, 8), []int64{0, 1}), Wide: harness.SomeWide(r, 3),
			Post:     func(s *core.Store, x []core.Var) { PostDisjunction(s, x[0], x[1], xGap, yGap, x[2]) },
			Holds:    func(v []int64) bool { return v[2] == 0 && v[0]+xGap <= v[1] || v[2] == 1 && v[1]+yGap <= v[0] },
			Strength: harness.Bounds, Explained: true,
		}
	})
}
