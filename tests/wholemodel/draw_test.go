package wholemodel

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/gosac/gosac/solver/model"
)

// maxAssignments keeps brute force quick.
const maxAssignments = 1500

// drawer makes the parts of a random problem.
type drawer struct {
	*rand.Rand
	problem
	// oddness is the chance of each oddity: a constant or an expression in a list, a repeated variable, an empty list.
	// At 0, constraints have the plain forms that propagators are tuned for.
	oddness float64
	// scope, if set, holds the only variables to draw from, and result the operand that every condition must equal.
	scope  []model.Var
	result *model.Expr
}

func pick[T any](d *drawer, choices ...T) T { return choices[d.IntN(len(choices))] }

func several[T any](n int, draw func() T) []T {
	items := make([]T, n)
	for i := range items {
		items[i] = draw()
	}
	return items
}

func (d *drawer) chance(p float64) bool { return d.Float64() < p }

func (d *drawer) odd() bool { return d.chance(d.oddness) }

func (d *drawer) between(lo, hi int) int { return lo + d.IntN(hi-lo+1) }

func (d *drawer) small(lo, hi int) int64 { return int64(d.between(lo, hi)) }

func drawProblem(seed uint64) problem {
	d := &drawer{Rand: rand.New(rand.NewPCG(seed, 0))}
	d.oddness = pick(d, 0, 0, 0.05, 0.15, 0.3)
	d.variables()
	kinds, constraints := d.constraintKinds(), pick(d, 1, 1, 2, 2, 3, 4, 6)
	if d.chance(0.15) { // a binary network is where SAC removes more than AC
		kinds, constraints = []func() model.Constraint{d.binary}, d.between(4, 12)
	}
	d.plant(kinds, constraints, 5.0/6)
	if d.chance(0.35) {
		d.drawObjective()
	}
	if d.chance(0.1) {
		d.decision = []model.Var{model.Var(d.IntN(len(d.domains)))}
	}
	return d.problem
}

// plant has a share of the constraints accept one assignment, or nearly every problem would have no solution.
func (d *drawer) plant(kinds []func() model.Constraint, constraints int, share float64) {
	planted := make([]int64, len(d.domains))
	for x := range planted {
		planted[x] = pick(d, d.candidates[x]...)
	}
	for range constraints {
		draw := pick(d, kinds...)
		c := draw()
		for tries, wanted := 60, d.chance(share); wanted && tries > 0 && !d.accepts(c, planted); tries-- {
			c = draw()
		}
		d.constraints = append(d.constraints, c)
	}
}

func (d *drawer) accepts(c model.Constraint, values []int64) bool {
	return problem{domains: d.domains, constraints: []model.Constraint{c}}.model().Check(values) == nil
}

func (d *drawer) variables() {
	usual := model.Range(0, d.small(1, 4))
	variety := pick(d, 0, 0.3, 0.3, 1)
	d.huge = d.chance(0.35)
	assignments := 1
	for range d.between(2, 8) {
		domain := usual
		if d.chance(variety) {
			domain = d.domain()
		}
		candidates := slices.Collect(domain.All())
		if assignments *= len(candidates); assignments > maxAssignments {
			return
		}
		if d.huge && d.chance(0.4) {
			domain = d.widen(model.Var(len(d.domains)).Expr(), domain)
		}
		d.domains, d.candidates = append(d.domains, domain), append(d.candidates, candidates)
	}
}

func (d *drawer) domain() *model.Domain {
	lo := d.small(-3, 2)
	switch d.IntN(10) {
	case 0:
		return model.Values(lo)
	case 1, 2:
		return model.Range(0, 1)
	case 3, 4:
		return model.Values(several(d.between(2, 5), func() int64 { return d.small(-4, 7) })...)
	case 5: // more than one word of bits, or spread over more than one
		return pick(d, model.Range(lo, lo+d.small(62, 70)), model.Values(lo, 63, 64, 130), model.Values(-200, lo, 5000))
	case 6:
		if far := pick[int64](d, 1<<31, -1<<31, 1<<32, -1<<40); d.huge {
			return pick(d, model.Range(far-1, far+1), model.Values(lo, lo+1, far))
		}
	}
	return model.Range(lo, lo+d.small(1, 5))
}

