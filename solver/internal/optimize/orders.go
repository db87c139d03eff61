package optimize

import (
	"cmp"
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/solver/model"
)

// task is on a resource from its origin, for its length, unless its height is 0.
type task struct {
	origin         core.Var
	length, height model.Expr
}

// edge states that from + gap ≤ to.
type edge struct {
	from, to core.Var
	gap      int64
}

type placed struct {
	task       *task
	start, end int64
}

// keptOrders is a propagator whose precedences change with the neighbourhood. Kept tasks that follow each other on
// a resource stay in that order, but can move, which a shorter schedule needs (Godard, Laborie and Nuijten 2005).
type keptOrders struct {
	store     *core.Store
	resources [][]task
	isOrigin  []bool
	isKept    []bool
	trigger   core.Var // whose least value rises to wake the propagator
	edges     []edge
	placed    []placed
	ended     []placed
}

func postKeptOrders(store *core.Store, m *model.Model, spare core.Var) *keptOrders {
	o := &keptOrders{store: store, trigger: spare, isOrigin: make([]bool, store.NumVars()), isKept: make([]bool, store.NumVars())}
	for _, c := range m.Constraints() {
		switch k := c.(type) {
		case model.Cumulative:
			o.addResource(len(k.Origins), func(i int) (_, _, _ model.Expr) { return k.Origins[i], k.Lengths[i], k.Heights[i] })
		case model.NoOverlap:
			for dim := 0; len(k.Origins) > 0 && dim < len(k.Origins[0]); dim++ {
				o.addResource(len(k.Origins), func(i int) (_, _, _ model.Expr) { return k.Origins[i][dim], k.Lengths[i][dim], model.Const(1) })
			}
		}
	}
	var scope []core.Var
	for _, x := range o.origins() {
		scope = append(scope, core.Var(x))
	}
	if scope != nil {
		store.Post(o, core.Spec{Kind: "kept orders", Priority: core.Cheap, Cost: 1}, core.On(0, scope...), core.On(core.OnMin, spare))
		store.Reseal()
	}
	return o
}

func (o *keptOrders) addResource(tasks int, at func(i int) (origin, length, height model.Expr)) {
	var resource []task
	for i := range tasks {
		if origin, length, height := at(i); origin.Op == model.OpVar {
			resource, o.isOrigin[origin.Value] = append(resource, task{core.Var(origin.Value), length, height}), true
		}
	}
	o.resources = append(o.resources, resource)
}

func (o *keptOrders) origins() (vars []model.Var) {
	for x, is := range o.isOrigin {
		if is {
			vars = append(vars, model.Var(x))
		}
	}
	return vars
}

// concern reports whether most of a group are origins.
func (o *keptOrders) concern(g *group) bool {
	origins := 0
	for _, x := range g.vars {
		if o.isOrigin[x] {
			origins++
		}
	}
	return 2*origins > len(g.vars)
}

// keep has some variables of a group stand to each other as in a solution.
func (o *keptOrders) keep(g *group, kept []core.Var, values []int64) bool {
	o.edges = o.edges[:0]
	for _, x := range kept {
		o.isKept[x] = true
	}
	defer clear(o.isKept)
	for _, r := range g.relations {
		if o.isKept[r.x] && o.isKept[r.y] && !o.store.Assign(r.b, values[r.b]) {
			return false
		}
	}
	for _, resource := range o.resources {
		if !o.keepOn(resource, values) {
			return false
		}
	}
	slices.SortFunc(o.edges, func(a, b edge) int { // which is a topological order
		return cmp.Or(cmp.Compare(values[a.to], values[b.to]), cmp.Compare(a.to, b.to), cmp.Compare(a.from, b.from), cmp.Compare(b.gap, a.gap))
	})
	o.edges = slices.CompactFunc(o.edges, func(a, b edge) bool { return a.from == b.from && a.to == b.to })
	o.store.AddWork(len(g.relations) + 8*len(o.edges))
	return o.store.SetMin(o.trigger, 0)
}

// keepOn puts each kept task after those that end by its start, but for those that others put before it.
func (o *keptOrders) keepOn(resource []task, values []int64) bool {
	o.placed = o.placed[:0]
	for i := range resource {
		t := &resource[i]
		if !o.isKept[t.origin] {
			continue
		}
		length, _ := t.length.Eval(values)
		height, _ := t.height.Eval(values)
		if !o.fix(t.length, length) || !o.fix(t.height, height) {
			return false
		}
		if length > 0 && height > 0 {
			o.placed = append(o.placed, placed{t, values[t.origin], values[t.origin] + length})
		}
	}
	slices.SortFunc(o.placed, func(a, b placed) int { return cmp.Compare(a.start, b.start) })
	o.ended = append(o.ended[:0], o.placed...)
	slices.SortFunc(o.ended, func(a, b placed) int { return cmp.Compare(a.end, b.end) })
	first, last, latestStart := 0, 0, int64(-core.MaxMagnitude)
	for _, p := range o.placed {
		for ; o.ended[last].end <= p.start; last++ {
			latestStart = max(latestStart, o.ended[last].start)
		}
		for first < last && o.ended[first].end <= latestStart {
			first++
		}
		for _, before := range o.ended[first:last] {
			o.edges = append(o.edges, edge{before.task.origin, p.task.origin, before.end - before.start})
		}
	}
	return true
}

func (o *keptOrders) fix(e model.Expr, value int64) bool {
	return e.Op != model.OpVar || o.store.Assign(core.Var(e.Value), value)
}

func (o *keptOrders) Propagate(s *core.Store) bool {
	return s.Min(o.trigger) < 0 || !slices.ContainsFunc(o.edges, func(e edge) bool { return !s.Precede(e.from, e.to, e.gap) })
}

// ExplainPrecedence cites nothing: the edges hold at the root of the neighbourhood.
func (o *keptOrders) ExplainPrecedence(*core.Store, *core.Reason, core.Var, core.Var, int64) bool {
	return true
}

func (o *keptOrders) Explain(s *core.Store, r *core.Reason) bool {
	s.AddWork(len(o.edges) / 4)
	for _, e := range o.edges {
		if s.Min(e.from)+e.gap <= s.Max(e.to) || r.Assumed(r.Target()) && e.from != r.Target() && e.to != r.Target() {
			continue
		}
		start := s.Max(e.to) - e.gap + 1
		if r.Assumed(e.from) {
			start = s.Min(e.from)
		}
		r.AtLeast(e.from, start)
		r.AtMost(e.to, start+e.gap-1)
		return true
	}
	return false
}
