package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// meta posts logic over constraints. Each part becomes a Boolean term that is equivalent to it.
type meta struct {
	tools
	families *families
	flagged  map[*model.Table]flaggedTables
	enforced *[]*term.Term // for the relaxation
}

func (f meta) post(k model.Meta) {
	if k.Op != model.And {
		truth := f.truth(k, true, false)
		f.terms.Enforce(truth)
		*f.enforced = append(*f.enforced, truth)
		return
	}
	for _, part := range k.Parts {
		f.families.post(part)
	}
}

// truth returns whether a constraint holds. The flags tell whether the model may need it true, and false.
func (f meta) truth(constraint model.Constraint, positive, negative bool) *term.Term {
	g := f.b.Graph
	if f.b.Stopped() {
		return g.Const(0)
	}
	k, isMeta := constraint.(model.Meta)
	if !isMeta {
		r := &reifier{meta: f, g: g}
		truth := r.holds(constraint)
		if truth = g.And(append(r.needs, truth)...); positive {
			r.postConditional(constraint, truth)
		}
		return truth
	}
	truths, numbers := make([]*term.Term, len(k.Parts)), make([]model.Expr, len(k.Parts))
	for i, part := range k.Parts {
		p, n := positive, negative
		switch {
		case k.Op == model.Not, k.Op == model.Imp && i == 0:
			p, n = n, p
		case k.Op == model.Xor, k.Op == model.Iff, k.Op == model.If && i == 0:
			p, n = true, true
		}
		truths[i], numbers[i] = f.truth(part, p, n), model.Var(i).Expr()
	}
	truth, _ := g.Translate(k.Op.Of(numbers...), func(i int64) *term.Term { return truths[i] })
	return g.Truth(truth) // an if over constants is a sum
}

// postConditional gives a global constraint its own propagator for when it is true, as its decomposition is far weaker.
// That propagator is on copies, which equal the terms if the constraint holds, and else a fixed solution.
func (r *reifier) postConditional(constraint model.Constraint, truth *term.Term) {
	copies := func(list []model.Expr, otherwise func(i int64) int64) []model.Expr {
		chosen := make([]model.Expr, len(list))
		for i, t := range r.values(list) {
			chosen[i] = r.expr(r.cell([]*term.Term{r.g.Const(otherwise(int64(i))), t}, truth))
		}
		return chosen
	}
	always := func(value int64) func(int64) int64 { return func(int64) int64 { return value } }
	if truth.Max == 0 || r.b.Stopped() {
		return
	}
	switch k := constraint.(type) {
	case model.AllDifferent:
		if n := int64(len(k.List)); n > 2 {
			least := min(r.g.Extremum(term.Min, r.values(k.List)).Min, term.MaxMagnitude-n)
			k.List = copies(k.List, func(i int64) int64 { return least + i })
			r.families.post(k)
		}
	case model.Circuit:
		successors := copies(k.List, func(i int64) int64 { return k.Start + (i+1)%int64(len(k.List)) })
		r.families.post(model.Circuit{List: successors, Start: k.Start})
	case model.Regular:
		if len(k.Automaton.Transitions) > 0 {
			letter := k.Automaton.Transitions[0].Value
			list := slices.Concat([]model.Expr{r.expr(truth)}, copies(k.List, always(letter)))
			r.families.post(model.Regular{List: list, Automaton: switchable(k.Automaton, letter)})
		}
	case model.Cumulative:
		if op := k.Condition.Op; op == model.Le || op == model.Lt {
			limit := r.value(k.Condition.Operand)
			k.Condition.Operand = copies([]model.Expr{k.Condition.Operand}, always(max(limit.Max, 1)))[0]
			k.Origins, k.Lengths, k.Heights = r.total(k.Origins), r.total(k.Lengths), copies(k.Heights, always(0))
			r.families.post(k)
		}
	case model.NoOverlap:
		if k.ZeroIgnored {
			k.Origins, k.Lengths = slices.Clone(k.Origins), slices.Clone(k.Lengths)
			for i := range k.Origins {
				k.Origins[i], k.Lengths[i] = r.total(k.Origins[i]), copies(k.Lengths[i], always(0))
			}
			r.families.post(k)
		}
	}
}

// switchable accepts 1 and then a word of an automaton, or 0 and then any run of one letter.
func switchable(a *model.Automaton, letter int64) *model.Automaton {
	start, idle := a.States, a.States+1
	return &model.Automaton{
		States: a.States + 2, Start: start, Finals: append(slices.Clip(a.Finals), idle),
		Transitions: append(slices.Clip(a.Transitions),
			model.Transition{From: start, Value: 1, To: a.Start},
			model.Transition{From: start, Value: 0, To: idle},
			model.Transition{From: idle, Value: letter, To: idle}),
	}
}