// widen returns a very wide domain for x, and states constraints that narrow it back.
func (d *drawer) widen(x model.Expr, narrow *model.Domain) *model.Domain {
	lo, hi := narrow.Min(), narrow.Max()
	var values, equalities []model.Expr
	for value := range narrow.All() {
		values = append(values, model.Const(value))
		equalities = append(equalities, model.Eq.Of(x, model.Const(value)))
	}
	forms := []model.Constraint{
		model.Member{Term: x, Values: narrow},
		model.Intension{Predicate: model.Or.Of(equalities...)},
	}
	if len(narrow.Intervals()) == 1 {
		forms = append(forms,
			model.Intension{Predicate: model.And.Of(model.Ge.Of(x, model.Const(lo)), model.Le.Of(x, model.Const(hi)))},
			model.Sum{List: []model.Expr{x}, Condition: model.Condition{Op: model.In, Set: narrow}},
		)
	}
	if len(d.domains) > 0 && d.chance(0.6) {
		// Through another variable, so that x is still wide when the propagators are built.
		other := model.Var(0).Expr()
		index := model.Mod.Of(model.Abs.Of(other), model.Const(narrow.Size()))
		forms = []model.Constraint{model.Element{List: values, Index: index, Condition: model.Condition{Op: model.Eq, Operand: x}}}
		if len(narrow.Intervals()) == 1 {
			slack := model.Eq.Of(other, model.Const(d.candidates[0][0]))
			forms = append(forms, model.Intension{Predicate: model.Le.Of(model.Add.Of(model.Const(lo), slack), x, model.Const(hi))},
				model.Intension{Predicate: model.Le.Of(model.Const(lo), x, model.Sub.Of(model.Const(hi), slack))})
		}
	}
	d.narrowing = append(d.narrowing, pick(d, forms...))
	margin := pick[int64](d, 200, 3000, 100_000, 1_000_000_000, 1<<40)
	return model.Range(lo-pick(d, 0, margin), hi+margin)
}

// value is mostly one that some variable can take.
func (d *drawer) value() int64 {
	if d.chance(0.25) {
		return d.small(-2, 6)
	}
	return pick(d, d.candidates[d.at(d.IntN(d.arity()))]...)
}

// arity is the number of variables to draw from, and at returns one of them.
func (d *drawer) arity() int { return cmp.Or(len(d.scope), len(d.domains)) }

func (d *drawer) at(i int) model.Var {
	if d.scope == nil {
		return model.Var(i)
	}
	return d.scope[i]
}

func (d *drawer) values(fewest, most int) []int64 { return several(d.between(fewest, most), d.value) }

func (d *drawer) constant() model.Expr { return model.Const(d.value()) }

func (d *drawer) variable() model.Expr { return d.at(d.IntN(d.arity())).Expr() }

func (d *drawer) term() model.Expr {
	if !d.odd() {
		return d.variable()
	}
	return pick(d, d.constant(), d.variable(), d.integer(1), d.integer(2), d.boolean(1))
}

// list repeats a variable only as an oddity, or when there are too few.
func (d *drawer) list(n int) []model.Expr {
	order := d.Perm(d.arity())
	list := make([]model.Expr, n)
	for i := range list {
		if list[i] = d.at(order[i%len(order)]).Expr(); d.odd() {
			list[i] = pick(d, d.constant(), d.variable(), d.term(), d.integer(1))
		}
	}
	return list
}

func (d *drawer) length() int {
	if d.odd() {
		return d.between(0, 6)
	}
	return d.between(min(2, d.arity()), d.arity())
}

func (d *drawer) anyList() []model.Expr { return d.list(d.length()) }

// data is a list of parameters, such as lengths: constants, or now and then variables.
func (d *drawer) data(n, lo, hi int) []model.Expr {
	variables := pick(d, 0, 0, 0.3, 1)
	return several(n, func() model.Expr {
		switch {
		case d.chance(variables):
			return d.term()
		case d.odd():
			return d.constant()
		default:
			return model.Const(d.small(lo, hi))
		}
	})
}

