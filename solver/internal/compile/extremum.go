package compile

import (
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/model"
)

// extremum posts the minimum or the maximum of a list, and its position.
type extremum struct{ tools }

// bounds returns the bounds of the maximum, or the minimum, of at least one variable.
func (f extremum) bounds(vars []Var, maximum bool) (lo, hi int64) {
	lo, hi = f.net.Min(vars[0]), f.net.Max(vars[0])
	for _, x := range vars {
		if maximum {
			lo, hi = max(lo, f.net.Min(x)), max(hi, f.net.Max(x))
		} else {
			lo, hi = min(lo, f.net.Min(x)), min(hi, f.net.Max(x))
		}
	}
	return lo, hi
}

func (f extremum) value(k model.Extremum) {
	vars := f.exprs.Vars(k.List)
	if len(vars) == 0 {
		f.b.Check(false)
		return
	}
	lo, hi := f.bounds(vars, k.Maximum)
	f.terms.Extremum(vars, k.Maximum, f.exprs.Target(k.Condition, lo, hi))
}

func (f extremum) position(k model.ArgExtremum) {
	vars := f.exprs.Vars(k.List)
	switch {
	case len(vars) == 0:
		f.b.Check(false)
	case !f.vars.Usable(k.Start, k.Start):
	case k.Rank == model.AnyRank && k.Condition.Op != model.Eq:
		f.anyPosition(vars, k)
	default:
		index := f.exprs.Target(k.Condition, k.Start, k.Start+int64(len(vars)-1))
		rank := [...]int{model.AnyRank: 0, model.FirstRank: -1, model.LastRank: 1}[k.Rank]
		f.b.Post.ArgExtremum(vars, k.Maximum, rank, f.exprs.Bitset(index, build.Positions(k.Start, len(vars))), k.Start)
	}
}

// anyPosition states that some position of the extremum meets the condition. Several may,
// so a variable for the position would multiply the solutions.
func (f extremum) anyPosition(vars []Var, k model.ArgExtremum) {
	best, cond := f.vars.New(f.bounds(vars, k.Maximum)), f.exprs.Flattened(k.Condition)
	f.terms.Extremum(vars, k.Maximum, best)
	cases := make([]model.Expr, len(vars))
	for i, x := range vars {
		cases[i] = model.And.Of(model.Eq.Of(build.Expr(x), build.Expr(best)), f.exprs.Holds(model.Const(k.Start+int64(i)), cond))
	}
	f.exprs.Require(model.Or.Of(cases...))
}
