package compile

import "github.com/gosac/gosac/propagation"

// The pairs of one resource get variables for their orders if at most this many can collide: all those of 100 tasks.
// Beyond that, waking them costs more than they save.
const maxOrderedPairs = 4950

// orders gives two tasks that cannot overlap a variable for their order, on which the search can branch and
// which clauses can cite. A pair gets one, however many resources keep it apart. Optional tasks get none:
// most of their pairs never meet, and waking those costs more than it saves.
type orders struct {
	tools
	graph *exclusions
	lone  []lonePair
}

// lonePair is a noOverlap of two tasks, with the number of that constraint.
type lonePair struct {
	a, b   propagation.Span
	origin int
}

// post orders the tasks that are too tall to overlap, unless they are too many. It reports whether that keeps
// all the tasks apart.
func (f *orders) post(tasks []propagation.Task, capacity int64) (all bool) {
	if len(tasks) > maxTasksInSets {
		return false
	}
	var pairs [][2]propagation.Span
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
			return false
		}
	}
	for _, pair := range pairs {
		e := f.order(pair[0], pair[1])
		e.covered = e.covered || all
	}
	return all
}

func (f *orders) endsBefore(a, b propagation.Span) bool {
	return f.net.Max(a.Origin)+f.net.Max(a.Length) <= f.net.Min(b.Origin)
}

// order adds the variable, unless there is one. Its value 0, tried first, puts the earlier task first.
func (f *orders) order(a, b propagation.Span) *exclusion {
	e := f.graph.add(a, b)
	if f.net.Min(a.Origin) <= f.net.Min(b.Origin) {
		a, b = b, a
	}
	if !e.ordered {
		f.b.Post.EitherOrder(a, b, f.vars.New(0, 1))
	}
	e.ordered = true
	return e
}

// holdBack leaves two tasks of positive lengths to release. Such a pair is mostly one of many with their own gaps,
// whose origins the objective steers, so it gets a variable only as part of a larger set.
func (f *orders) holdBack(a, b propagation.Span) {
	f.lone = append(f.lone, lonePair{a, b, f.b.Origin()})
	f.graph.add(a, b)
}

// cliques comes after all the constraints. It orders and returns sets of tasks that no one of those keeps apart, but several do.
func (f *orders) cliques() [][]propagation.Span {
	f.addDisjunctions()
	cliques := f.graph.cliques(func(t propagation.Span) int64 { return f.net.Min(t.Length) })
	for _, clique := range cliques {
		for i, t := range clique {
			for _, u := range clique[:i] {
				f.order(u, t)
			}
		}
	}
	return cliques
}

// release posts the pairs that were held back, and have got no order since.
func (f *orders) release() {
	for _, p := range f.lone {
		if f.b.SetOrigin(p.origin); !f.graph.add(p.a, p.b).ordered {
			f.b.Post.NoOverlap([]propagation.Box{{p.a}, {p.b}}, false)
		}
	}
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