func (d *drawer) leaf() model.Expr { return pick(d, d.variable, d.variable, d.constant)() }

func (d *drawer) arguments(fewest, most int, draw func() model.Expr) []model.Expr {
	if most > fewest && d.chance(0.7) {
		most = fewest
	}
	return several(d.between(fewest, most), draw)
}

func (d *drawer) integer(depth int) model.Expr {
	if depth <= 0 {
		return d.leaf()
	}
	arg := func() model.Expr { return d.integer(d.IntN(depth)) }
	switch op := pick(d, model.Neg, model.Abs, model.Sqr, model.Add, model.Add, model.Sub, model.Mul, model.Div,
		model.Mod, model.Pow, model.Min, model.Max, model.Dist, model.If, model.Eq); op {
	case model.Neg, model.Abs, model.Sqr:
		return op.Of(arg())
	case model.Add, model.Mul, model.Min, model.Max:
		return op.Of(d.arguments(2, 4, arg)...)
	case model.Pow:
		return op.Of(arg(), pick(d, model.Const(d.small(-1, 3)), model.Min.Of(d.variable(), model.Const(3))))
	case model.If:
		return op.Of(d.boolean(depth-1), arg(), arg())
	case model.Eq:
		return d.boolean(depth - 1)
	default:
		return op.Of(arg(), arg())
	}
}

func (d *drawer) comparison() model.Op {
	return pick(d, model.Lt, model.Le, model.Ge, model.Gt, model.Eq, model.Eq, model.Ne)
}

func (d *drawer) boolean(depth int) model.Expr {
	integer := func() model.Expr { return d.integer(d.IntN(depth + 1)) }
	if depth <= 0 || d.chance(0.5) {
		if d.chance(0.15) {
			members := several(d.between(1, 3), pick(d, d.constant, d.constant, d.term))
			return pick(d, model.In, model.NotIn).Of(append([]model.Expr{integer()}, members...)...)
		}
		return d.comparison().Of(d.arguments(2, 3, integer)...)
	}
	arg := func() model.Expr {
		if d.odd() {
			return integer()
		}
		return d.boolean(d.IntN(depth))
	}
	switch op := pick(d, model.Not, model.And, model.Or, model.Or, model.Xor, model.Iff, model.Imp); {
	case op == model.Not:
		return op.Of(arg())
	case op == model.Imp:
		return op.Of(arg(), arg())
	case d.odd():
		return op.Of(arg())
	default:
		return op.Of(d.arguments(2, 4, arg)...)
	}
}

func (d *drawer) set() *model.Domain {
	lo := d.value()
	set := pick(d, model.Range(lo, lo+d.small(0, 3)), model.Values(d.values(1, 4)...))
	if d.odd() {
		return pick(d, model.Values(), set.Complement(), model.Union(model.Interval{Min: lo, Max: lo}, model.Interval{Min: lo + 2, Max: lo + 1<<40}))
	}
	return set
}

func (d *drawer) condition() model.Condition {
	if d.result != nil {
		return model.Condition{Op: model.Eq, Operand: *d.result}
	}
	if d.chance(0.2) {
		return model.Condition{Op: pick(d, model.In, model.NotIn), Set: d.set()}
	}
	return model.Condition{Op: d.comparison(), Operand: pick(d, d.constant(), model.Const(d.small(0, 8)), d.term())}
}

func (d *drawer) drawObjective() {
	terms := d.list(max(1, d.length()))
	if d.chance(0.3) {
		terms = []model.Expr{pick(d, d.variable(), d.integer(2))}
	}
	if d.chance(0.4) {
		for i, term := range terms {
			terms[i] = model.Mul.Of(model.Const(d.small(-3, 4)), term)
		}
	}
	aggregate := pick(d, model.SumOf, model.SumOf, model.ProductOf, model.MinimumOf, model.MaximumOf, model.NValuesOf)
	d.objective = &model.Objective{Maximize: d.chance(0.5), Aggregate: aggregate, Terms: terms}
	if aggregate == model.NValuesOf && d.chance(0.5) {
		d.objective.Except = []int64{d.small(-1, 2)}
	}
}
