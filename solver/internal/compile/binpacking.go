package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Bins that only the domains of the items define are listed while there are at most this many for each item.
const maxBinsPerItem = 16

// binPacking posts the loads of bins.
type binPacking struct{ tools }

func (f binPacking) post(k model.BinPacking) {
	items := f.exprs.Vars(k.List)
	var room build.Magnitudes
	if room.Add(k.Sizes...); room.Overflows() {
		f.b.Refuse("sizes that sum to 2^62 or more (possible overflow)")
		return
	}
	if k.Each != nil {
		f.packEach(items, k.Sizes, f.exprs.Flattened(*k.Each))
		return
	}
	bins := build.Positions(k.Start, len(k.Bins))
	f.exprs.Bitsets(items, bins)
	if k.Start > build.MaxMagnitude { // no item can name a bin, so the bins may as well have other numbers
		bins = build.Positions(0, len(k.Bins))
	}
	f.pack(items, k.Sizes, slices.Collect(bins.All()), func(b int, lo, hi int64) Var { return f.load(k.Bins[b], lo, hi) })
}

// packEach imposes a condition on each bin that holds an item.
func (f binPacking) packEach(items []Var, sizes []int64, cond model.Condition) {
	domain := f.vars.Union(items)
	if domain.Size() > maxBinsPerItem*int64(len(items)) {
		f.packByItem(items, sizes, cond)
		return
	}
	f.exprs.Bitsets(items, domain)
	bins := slices.Collect(domain.All())
	f.pack(items, sizes, bins, func(b int, lo, hi int64) Var {
		if f.admitsZero(cond) {
			return f.load(cond, lo, hi)
		}
		load := f.vars.New(lo, hi)
		empty := model.Eq.Of(build.Expr(load), model.Const(0))
		if slices.Min(sizes) <= 0 {
			empty = model.NotIn.Of(append([]model.Expr{model.Const(bins[b])}, build.Exprs(items)...)...)
		}
		f.exprs.Require(model.Or.Of(empty, f.exprs.Holds(build.Expr(load), cond)))
		return load
	})
}

// packByItem states the load of each item's bin, for when most bins stay empty.
func (f binPacking) packByItem(items []Var, sizes []int64, cond model.Condition) {
	for _, x := range items {
		if f.b.Stopped() {
			return
		}
		together := make([]build.View, len(items))
		for j, y := range items {
			same := f.exprs.Var(model.Eq.Of(build.Expr(min(x, y)), build.Expr(max(x, y))))
			together[j] = build.ViewOf(same).Times(sizes[j])
		}
		f.exprs.Linear(together, cond)
	}
}

// pack relates the items to the loads, which newLoad makes from the number of a bin and the bounds of any load.
func (f binPacking) pack(items []Var, sizes, bins []int64, newLoad func(b int, lo, hi int64) Var) {
	var lo, hi int64
	for _, size := range sizes {
		lo, hi = lo+min(size, 0), hi+max(size, 0)
	}
	loads := make([]Var, len(bins))
	var room build.Magnitudes
	for b := range loads {
		loads[b] = newLoad(b, lo, hi)
		room.Add(f.vars.Magnitude(loads[b]))
	}
	if room.Overflows() {
		f.b.Refuse("loads that sum to 2^62 or more (possible overflow)")
	}
	if !f.b.Failed() && !f.b.Stopped() {
		f.b.Post.BinPacking(items, sizes, bins, loads)
	}
}

// load is Target, but keeps only bounds where nothing else matters.
func (f binPacking) load(cond model.Condition, lo, hi int64) Var {
	if cond.Op > model.Gt {
		return f.exprs.Target(cond, lo, hi)
	}
	return f.exprs.Meeting(f.b.Post.NewWideVar(lo, hi), cond)
}

// admitsZero reports whether 0 is sure to meet a condition.
func (f binPacking) admitsZero(cond model.Condition) bool {
	if term.OnSet(cond) {
		return cond.Set.Contains(0) == (cond.Op == model.In)
	}
	operand := f.exprs.Var(cond.Operand)
	lo, hi := f.net.Min(operand), f.net.Max(operand)
	return map[model.Op]bool{
		model.Lt: lo > 0, model.Le: lo >= 0, model.Ge: hi <= 0, model.Gt: hi < 0,
		model.Eq: lo == 0 && hi == 0, model.Ne: !f.net.Contains(operand, 0),
	}[cond.Op]
}
