package schedule

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
)

// Serial is a branching toward a first schedule, the serial schedule generation scheme (Kolisch 1996): it takes the
// tasks by their latest starts, which puts each after its predecessors, and else the longest first. It starts each
// as soon as it fits. Without deadlines, it reaches a schedule with no failure. The zero value has no task.
type Serial struct {
	store   *core.Store
	origins []core.Var
	claims  map[core.Var][]claim // by origin
	sorted  bool
	placed  core.Cell // how many of the first origins are fixed
}

// Placer is a resource that knows where its tasks fit.
type Placer interface {
	// earliestFit returns the first start from first on at which task i has room for a use, or one after last.
	earliestFit(s *core.Store, i int, u use, first, last int64) int64
}

func (p *timetable) earliestFit(s *core.Store, i int, u use, first, last int64) int64 {
	s.AddWork(len(p.tasks))
	p.build(s)
	return p.steps.earliestFit(first, last, u.length, s.Max(p.capacity)-u.height, p.parts[i])
}

func (p *incrementalTimetable) earliestFit(s *core.Store, i int, u use, first, last int64) int64 {
	p.backtrack(s)
	return p.steps.earliestFit(first, last, u.length, s.Max(p.capacity)-u.height, p.parts[i])
}

// claim is one task of a resource.
type claim struct {
	Task
	resource Placer
	index    int
}

// Add takes in the tasks of a resource.
func (g *Serial) Add(s *core.Store, tasks []Task, resource Placer) {
	if g.claims == nil {
		g.store, g.claims, g.placed = s, map[core.Var][]claim{}, s.NewInt(0)
	}
	for i, t := range tasks {
		if g.claims[t.Origin] == nil {
			g.origins = append(g.origins, t.Origin)
		}
		g.claims[t.Origin] = append(g.claims[t.Origin], claim{t, resource, i})
	}
}

// Empty reports whether there is no task.
func (g *Serial) Empty() bool { return len(g.origins) == 0 }

// Next returns a predicate that splits the domains of a consistent node, or false if all the origins are fixed.
// It has nothing to add once there is a solution.
func (g *Serial) Next(solved bool) (core.Predicate, bool) {
	if solved {
		return core.Predicate{}, false
	}
	s := g.store
	if !g.sorted {
		slices.SortStableFunc(g.origins, func(x, y core.Var) int {
			return cmp.Or(cmp.Compare(s.Max(x), s.Max(y)), cmp.Compare(g.length(y), g.length(x)))
		})
		g.sorted = true
	}
	for at := s.Int(g.placed); at < int64(len(g.origins)); at++ {
		if x := g.origins[at]; !s.Fixed(x) {
			s.SetInt(g.placed, at)
			return g.place(s, x), true
		}
	}
	s.SetInt(g.placed, int64(len(g.origins)))
	return core.Predicate{}, false
}

func (g *Serial) length(x core.Var) int64 { return g.store.Min(g.claims[x][0].Length) }

// place first chooses among the optional tasks of an origin, by which would end first.
func (g *Serial) place(s *core.Store, x core.Var) core.Predicate {
	first, last := s.Bounds(x)
	start, choice, soonest := first, sure, int64(0)
	for moved := true; moved && start <= last; {
		moved = false
		for _, c := range g.claims[x] {
			u := useOf(s, c.Task, 1)
			if u.presence == unknown {
				continue
			}
			switch fit := c.resource.earliestFit(s, c.index, u, start, last); {
			case u.presence == sure:
				start, moved = fit, moved || fit > start
			case fit <= last && (choice == sure || fit+u.length < soonest):
				choice, soonest = u.presence, fit+u.length
			}
		}
	}
	switch {
	case choice != sure:
		return core.Predicate{X: choice, Relation: core.AtLeast, Value: 1}
	case start > first:
		return core.Predicate{X: x, Relation: core.AtLeast, Value: min(start, last)}
	}
	return core.Predicate{X: x, Relation: core.AtMost, Value: first}
}
