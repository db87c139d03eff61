package presolve

import (
	"errors"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

const (
	// A check by a model of its own takes about as long as evaluating this many nodes.
	modelCheckWork = 64
	// The checker is quadratic on some constraints, so it gets none that is longer.
	mostCheckedNodes = 64
)

// binary is a constraint, or a conjunct of one, with two variables that are not fixed.
type binary struct {
	x, y       model.Var
	constraint int32
	nodes      int32
	conjunct   *model.Expr // nil for the whole constraint
}

// binaries lists the binary constraints and conjuncts over the variables that are wanted.
func (p *problem) binaries(wanted func(model.Var) bool) (list []binary) {
	found := func(i int, s smallScope, conjunct *model.Expr) {
		if s.count == 2 && wanted(s.vars[0]) && wanted(s.vars[1]) {
			list = append(list, binary{s.vars[0], s.vars[1], int32(i), int32(s.nodes), conjunct})
		}
	}
	var split func(i int, op model.Op, args []model.Expr)
	split = func(i int, op model.Op, args []model.Expr) {
		for a := 0; a < len(args) && op == model.And; a++ {
			if s := (smallScope{most: 2}); s.add(&args[a], &p.domains) {
				found(i, s, &args[a])
			} else if p.spend(s.nodes) { // nested conjunctions are read once for each level
				split(i, args[a].Op, args[a].Args)
			}
		}
		for a := 0; a < len(args) && op == model.Ne && len(args) > 2 && p.spend(a); a++ {
			for _, earlier := range args[:a] {
				split(i, model.And, []model.Expr{model.Ne.Of(earlier, args[a])})
			}
		}
	}
	for i, e := range p.constraints() {
		s, small := smallScope{most: 2}, true
		eachExpr(e.Constraint, func(e model.Expr) { small = small && s.add(&e, &p.domains) })
		if small {
			found(i, s, nil)
		} else if k, ok := e.Constraint.(model.Intension); ok {
			split(i, k.Predicate.Op, k.Predicate.Args)
		}
	}
	return list
}

// predicate returns a binary as an expression, if it is one.
func (p *problem) predicate(b binary) (model.Expr, bool) {
	if b.conjunct != nil {
		return *b.conjunct, true
	}
	k, ok := p.entries[b.constraint].Constraint.(model.Intension)
	return k.Predicate, ok
}

// pairTester tells which pairs of values the binaries forbid.
type pairTester struct {
	*problem
	values    []int64
	diagonals map[*model.Table]*model.Domain // the values v for which a table matches (v, v)
}

func newPairTester(p *problem) *pairTester {
	t := &pairTester{problem: p, values: make([]int64, len(p.vars)), diagonals: map[*model.Table]*model.Domain{}}
	for x, v := range p.vars {
		t.values[x] = v.lo
	}
	return t
}

// holds evaluates the predicate of a binary.
func (t *pairTester) holds(b binary, e model.Expr, x, y int64) bool {
	t.values[b.x], t.values[b.y] = x, y
	truth, _ := e.Eval(t.values)
	return truth != 0
}

// impliesDifference reports whether a binary forbids that its variables be equal. It gives up once the budget is spent.
func (t *pairTester) impliesDifference(b binary) bool {
	e, isPredicate := t.predicate(b)
	if isPredicate && statesDifference(&e, b) {
		return true
	}
	common, other := t.vars[b.x].values, t.vars[b.y].values
	if !t.affords(common, other) {
		return false
	}
	if other != common {
		common = common.Intersect(other)
	}
	c := t.entries[b.constraint].Constraint
	if k, ok := c.(model.Extension); ok && len(k.List) == 2 && isPair(k.List, b) {
		forbidden := t.diagonal(k.Table)
		if !t.affords(forbidden) {
			return false
		}
		if !k.Conflicts {
			return common.Intersect(forbidden).Empty()
		}
		return common.Intersect(forbidden).Size() == common.Size()
	}
	allows := func(v int64) bool { return !t.spend(int(b.nodes)) || t.holds(b, e, v, v) }
	if !isPredicate {
		if b.nodes > mostCheckedNodes {
			return false
		}
		allows = t.onOneVariable(c, common)
	}
	for v := range common.All() {
		if allows(v) {
			return false
		}
	}
	return true
}

func isPair(list []model.Expr, b binary) bool {
	return list[0].Op == model.OpVar && list[1].Op == model.OpVar &&
		min(list[0].Value, list[1].Value) == int64(min(b.x, b.y)) && max(list[0].Value, list[1].Value) == int64(max(b.x, b.y))
}

// statesDifference sees the usual forms without trying any value.
func statesDifference(e *model.Expr, b binary) bool {
	if e.Op == model.And {
		return slices.ContainsFunc(e.Args, func(arg model.Expr) bool { return statesDifference(&arg, b) })
	}
	return (e.Op == model.Ne || e.Op == model.Lt || e.Op == model.Gt) && len(e.Args) == 2 && isPair(e.Args, b)
}

func (t *pairTester) diagonal(table *model.Table) *model.Domain {
	if t.diagonals[table] == nil {
		var matched []model.Interval
		for cells := table.Cells; len(cells) > 1; cells = cells[2:] {
			switch a, b := min(cells[0], cells[1]), max(cells[0], cells[1]); {
			case b == model.Star:
				matched = append(matched, everything().domain().Intervals()...)
			case a == b || a == model.Star:
				matched = append(matched, model.Interval{Min: b, Max: b})
			}
		}
		t.diagonals[table] = model.Union(matched...)
	}
	return t.diagonals[table]
}

// onOneVariable returns a test of whether a constraint of any kind may hold when its open variables share a value.
func (t *pairTester) onOneVariable(c model.Constraint, values *model.Domain) func(int64) bool {
	work := modelCheckWork
	switch k := c.(type) {
	case model.Extension:
		work += len(k.Table.Cells)
	case model.Regular:
		work += len(k.List) * len(k.Automaton.Transitions)
	}
	alone := new(model.Model)
	only := alone.NewVar("x", values)
	alone.Add((&rewriter{variable: func(x model.Var) (model.Expr, bool) {
		if work++; t.fixed(x) {
			return model.Const(t.vars[x].lo), true
		}
		return only.Expr(), true
	}}).constraint(c))
	return func(v int64) bool {
		if !t.spend(work) {
			return true
		}
		_, violated := errors.AsType[*model.Violation](alone.Check([]int64{v}))
		return !violated
	}
}
