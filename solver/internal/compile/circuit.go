package compile

import (
	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/model"
)

// circuit posts one cycle through some of the nodes.
type circuit struct {
	tools
	allDifferent allDifferent
}

func (f circuit) post(k model.Circuit) {
	successors := f.exprs.Vars(k.List)
	f.exprs.Bitsets(successors, build.Positions(k.Start, len(k.List)))
	if f.b.Check(len(successors) >= 2); f.b.Failed() {
		return
	}
	f.allDifferent.ofVars(successors)
	f.b.Post.NoSubtour(successors, k.Start)
	if k.Size != nil {
		visited := make([]model.Expr, len(successors))
		for i, x := range successors {
			visited[i] = model.Ne.Of(build.Expr(x), model.Const(k.Start+int64(i)))
		}
		f.exprs.Require(model.Ge.Of(*k.Size, model.Const(2)))
		f.exprs.Linear(build.ViewsOf(f.exprs.Vars(visited)), model.Condition{Op: model.Eq, Operand: *k.Size})
	}
}
