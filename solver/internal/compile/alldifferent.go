package compile

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/model"
)

// allDifferent posts the terms, or the lists, that are pairwise different.
type allDifferent struct{ tools }

func (f allDifferent) post(k model.AllDifferent) {
	views := make([]build.View, len(k.List))
	for i, e := range k.List {
		views[i] = f.exprs.View(e)
	}
	f.ofViews(views, k.Except)
}

func (f allDifferent) ofVars(vars []Var) { f.ofViews(build.ViewsOf(vars), nil) }

// ofViews states that no two views, each of scale 1, share a value outside except.
func (f allDifferent) ofViews(views []build.View, except []int64) {
	seen := make(map[build.View]bool, len(views))
	for _, v := range views {
		if seen[v] {
			f.vars.Restrict(v.Var, v.Preimage(except))
		}
		seen[v] = true
	}
	if len(views) == 2 && len(except) == 0 {
		f.exprs.Require(model.Ne.Of(build.Expr(views[0].Var), views[1].Plus(-views[0].Offset).Expr()))
		return
	}
	vars, offsets := make([]Var, len(views)), make([]int64, len(views))
	for i, v := range views {
		vars[i], offsets[i] = v.Var, v.Offset
	}
	f.b.Post.AllDifferent(vars, offsets, except, false)
}

func (f allDifferent) ofLists(k model.AllDifferentLists) {
	lists := f.exprs.Rows(k.Lists)
	switch {
	case len(lists) < 2:
	case len(lists[0]) == 0:
		f.b.Check(len(k.Except) > 0)
	case len(lists[0]) == 1:
		f.ofViews(build.ViewsOf(slices.Concat(lists...)), slices.Concat(k.Except...))
	default:
		f.b.Post.AllDifferentLists(lists, k.Except)
	}
}
