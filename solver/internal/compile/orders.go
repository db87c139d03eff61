package compile

import (
	"slices"

	"github.com/gosac/gosac/propagation"
)

// A model gets variables for the orders of its tasks if at most this many pairs can collide: all those of 100 tasks.
// Beyond that, they cost more than they save.
const maxOrderedPairs = 4950

// orders gives two tasks that cannot overlap a variable for their order, on which the search can branch and
// which clauses can cite. A pair gets one, however many resources keep it apart. Optional tasks get none:
// most of their pairs never meet, and waking those costs more than it saves.
// It holds the constraints back until it has seen them all.
type orders struct {
	tools
	graph     *exclusions
	resources []heldResource
	lone      []lonePair
}

// heldResource is a capacity, with the number of its constraint.
type heldResource struct {
	tasks    []propagation.Task
	capacity Var
	origin   int
	pairs    [][2]propagation.Span // that are too tall to overlap; none if they are too many
	apart    bool                  // whether those pairs are all that it asks
}

// lonePair is a noOverlap of two tasks, with the number of that constraint.
type lonePair struct {
	a, b   propagation.Span
	origin int
}

func (f *orders) affordable() bool { return len(f.graph.edges) <= maxOrderedPairs }

func (f *orders) holdResource(tasks []propagation.Task, capacity Var) {
	r := heldResource{tasks: tasks, capacity: capacity, origin: f.b.Origin()}
	if f.affordable() && len(tasks) <= maxTasksInSets {
		r.pairs, r.apart = f.tallPairs(tasks, f.net.Max(capacity))
	}
	for _, pair := range r.pairs {
		e := f.graph.add(pair[0], pair[1])
		e.covered = e.covered || r.apart
	}
	r.apart = r.apart && !slices.ContainsFunc(tasks, func(t propagation.Task) bool { return f.net.Max(t.Height) > f.net.Min(capacity) })
	f.resources = append(f.resources, r)
}

// tallPairs returns the tasks that are too tall to overlap, unless they are too many, and whether no others can meet.
func (f *orders) tallPairs(tasks []propagation.Task, capacity int64) (pairs [][2]propagation.Span, all bool) {
	all = true
	for i, t := range tasks {
		for _, u := range tasks[:i] {
			switch {
			case f.endsBefore(t.Span, u.Span) || f.endsBefore(u.Span, t.Span):
			case f.net.Min(t.Length) > 0 && f.net.Min(u.Length) > 0 && f.net.Min(t.Height)+f.net.Min(u.Height) > capacity:
				pairs = append(pairs, [2]propagation.Span{u.Span, t.Span})
			default:
				all = false
			}
		}
		if len(pairs) > maxOrderedPairs {
			return nil, false
		}
	}
	return pairs, all
}

func (f *orders) endsBefore(a, b propagation.Span) bool {
	return f.net.Max(a.Origin)+f.net.Max(a.Length) <= f.net.Min(b.Origin)
}

// holdPair is for two tasks of positive lengths. Such a pair is mostly one of many with their own gaps,
// whose origins the objective steers, so it gets a variable only as part of a clique.
func (f *orders) holdPair(a, b propagation.Span) {
	f.lone = append(f.lone, lonePair{a, b, f.b.Origin()})
	f.graph.add(a, b)
}

// release posts what has been held back, but for the resources that still need a timetable, which it returns.
// With findCliques, it also returns sets of tasks that no one constraint keeps apart, but several do.
func (f *orders) release(findCliques bool) (rest []heldResource, cliques [][]propagation.Span) {
	affordable := f.affordable()
	for _, r := range f.resources {
		if f.b.SetOrigin(r.origin); affordable {
			for _, pair := range r.pairs {
				f.order(pair[0], pair[1])
			}
		}
		if !affordable || !r.apart {
			rest = append(rest, r)
		}
	}
	if f.b.SetOrigin(-1); findCliques {
		f.addDisjunctions()
		cliques = f.graph.cliques(func(t propagation.Span) int64 { return f.net.Min(t.Length) })
	}
	for k := 0; k < len(cliques) && affordable; k++ {
		for i, t := range cliques[k] {
			for _, u := range cliques[k][:i] {
				f.order(u, t)
			}
		}
	}
	for _, p := range f.lone {
		if f.b.SetOrigin(p.origin); !f.graph.add(p.a, p.b).ordered {
			f.b.Post.NoOverlap([]propagation.Box{{p.a}, {p.b}}, false)
		}
	}
	return rest, cliques
}

// order adds the variable, unless there is one. Its value 0, tried first, puts the earlier task first.
func (f *orders) order(a, b propagation.Span) {
	e := f.graph.add(a, b)
	if f.net.Min(a.Origin) <= f.net.Min(b.Origin) {
		a, b = b, a
	}
	if !e.ordered {
		f.b.Post.EitherOrder(a, b, f.vars.New(0, 1))
	}
	e.ordered = true
}

// addDisjunctions joins the tasks that an expression keeps apart.
func (f *orders) addDisjunctions() {
	if len(f.terms.Disjunctions())+len(f.graph.edges) < 3 {
		return
	}
	for _, d := range f.terms.Disjunctions() {
		if d.X.Offset > 0 && d.Y.Offset > 0 {
			a := propagation.Span{Origin: d.X.Var, Length: f.vars.Constant(d.X.Offset)}
			b := propagation.Span{Origin: d.Y.Var, Length: f.vars.Constant(d.Y.Offset)}
			f.graph.add(a, b).ordered = true
		}
	}
}
